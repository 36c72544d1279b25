package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.Optional;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.bands.Eigensolvers;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/**
 * Which mesh an iteration runs on. The first ones use a coarse mesh. They bring the density close,
 * and teach the mixer how it responds, so that few are needed on the full mesh.
 *
 * @param canStandIn whether the coarse mesh is cheap enough to take later steps too, with a {@link
 *     MeshDefect}
 */
record MeshSchedule(DistributedMesh full, Optional<DistributedMesh> coarse, boolean canStandIn) {
  /** The coarse mesh is left at this residual, or after this many iterations. */
  private static final double COARSE_TOLERANCE = 5e-3;

  private static final int MOST_COARSE = 12;

  /** From this size of the basis, a point with real matrices takes this share of the time. */
  private static final int LARGE = 1500;

  private static final double REAL_SHARE = 0.3;

  /** A stand-in takes one more step than the full mesh would, so it may cost only this share. */
  private static final double STAND_IN_SHARE = 0.4;

  /** At this size of the basis, all that is not split by k costs as much as one point. */
  private static final double FIELDS_EQUAL_POINT = 700;

  /** The defect also makes up for a lower cut-off. Below this share it costs steps. */
  private static final double STAND_IN_CUTOFF = 0.85;

  /** That cut-off leaves enough waves if the whole basis has so many functions for each band. */
  private static final int LEAST_PER_BAND = 5;

  /** Deals both meshes. Collective. */
  static MeshSchedule of(Problem problem, LapwBasis basis, KPointWorkers workers) {
    int spins = problem.occupancy().channels();
    Optional<KMesh> coarse = coarser(problem);
    boolean standsIn = coarse.filter(mesh -> paysAsStandIn(mesh, problem)).isPresent();
    double cutoff = standsIn ? STAND_IN_CUTOFF : 1;
    return new MeshSchedule(
        DistributedMesh.of(problem.mesh(), spins, basis, 1, workers),
        coarse.map(mesh -> DistributedMesh.of(mesh, spins, basis, cutoff, workers)),
        standsIn);
  }

  /**
   * It does not in a magnet, whose moment responds otherwise on a coarse mesh. Nor does it with the
   * iterative solver, which makes short steps cheap on the full mesh.
   */
  private static boolean paysAsStandIn(KMesh coarse, Problem problem) {
    double size = problem.basis().basisSize();
    double fields = Math.pow(FIELDS_EQUAL_POINT / size, 2);
    return !problem.polarised()
        && size < Eigensolvers.LEAST_SIZE
        && size >= LEAST_PER_BAND * problem.firstBandCount()
        && work(coarse, problem) + fields
            <= STAND_IN_SHARE * (work(problem.mesh(), problem) + fields);
  }

  /** Whether the coarse mesh serves for one more, after so many iterations. */
  static boolean staysCoarse(int done, double residual) {
    return residual > COARSE_TOLERANCE && done < MOST_COARSE;
  }

  /** Whether a loop to this tolerance goes on well after it has left the coarse mesh. */
  static boolean endsWellAfterCoarse(double tolerance) {
    return tolerance < COARSE_TOLERANCE / 10;
  }

  DistributedMesh mesh(boolean isCoarse) {
    return isCoarse ? coarse.orElse(full) : full;
  }

  /** A mesh with at most half the work, if there is one. */
  private static Optional<KMesh> coarser(Problem problem) {
    int[] divisions =
        Arrays.stream(problem.mesh().divisions())
            .map(n -> Math.min(n, Math.clamp(Math.ceilDiv(n, 2), 2, 12)))
            .toArray();
    KMesh mesh = KMesh.of(problem.symmetry(), divisions);
    return Optional.of(mesh).filter(_ -> 2 * work(mesh, problem) <= work(problem.mesh(), problem));
  }

  /** In points. A small basis has too much else to do for real matrices to count. */
  private static double work(KMesh mesh, Problem problem) {
    boolean realIsCheaper =
        problem.basis().basisSize() >= LARGE
            && Geometry.numbersFor(problem.symmetry()) == Numbers.COMPLEX;
    return mesh.points().stream()
        .mapToDouble(k -> realIsCheaper && WaveBasis.isOwnOpposite(k) ? REAL_SHARE : 1)
        .sum();
  }
}
