package org.mfbsdft.internal.linalg;

import java.util.Arrays;
import org.mfbsdft.internal.simd.SturmCounts;

/** Finds the lowest eigenvalues of a tridiagonal matrix by bisection, all of them side by side. */
final class LowestEigenvalues {
  /** So many halvings take the range of the spectrum down to rounding. */
  private static final int HALVINGS = 54;

  /** A smaller matrix does not repay the compiler. */
  private static final int LEAST_SIZE = 200;

  private LowestEigenvalues() {}

  /** Whether that is quicker than to find them all. */
  static boolean suits(int size, int count) {
    return size >= LEAST_SIZE && 2 * count <= size;
  }

  /** So many, rising. The off-diagonal's element i joins the rows i and i + 1. */
  static double[] of(double[] diagonal, double[] offDiagonal, int count) {
    double[] squares = new double[diagonal.length];
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < diagonal.length; i++) {
      double before = i == 0 ? 0 : Math.abs(offDiagonal[i - 1]);
      double radius = before + (i == diagonal.length - 1 ? 0 : Math.abs(offDiagonal[i]));
      squares[i] = Math.max(before * before, 1e-200);
      least = Math.min(least, diagonal[i] - radius);
      most = Math.max(most, diagonal[i] + radius);
    }
    double[] shifts = new double[Math.ceilDiv(count, SturmCounts.GROUP) * SturmCounts.GROUP];
    double[] pivots = new double[shifts.length];
    double[] counts = new double[shifts.length];
    Arrays.fill(shifts, (least + most) / 2);
    double step = (most - least) / 4;
    for (int halving = 0; halving < HALVINGS; halving++, step /= 2) {
      Arrays.fill(pivots, Double.POSITIVE_INFINITY);
      Arrays.fill(counts, 0);
      countBelow(diagonal, squares, shifts, pivots, counts);
      for (int j = 0; j < count; j++) {
        shifts[j] += counts[j] > j ? -step : step;
      }
    }
    // Rounding may have swapped two equal ones.
    Arrays.sort(shifts, 0, count);
    return Arrays.copyOf(shifts, count);
  }

  private static void countBelow(
      double[] diagonal, double[] squares, double[] shifts, double[] pivots, double[] counts) {
    for (int i = 0; i < diagonal.length; i++) {
      SturmCounts.row(diagonal[i], squares[i], shifts, pivots, counts);
    }
  }
}
