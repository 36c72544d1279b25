package org.mfbsdft.internal.lapw.solver;

import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Digits;

/**
 * How well the iterative solver must find the lowest solutions.
 *
 * @param tolerance the largest norm of H x − ε S x, Hartree
 * @param filled the share of the solutions, from the lowest, that matter most. The tolerance holds
 *     for these and for half of the rest. From there it widens to its square root: the highest
 *     converge slowest, and only their levels are wanted, whose error is of second order.
 * @param gain the share of a residual that a step is taken to leave
 */
public record Accuracy(double tolerance, double filled, double gain) {
  /** Rounding keeps a residual from going much below these. */
  private static final double SINGLE_FLOOR = 1e-5;

  private static final double DOUBLE_FLOOR = 1e-10;

  /**
   * The highest can stall near this, where the block of vectors ends within a cluster of levels.
   */
  private static final double SINGLE_WIDEST = 0.012;

  /** The tolerance of one of so many solutions. */
  public double of(int index, int count, Digits digits) {
    double beyond = ((index + 1.0) / count - (1 + filled) / 2) / Math.max(1e-9, (1 - filled) / 2);
    double floor = digits == Digits.SINGLE ? SINGLE_FLOOR : DOUBLE_FLOOR;
    double least = Math.max(floor, tolerance);
    double widest = Math.max(Math.sqrt(least), digits == Digits.SINGLE ? SINGLE_WIDEST : 0);
    return least * Math.pow(widest / least, Math.clamp(beyond, 0, 1));
  }

  /** Whether the residuals of the solutions meet it. */
  boolean holds(double[] residuals, Digits digits) {
    return IntStream.range(0, residuals.length)
        .allMatch(n -> residuals[n] <= of(n, residuals.length, digits));
  }

  /** Whether they are likely to after one more step. The highest gain little. */
  boolean holdsAfterStep(double[] residuals, Digits digits) {
    int count = residuals.length;
    return IntStream.range(0, count)
        .allMatch(
            n ->
                residuals[n] * (n < count * (1 + filled) / 2 ? gain : Math.sqrt(gain))
                    <= of(n, count, digits));
  }
}
