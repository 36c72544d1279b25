package org.mfbsdft.internal.job.layout;

import java.util.stream.DoubleStream;
import org.mfbsdft.internal.lapw.solver.IterativeSolver;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.tiled.DistributedLibraries;

/**
 * The bytes that one k-point takes on each of its ranks.
 *
 * @param states those of its bands on the heap
 * @param heap all that it keeps there through an iteration
 * @param lasting what the iterative solver keeps off the heap
 * @param scratch what it needs there while it is worked on
 * @param longest the real numbers of its longest array, message or workspace
 */
record PointMemory(double states, double heap, double lasting, double scratch, double longest) {
  /** The share of the plane waves that a coarse basis has. */
  private static final double COARSE = 0.24;

  static PointMemory of(Workload work, Workload.Kind kind, Layout layout) {
    int ranks = layout.ranksPerKpoint();
    int groups = DistributedLibraries.usualBandGroups(ranks);
    int blocks = kind.blocks();
    boolean iterates = work.iterates(kind);
    double each = (double) kind.numbers().width() / ranks;
    double wide = each * Double.BYTES;
    double narrow = each * (iterates ? work.digits() : Digits.DOUBLE).bytes();

    double coefficients = work.bands() * work.coefficients();
    double poles = work.poles() * work.bands() / blocks;
    double heap = wide * (coefficients + work.poles() * work.bands() * work.bands());
    double roots =
        narrow
            * coefficients
            * (1 + (2.0 * work.poles() - 2) / blocks + (ranks > 1 ? 3 + groups : 1));
    // The largest block is somewhat above the mean.
    double n = work.size() / blocks * (blocks > 1 ? 1.06 : 1);
    double longest =
        Math.max(
            each * coefficients,
            2 * poles * poles * kind.numbers().width() / Math.max(1, ranks / blocks));
    if (!iterates) {
      double matrices =
          wide * ((ranks > 1 ? 5 : 2 * blocks) * n * n + 2 * n * Math.min(work.surface(), 600));
      return new PointMemory(
          wide * coefficients,
          heap,
          0,
          Math.max(matrices, roots),
          Math.max(longest, ranks > 1 ? 3 * each * n * n : 0));
    }
    double m = IterativeSolver.blockSize((int) (work.bands() / blocks));
    double inside = work.coefficients() - work.waves();
    double factor = narrow * groups * 0.53 * n * n;
    double solver =
        wide * m * (work.coefficients() + 2 * work.waves())
            + blocks * factor
            + narrow * groups * work.waves() * work.surface() / blocks;
    double coarse = (work.size() - (1 - COARSE) * work.waves()) / blocks;
    double gathered = ranks > 1 ? m * work.surface() / blocks * ranks / groups : 0;
    double step =
        2 * wide * m * inside
            + narrow
                * (m * (3 * work.coefficients() + (ranks > 1 ? 5 : 1) * work.waves()) + gathered)
            + (groups > 1 ? wide * groups * m * work.coefficients() / blocks : 0);
    double count = factor + wide * 2 * m * inside / blocks + narrow * 2 * m * n;
    double scratch =
        DoubleStream.of(roots, step, count, wide * (ranks > 1 ? 4.5 : 2.3) * coarse * coarse)
            .max()
            .orElseThrow();
    longest =
        DoubleStream.of(longest, each * gathered, ranks > 1 ? 3 * each * coarse * coarse : 0)
            .max()
            .orElseThrow();
    return layout.keepsFactors()
        ? new PointMemory(wide * coefficients, heap, solver, scratch, longest)
        : new PointMemory(
            wide * coefficients, heap + wide * m * work.size(), 0, scratch + solver, longest);
  }
}
