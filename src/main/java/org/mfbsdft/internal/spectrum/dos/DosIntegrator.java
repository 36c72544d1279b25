package org.mfbsdft.internal.spectrum.dos;

import static org.mfbsdft.internal.spectrum.dos.DensityOfStates.BIN_EV;
import static org.mfbsdft.internal.spectrum.dos.TetrahedronSum.BIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.Grid;
import org.mfbsdft.internal.spectrum.points.Sheets;

/** Integrates the poles of a whole k-mesh into a density of states. */
public final class DosIntegrator {
  /** The default mesh is not refined beyond this step: 0.1/Å. */
  private static final double FINEST = 0.1 * Units.BOHR_ANGSTROM;

  /** The DOS starts below every pole that is at least this strong. */
  private static final double FAINT = 1e-4;

  /** The work is cut the same way for any team, so that the sums are too. */
  private static final int CHUNKS = 8;

  /** Tetrahedra are cut up as finely as about this many pieces allow, all bands together. */
  private static final double PIECES = 1e6;

  private final Grid grid;
  private final List<KSpectrum> spectra;
  private final List<Sheets> sheets;
  private final List<Tetrahedron> tetrahedra;
  private final Subdivision subdivision;
  private final double perBand;
  private final Team team;

  /** The spectra are those of the grid's irreducible points, with characters. */
  public DosIntegrator(Grid grid, List<KSpectrum> spectra, Occupancy occupancy, Team team) {
    perBand = occupancy.perBand();
    this.grid = grid;
    this.spectra = spectra;
    this.team = team;
    sheets = spectra.stream().map(Sheets::of).toList();
    tetrahedra = Tetrahedron.fill(grid);
    double whole = (double) tetrahedra.size() * sheets.getFirst().main().length;
    subdivision = Subdivision.of(64 * whole < PIECES ? 4 : 27 * whole < PIECES ? 3 : 2);
  }

  /** The default mesh: half as many divisions again as the loop's. */
  public static KMesh denser(Symmetry symmetry, KMesh mesh) {
    Mat3 reciprocal = symmetry.crystal().lattice().reciprocal().vectors();
    int[] scaled = Arrays.stream(mesh.divisions()).map(n -> (3 * n + 1) / 2).toArray();
    int[] capped = mesh.divisions();
    for (int axis = 0; axis < 3; axis++) {
      int finest = (int) Math.ceil(reciprocal.row(axis).norm() / FINEST);
      capped[axis] = Math.max(capped[axis], Math.min(scaled[axis], finest));
    }
    symmetry.vacuumAxes().forEach(axis -> capped[axis] = 1);
    int[] divisions = KMesh.keepsSymmetry(symmetry, capped) ? capped : scaled;
    double size = (double) divisions[0] * divisions[1] * divisions[2];
    return size > KMesh.MAX_POINTS ? mesh : KMesh.of(symmetry, divisions);
  }

  /** The energy of the lowest pole that shows. */
  public double lowest() {
    double lowest = Double.POSITIVE_INFINITY;
    for (KSpectrum spectrum : spectra) {
      for (int j = 0; j < spectrum.energies().length; j++) {
        lowest = spectrum.weights()[j] < FAINT ? lowest : Math.min(lowest, spectrum.energies()[j]);
      }
    }
    return lowest;
  }

  /** The DOS from below the lowest energy to the frame's top. Collective. */
  public DensityOfStates integrate(double lowest, EnergyFrame frame, List<String> names) {
    int first = (int) Math.floor(Math.min(0, lowest - frame.zero()) / BIN - 1 / BIN_EV);
    int bins = (int) Math.floor((frame.top() - frame.zero()) / BIN + 1e-6) - first;
    double[][] weights = weights(frame, frame.zero() + first * BIN, bins);
    double[][] values = new double[weights.length][bins];
    for (int channel = 0; channel < values.length; channel++) {
      double[] weight = weights[channel];
      Arrays.setAll(values[channel], bin -> perBand * weight[bin + 1] / BIN_EV);
    }
    double[] energies =
        IntStream.range(0, bins).mapToDouble(bin -> (first + bin + 0.5) * BIN_EV).toArray();
    int down = 1 + values.length / 2;
    return spectra.getFirst().characters().hasSpins()
        ? DensityOfStates.ofChannels(
            List.of(
                projected(energies, Arrays.copyOfRange(values, 1, down), names),
                projected(energies, Arrays.copyOfRange(values, down, values.length), names)))
        : projected(energies, values, names);
  }

  /** From the values of the total, and then of each channel. */
  private DensityOfStates projected(double[] energies, double[][] values, List<String> names) {
    List<DensityOfStates.Projection> projections = new ArrayList<>();
    for (int c = 0; c < values.length - 1; c++) {
      projections.add(new DensityOfStates.Projection(names.get(c), values[1 + c]));
    }
    return new DensityOfStates(
        Arrays.stream(grid.mesh().divisions()).boxed().toList(),
        energies,
        values[0],
        projections,
        List.of());
  }

  /**
   * The energy below which the channels hold so many states, within 3 eV of a guess. Collective.
   */
  public static double level(List<DosIntegrator> channels, double states, double guess) {
    int half = (int) (3 / BIN_EV);
    double bottom = guess - half * BIN;
    double[] weight = new double[2 * half + 1];
    for (DosIntegrator channel : channels) {
      Doubles.add(
          1, channel.weights(EnergyFrame.gapless(guess, guess), bottom, 2 * half)[0], weight);
    }
    double missing = states / channels.getFirst().perBand - 1e-9 - weight[0];
    for (int bin = 1; bin < weight.length && missing > 0; bin++) {
      if (weight[bin] >= missing) {
        return bottom + (bin - 1 + missing / weight[bin]) * BIN;
      }
      missing -= weight[bin];
    }
    return guess;
  }

  /** The weight of one spin by channel: first all that lies below the bottom, then the bins. */
  private double[][] weights(EnergyFrame frame, double bottom, int bins) {
    List<double[]> chunks =
        team.share(
            CHUNKS,
            chunk -> {
              TetrahedronSum sum =
                  new TetrahedronSum(spectra, sheets, subdivision, frame, bottom - BIN, bins + 1);
              for (int t = chunk; t < tetrahedra.size(); t += CHUNKS) {
                sum.add(tetrahedra.get(t));
              }
              return sum.sums();
            });
    double[][] weights = new double[chunks.getFirst().length / (bins + 1)][bins + 1];
    for (double[] chunk : chunks) {
      for (int i = 0; i < chunk.length; i++) {
        weights[i / (bins + 1)][i % (bins + 1)] += chunk[i];
      }
    }
    return weights;
  }
}
