package org.mfbsdft.internal.electrongas;

/**
 * Kulik's function, the shape of the momentum distribution in the random-phase approximation.
 *
 * <p>G(x) = ∫ du [R′(u)/R(u)] [u/(u + y)] [R(u) − R(y)]/(u − y) over u from 0 to infinity, with y =
 * x/√R(u) and R(u) = 1 − u atan(1/u).
 */
final class KulikFunction {
  /** G(0). */
  static final double AT_ZERO = 3.353337;

  /** The constant λ = π (1 − ln 2) of the tail G = λ/(6x²). */
  static final double LAMBDA = Math.PI * (1 - Math.log(2));

  private static final double FIRST = Math.exp(-18);
  private static final double LAST = Math.exp(10);
  private static final double SERIES_FROM = 20;

  private KulikFunction() {}

  /** G(x) for x ≥ 0, from a table. */
  static double at(double x) {
    if (x < FIRST) {
      return AT_ZERO;
    }
    return x > LAST ? LAMBDA / (6 * x * x) : Math.exp(Table.LOG.at(x));
  }

  /** The trapezoid rule in ln u, from −30 to 20. */
  private static double integral(double x) {
    double step = 0.2;
    double sum = 0;
    for (int i = 0; i <= 250; i++) {
      double u = Math.exp(-30 + i * step);
      double r = r(u);
      double y = x / Math.sqrt(r);
      double quotient = Math.abs(u - y) < 1e-5 * u ? slope((u + y) / 2) : (r - r(y)) / (u - y);
      sum += u * slope(u) / r * u / (u + y) * quotient;
    }
    return step * sum;
  }

  private static double r(double u) {
    if (u <= SERIES_FROM) {
      return 1 - u * Math.atan(1 / u);
    }
    double v = 1 / (u * u);
    return v * (1.0 / 3 - v * (1.0 / 5 - v * (1.0 / 7 - v * (1.0 / 9 - v / 11))));
  }

  private static double slope(double u) {
    if (u <= SERIES_FROM) {
      return u / (1 + u * u) - Math.atan(1 / u);
    }
    double v = 1 / (u * u);
    return -v / u * (2.0 / 3 - v * (4.0 / 5 - v * (6.0 / 7 - v * (8.0 / 9 - v * 10 / 11))));
  }

  private static final class Table {
    static final LogSpline LOG = new LogSpline(FIRST, LAST, 561, x -> Math.log(integral(x)));
  }
}
