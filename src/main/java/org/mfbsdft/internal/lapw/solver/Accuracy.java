package org.mfbsdft.internal.lapw.solver;

import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Digits;

/**
 * How well the iterative solver must find the lowest solutions.
 *
 * @param tolerance the largest norm of H x − ε S x
 * @param filled the share of the solutions, from the lowest, that matter most. The tolerance holds
 *     for these. From there it widens, since the highest are wanted only to show that there are
 *     enough, and converge slowest.
 * @param gain the share of a residual that a step is taken to leave
 */
public record Accuracy(double tolerance, double filled, double gain) {
  /** The highest solution has this many times the tolerance. */
  private static final double WIDEST = 30;

  /** Rounding keeps a residual from going much below these. */
  private static final double SINGLE_FLOOR = 3e-6;

  private static final double DOUBLE_FLOOR = 1e-10;

  /** The tolerance of one of so many solutions. */
  public double of(int index, int count, Digits digits) {
    double beyond = ((index + 1.0) / count - filled) / Math.max(1e-9, 1 - filled);
    return Math.max(digits == Digits.SINGLE ? SINGLE_FLOOR : DOUBLE_FLOOR, tolerance)
        * Math.pow(WIDEST, Math.clamp(beyond, 0, 1));
  }

  /** Whether the residuals of the solutions meet it. */
  boolean holds(double[] residuals, Digits digits) {
    return IntStream.range(0, residuals.length)
        .allMatch(n -> residuals[n] <= of(n, residuals.length, digits));
  }

  /** Whether they are likely to after one more step. */
  boolean holdsAfterStep(double[] residuals, Digits digits) {
    return holds(Doubles.scaled(gain, residuals), digits);
  }
}
