package org.mfbsdft.internal.scf.checks;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.SpinEnergy;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.MeshDensity;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * The two factors of Stoner's criterion. Turning a few spins at the Fermi level, to a moment m,
 * costs m²/(4 N) of band energy and gains I m²/4 of exchange and correlation.
 *
 * @param states N, the density of states of one spin at the Fermi level, per cell and Hartree
 * @param exchange I in Hartree, for a moment in the shape of those states
 */
public record Stoner(double states, double exchange) {
  /** Bands that are further apart on the mesh have few states at the Fermi level, or none. */
  private static final double OPEN_GAP = 0.1 / Units.HARTREE_EV;

  /** The least kT by which a level is broadened. */
  private static final double NARROWEST = 0.05 / Units.HARTREE_EV;

  /** A band's kT is this share of its width over the mesh's divisions, to hide the mesh's steps. */
  private static final double BROADENING = 0.4;

  /** A level with a lower f (1 − f) is left out. */
  private static final double FAINT = 1e-3;

  /** The moment that probes I. It must be small against the density everywhere. */
  private static final double PROBE = 0.1;

  /** The criterion asks for 1, but a mesh blurs the peak of the density of states. */
  private static final double NEARLY_MAGNETIC = 0.8;

  public boolean suggestsMagnet() {
    return product() > NEARLY_MAGNETIC;
  }

  /** Above 1, the state without spin is unstable. */
  public double product() {
    return states * exchange;
  }

  /** None for bands with a gap. Collective. */
  static Optional<Stoner> of(
      MeshBands bands, DistributedMesh mesh, Occupancy occupancy, Field density) {
    int full = occupancy.fullBands();
    if (full == occupancy.filledBands()
        && bands.lowest(full) - bands.highest(full - 1) > OPEN_GAP) {
      return Optional.empty();
    }
    FermiDirac[] broadened = broadened(bands, mesh, occupancy);
    FieldSpace space = bands.hamiltonian().space;
    Team team = mesh.workers().team();
    Field local = localStates(bands, mesh, broadened);
    double states = space.integral(local) / occupancy.channels();
    if (states <= 0) {
      return Optional.empty();
    }
    double gain =
        -SpinEnergy.of(space, density, local.times(PROBE / (states * occupancy.channels())), team);
    return Optional.of(new Stoner(states, 4 * gain / (PROBE * PROBE)));
  }

  /** A function for each band, all at the level that holds the electrons. */
  private static FermiDirac[] broadened(
      MeshBands bands, DistributedMesh mesh, Occupancy occupancy) {
    int divisions = Arrays.stream(mesh.mesh().divisions()).max().orElseThrow();
    double[] widths = new double[bands.count()];
    Arrays.setAll(
        widths,
        n -> Math.max(NARROWEST, BROADENING * (bands.highest(n) - bands.lowest(n)) / divisions));
    double level =
        new BrentSolver(1e-6)
            .solve(
                1000,
                trial ->
                    filledBands(bands, at(trial, widths)) / occupancy.channels()
                        - occupancy.bands(),
                bands.lowest(occupancy.filledBands() - 1) - 1,
                bands.highest(occupancy.fullBands()) + 1);
    return at(level, widths);
  }

  private static FermiDirac[] at(double level, double[] widths) {
    return Arrays.stream(widths)
        .mapToObj(kT -> new FermiDirac(level, kT))
        .toArray(FermiDirac[]::new);
  }

  private static double filledBands(MeshBands bands, FermiDirac[] fillings) {
    double sum = 0;
    for (int k = 0; k < bands.weights().length; k++) {
      for (int n = 0; n < fillings.length; n++) {
        sum += bands.weights()[k] * fillings[n].occupation(bands.energies()[k][n]);
      }
    }
    return sum;
  }

  /** The density of states at the Fermi level, at each place in the cell. */
  private static Field localStates(MeshBands bands, DistributedMesh mesh, FermiDirac[] fillings) {
    return MeshDensity.of(
            bands,
            mesh,
            false,
            (_, i) -> weighted(bands.local().get(i), bands.weights()[mesh.own()[i]], fillings))
        .charge();
  }

  /** The states near the Fermi level, each with the root of its share of N as norm. */
  private static StateVectors weighted(States bands, double weight, FermiDirac[] fillings) {
    double[] roots = new double[bands.count()];
    for (int n = 0; n < roots.length; n++) {
      double f = fillings[n].occupation(bands.energies()[n]);
      roots[n] = f * (1 - f) < FAINT ? 0 : Math.sqrt(weight * f * (1 - f) / fillings[n].smearing());
    }
    int first = IntStream.range(0, roots.length).filter(n -> roots[n] > 0).min().orElse(0);
    int last = IntStream.range(0, roots.length).filter(n -> roots[n] > 0).max().orElse(0);
    TiledMatrix all = TiledMatrix.diagonal(bands.grid(), bands.numbers(), roots);
    return bands.vectors().combined(all.columns(first, last - first + 1));
  }
}
