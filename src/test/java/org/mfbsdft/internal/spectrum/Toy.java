package org.mfbsdft.internal.spectrum;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.lapw.potential.SitePotentials;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.checks.Checks;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;

/**
 * Bands from a formula, in eV. Like the engine, it gives few empty bands unless a ceiling asks for
 * more. Each state is 30 % s and 20 % p.
 *
 * @param levels the M1 bands at a fractional k, in any order
 * @param split the poles that one M1 band turns into
 */
public record Toy(
    Symmetry symmetry,
    Function<Vec3, double[]> levels,
    int valenceElectrons,
    double fermiEv,
    int poleCount,
    Split split)
    implements BandModel.Solver {
  public static final Symmetry CUBIC = lattice(3, 0, 0, 0, 3, 0, 0, 0, 3);
  public static final Symmetry FCC = lattice(0, 2.7, 2.7, 2.7, 0, 2.7, 2.7, 2.7, 0);
  public static final Symmetry HEXAGONAL = lattice(3, 0, 0, -1.5, 1.5 * Math.sqrt(3), 0, 0, 0, 5);

  private static final Element SILICON = Element.find("Si").orElseThrow();

  /** Gives rows of an energy and a weight. */
  public interface Split {
    double[][] poles(int band, double energy, Vec3 k);
  }

  /** One pole per state. */
  public Toy(Symmetry symmetry, Function<Vec3, double[]> levels, int electrons, double fermiEv) {
    this(symmetry, levels, electrons, fermiEv, 1, (_, energy, _) -> new double[][] {{energy, 1}});
  }

  /** The full symmetry of a lattice, given by its rows in Å. */
  static Symmetry lattice(double... v) {
    Mat3 rows =
        new Mat3(
            new Vec3(v[0], v[1], v[2]), new Vec3(v[3], v[4], v[5]), new Vec3(v[6], v[7], v[8]));
    Atom atom = new Atom(Element.find("Si").orElseThrow(), Vec3.ZERO);
    return Symmetry.find(new Crystal(new Lattice(rows.times(1 / BOHR_ANGSTROM)), List.of(atom)));
  }

  /** The mean of cos 2π k·R over the images of a lattice vector R. */
  public static double star(Symmetry symmetry, Vec3 k, Vec3 r) {
    double sum = 0;
    for (Mat3 rotation : symmetry.kRotations()) {
      sum += Math.cos(2 * Math.PI * rotation.times(k).dot(r));
    }
    return sum / symmetry.kRotations().size();
  }

  /** The lowest free-electron bands. */
  public static Function<Vec3, double[]> freeElectrons(Symmetry symmetry) {
    Lattice reciprocal = symmetry.crystal().lattice().reciprocal();
    return k -> {
      double[] levels = new double[7 * 7 * 7];
      for (int n = 0; n < levels.length; n++) {
        int[] g = {n / 49 - 3, n / 7 % 7 - 3, n % 7 - 3};
        Vec3 q = reciprocal.cartesian(k.centred().plus(new Vec3(g[0], g[1], g[2])));
        levels[n] = q.dot(q) / 2 * HARTREE_EV;
      }
      return levels;
    };
  }

  /** The states between two energies in eV. */
  static double states(DensityOfStates dos, double from, double to) {
    double half = DensityOfStates.BIN_EV / 2;
    double sum = 0;
    for (int i = 0; i < dos.total().length; i++) {
      double overlap =
          Math.min(to, dos.energies()[i] + half) - Math.max(from, dos.energies()[i] - half);
      sum += dos.total()[i] * Math.max(overlap, 0);
    }
    return sum;
  }

  public Toy with(int poles, Split rule) {
    return new Toy(symmetry, levels, valenceElectrons, fermiEv, poles, rule);
  }

  public Spectrum read(boolean edges, boolean spectra, int... divisions) {
    try (Team team = Team.alone(1)) {
      return read(new SpectrumOptions(edges, spectra), team, divisions);
    }
  }

  Spectrum read(SpectrumOptions options, Team team, int... divisions) {
    KMesh mesh = KMesh.of(symmetry, divisions);
    return SpectrumReader.solve(
            symmetry,
            mesh,
            solution(mesh),
            options,
            KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
            new Timings())
        .read();
  }

  public Solution solution(KMesh mesh) {
    return solution(mesh, true);
  }

  public Solution solution(KMesh mesh, boolean converged) {
    List<KSpectrum> spectra =
        mesh.points().stream()
            .map(k -> at(k, Double.NEGATIVE_INFINITY, false, ProcessGrid.SOLO))
            .toList();
    return new Solution(
        converged,
        1,
        0,
        List.of(SpinChannel.of(model(), spectra)),
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        new SitePotentials(List.of(), 0),
        0,
        "lapack",
        new Checks(List.of(), List.of(), Map.of(), Optional.empty()),
        List.of(),
        null);
  }

  public Occupancy occupancy() {
    return new Occupancy(valenceElectrons, Occupancy.Kind.PAIRED);
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
    double[] all = Arrays.stream(levels.apply(k)).sorted().toArray();
    int filled = (valenceElectrons + 1) / 2;
    double[] kept =
        IntStream.range(0, all.length)
            .filter(n -> n < filled + 2 || all[n] < ceiling * HARTREE_EV)
            .mapToDouble(n -> all[n])
            .toArray();
    List<double[]> poles = new ArrayList<>();
    for (int band = 0; band < kept.length; band++) {
      for (double[] pole : split.poles(band, kept[band], k)) {
        poles.add(new double[] {pole[0] / HARTREE_EV, pole[1], band, band < filled ? 0 : 1});
      }
    }
    poles.sort(Comparator.comparingDouble(pole -> pole[0]));
    double[][] shares = new double[characters ? poles.size() : 0][];
    Arrays.fill(shares, new double[] {0.3, 0.2, 0, 0});
    int dropped = poleCount * kept.length - poles.size();
    return new KSpectrum(
        k,
        column(poles, 0),
        column(poles, 1),
        Arrays.stream(kept).map(level -> level / HARTREE_EV).toArray(),
        column(poles, 2),
        column(poles, 3),
        new Characters(shares),
        dropped,
        dropped > 0 ? -0.01 : 1);
  }

  @Override
  public Toy anchoredAt(Vec3 k) {
    return this;
  }

  @Override
  public PoleStates states(Vec3 k, double ceiling, Detail detail, ProcessGrid grid) {
    throw new UnsupportedOperationException("a formula has no states");
  }

  @Override
  public Optional<BandModel.Solver> within(
      ZonePatch patch, BandModel.Reduction reduction, KPointWorkers workers) {
    return Optional.empty();
  }

  public BandModel model() {
    return new BandModel(
        this,
        List.of(SILICON),
        occupancy(),
        0,
        poleCount,
        weight -> poleCount == 2 ? (1 + weight) / 2 : weight,
        fermiEv / HARTREE_EV,
        1e-4);
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }
}
