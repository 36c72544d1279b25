package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.Optional;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/**
 * Which mesh an iteration runs on. The first ones use a coarse mesh. They bring the density close,
 * and teach the mixer how it responds, so that few are needed on the full mesh.
 */
record MeshSchedule(DistributedMesh full, Optional<DistributedMesh> coarse) {
  /** The coarse mesh is left at this residual, or after this many iterations. */
  private static final double COARSE_TOLERANCE = 5e-3;

  private static final int MOST_COARSE = 12;

  /** From this size of the basis, a point with real matrices takes this share of the time. */
  private static final int LARGE = 1500;

  private static final double REAL_SHARE = 0.3;

  /** Deals both meshes. Collective. */
  static MeshSchedule of(Problem problem, LapwBasis basis, KPointWorkers workers) {
    int spins = problem.occupancy().channels();
    return new MeshSchedule(
        DistributedMesh.of(problem.mesh(), spins, basis, workers),
        coarser(problem).map(mesh -> DistributedMesh.of(mesh, spins, basis, workers)));
  }

  /** Whether the coarse mesh serves for one more, after so many iterations. */
  static boolean staysCoarse(int done, double residual) {
    return residual > COARSE_TOLERANCE && done < MOST_COARSE;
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
