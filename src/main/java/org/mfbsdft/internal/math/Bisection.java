package org.mfbsdft.internal.math;

import java.util.function.DoubleUnaryOperator;

/** Roots by bisection, for functions that may be flat to rounding over most of their range. */
public final class Bisection {
  private Bisection() {}

  /** The point between the bounds where a rising function stops being negative. */
  public static double root(DoubleUnaryOperator rising, double low, double high, double tolerance) {
    double below = low;
    double above = high;
    for (int step = 0; step < 200 && above - below > tolerance; step++) {
      double middle = (below + above) / 2;
      if (rising.applyAsDouble(middle) < 0) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return (below + above) / 2;
  }
}
