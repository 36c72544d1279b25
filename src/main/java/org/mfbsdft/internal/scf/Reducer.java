package org.mfbsdft.internal.scf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.reduced.ReducedBands;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/** Makes and keeps the reduced bases of one channel, where they pay. */
final class Reducer {
  /** A smaller basis is solved about as quickly as a reduced one. */
  private static final int LEAST_SIZE = 200;

  /** So is one that has fewer functions for each band. */
  private static final int LEAST_PER_BAND = 5;

  /** The bands count fully up to the middle of a window's edge, which lies so far below its end. */
  private static final double BELOW_CEILING = 3.5 / Units.HARTREE_EV;

  /** And they do up to so far below the energy that is asked for. */
  private static final double UNSHOWN = 6 / Units.HARTREE_EV;

  private record Kept(BandModel.Reduction reduction, ReducedBands bands) {}

  private final Map<ZonePatch, Kept> kept = new HashMap<>();

  /** Collective. */
  Optional<ReducedBands> of(
      FixedDensityBands exact,
      ZonePatch patch,
      BandModel.Reduction reduction,
      KPointWorkers workers) {
    Kept known = kept.get(patch);
    if (known != null
        && known.reduction.refinements() >= reduction.refinements()
        && known.reduction.ceiling() > reduction.ceiling() - BELOW_CEILING) {
      return Optional.of(known.bands);
    }
    kept.remove(patch);
    int size = exact.hamiltonian.basis.plan().basisSize();
    int count = exact.bandsBelow(reduction.ceiling());
    if (size < LEAST_SIZE
        || size < LEAST_PER_BAND * count
        || bytes(exact, size, count, reduction.patches()) > workers.spareBytes()) {
      return Optional.empty();
    }
    double focus =
        exact.rule.fillsHighBands()
            ? Double.MAX_VALUE
            : Math.max(exact.ownCeiling() - BELOW_CEILING, reduction.ceiling() - UNSHOWN);
    ReducedBands.Corners corners =
        new ReducedBands.Corners() {
          @Override
          public <T> List<T> read(List<Vec3> points, Function<States, T> reading) {
            return workers.share(
                points.size(),
                (grid, i) ->
                    reading.apply(
                        exact.bands(
                            points.get(i), reduction.ceiling(), ReducedBands.Detail.ALL, grid)));
          }
        };
    ReducedBands.Aim aim = new ReducedBands.Aim(exact.meshBottom, focus, reduction.refinements());
    Optional<ReducedBands> made =
        ReducedBands.of(
            exact.hamiltonian, exact.rule.potentials(), patch, corners, aim, workers.team());
    made.ifPresent(bands -> kept.put(patch, new Kept(reduction, bands)));
    return made;
  }

  /**
   * About what a rank needs: for the corners' states and their decomposition, and for the
   * polynomials that stay.
   */
  private static double bytes(FixedDensityBands exact, double size, double count, int patches) {
    return Double.BYTES
        * exact.hamiltonian.space.geometry().numbers().width()
        * count
        * (20 * size + 220 * count + patches * (2 * size + 140 * count));
  }
}
