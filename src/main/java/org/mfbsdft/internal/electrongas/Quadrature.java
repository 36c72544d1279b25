package org.mfbsdft.internal.electrongas;

import java.util.function.DoubleUnaryOperator;

/** The tanh-sinh rule with 97 nodes. It tolerates an integrable singularity at either end. */
final class Quadrature {
  private static final int NODES = 97;
  private static final double STEP = 1.0 / 16;
  private static final double[] NODE = new double[NODES];
  private static final double[] WEIGHT = new double[NODES];

  static {
    for (int i = 0; i < NODES; i++) {
      double t = -3 + i * STEP;
      double e = Math.exp(Math.PI * Math.sinh(t));
      NODE[i] = e / (1 + e);
      WEIGHT[i] = Math.PI * STEP * Math.cosh(t) * e / ((1 + e) * (1 + e));
    }
  }

  private Quadrature() {}

  /** The integral from 0 to an end. */
  static double upTo(double end, DoubleUnaryOperator f) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      sum += WEIGHT[i] * f.applyAsDouble(end * NODE[i]);
    }
    return end * sum;
  }

  /** The integral from 0 to infinity, split at one positive point. */
  static double splitAt(double point, DoubleUnaryOperator f) {
    return upTo(point, f) + beyond(point, f);
  }

  /** The integral from 0 to infinity, split at two positive points in any order. */
  static double splitAt(double first, double second, DoubleUnaryOperator f) {
    double low = Math.min(first, second);
    double high = Math.max(first, second);
    return upTo(low, f) + between(low, high, f) + beyond(high, f);
  }

  private static double between(double low, double high, DoubleUnaryOperator f) {
    double span = Math.log(high / low);
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      double x = low * Math.exp(span * NODE[i]);
      sum += WEIGHT[i] * x * f.applyAsDouble(x);
    }
    return span * sum;
  }

  private static double beyond(double start, DoubleUnaryOperator f) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      sum += WEIGHT[i] / (NODE[i] * NODE[i]) * f.applyAsDouble(start / NODE[i]);
    }
    return start * sum;
  }
}
