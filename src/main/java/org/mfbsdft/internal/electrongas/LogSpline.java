package org.mfbsdft.internal.electrongas;

import java.util.function.DoubleUnaryOperator;

/**
 * A cubic spline of f(x) on points even in ln x. Unlike Hipparchus's it has not-a-knot ends, which
 * keep the accuracy up to the last point, and it needs no search.
 */
final class LogSpline {
  private final double start;
  private final double step;
  private final double[] values;

  /** Second derivatives, times step²/6. */
  private final double[] bends;

  /** Tabulates f at five or more points from first to last. */
  LogSpline(double first, double last, int points, DoubleUnaryOperator f) {
    start = Math.log(first);
    step = (Math.log(last) - start) / (points - 1);
    values = new double[points];
    for (int i = 0; i < points; i++) {
      values[i] = f.applyAsDouble(Math.exp(start + i * step));
    }
    bends = bends(values);
  }

  /** The interpolated f(x), for x between the first and the last point. */
  double at(double x) {
    double position = (Math.log(x) - start) / step;
    int i = Math.clamp((int) position, 0, values.length - 2);
    double right = position - i;
    double left = 1 - right;
    return left * (values[i] + (left * left - 1) * bends[i])
        + right * (values[i + 1] + (right * right - 1) * bends[i + 1]);
  }

  /**
   * Solves b(i−1) + 4 b(i) + b(i+1) = y(i−1) − 2 y(i) + y(i+1). Not-a-knot makes b linear over the
   * three points at each end, which fixes the middle one of them at once.
   */
  private static double[] bends(double[] y) {
    int last = y.length - 1;
    double[] b = new double[y.length];
    for (int i = 1; i < last; i++) {
      b[i] = y[i - 1] - 2 * y[i] + y[i + 1];
    }
    b[1] /= 6;
    b[last - 1] /= 6;
    double[] upper = new double[y.length];
    for (int i = 2; i < last - 1; i++) {
      upper[i] = 1 / (4 - upper[i - 1]);
      b[i] = (b[i] - b[i - 1]) * upper[i];
    }
    for (int i = last - 2; i > 1; i--) {
      b[i] -= upper[i] * b[i + 1];
    }
    b[0] = 2 * b[1] - b[2];
    b[last] = 2 * b[last - 1] - b[last - 2];
    return b;
  }
}
