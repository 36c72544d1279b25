package org.mfbsdft.internal.lapw.potential;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Costly functions of a positive density, as Chebyshev series on each eighth of an octave. A series
 * is made when it is first needed. Where it misses the functions, as at a kink, they are evaluated
 * as they are. Thread-safe.
 */
public final class DensityTable implements DensityFunctions.Pointwise {
  private static final int TERMS = 9;

  /** The relative error that a series may have at its ends and between its nodes. */
  private static final double TOLERANCE = 1e-12;

  /** A piece is told by a double's exponent and the first three of its 52 further bits. */
  private static final int FREE_BITS = 49;

  private static final double[] NO_SERIES = new double[0];

  private final DensityFunctions.Pointwise functions;
  private final int count;
  private final AtomicReferenceArray<double[]> pieces =
      new AtomicReferenceArray<>(1 << (Long.SIZE - 1 - FREE_BITS));

  /** For so many functions. */
  public DensityTable(DensityFunctions.Pointwise functions, int count) {
    this.functions = functions;
    this.count = count;
  }

  @Override
  public void evaluate(double density, double[] results) {
    long bits = Double.doubleToRawLongBits(density);
    int piece = (int) (bits >> FREE_BITS);
    double[] series =
        density > 0 && density < Double.POSITIVE_INFINITY ? pieces.get(piece) : NO_SERIES;
    if (series == null) {
      series = fit(piece, results);
      pieces.set(piece, series);
    }
    if (series.length == 0) {
      functions.evaluate(density, results);
      return;
    }
    double x = (bits & ((1L << FREE_BITS) - 1)) * (2.0 / (1L << FREE_BITS)) - 1;
    for (int f = 0; f < count; f++) {
      results[f] = sum(series, f, x);
    }
  }

  private double[] fit(int piece, double[] values) {
    double low = Double.longBitsToDouble((long) piece << FREE_BITS);
    double half = (Double.longBitsToDouble((piece + 1L) << FREE_BITS) - low) / 2;
    double[] series = new double[count * TERMS];
    for (int node = 0; node < TERMS; node++) {
      double angle = Math.PI * (node + 0.5) / TERMS;
      functions.evaluate(low + half * (1 + Math.cos(angle)), values);
      for (int i = 0; i < series.length; i++) {
        int n = i % TERMS;
        series[i] += (n == 0 ? 1.0 : 2.0) / TERMS * values[i / TERMS] * Math.cos(n * angle);
      }
    }
    for (int node = 0; node <= TERMS; node++) {
      double x = Math.cos(Math.PI * node / TERMS);
      functions.evaluate(low + half * (1 + x), values);
      for (int f = 0; f < count; f++) {
        if (!(Math.abs(sum(series, f, x) - values[f]) <= TOLERANCE * Math.abs(values[f]))) {
          return NO_SERIES;
        }
      }
    }
    return series;
  }

  /** By Clenshaw's recurrence. */
  private static double sum(double[] series, int function, double x) {
    double next = 0;
    double afterNext = 0;
    for (int at = (function + 1) * TERMS - 1; at > function * TERMS; at--) {
      double current = series[at] - afterNext + 2 * x * next;
      afterNext = next;
      next = current;
    }
    return series[function * TERMS] - afterNext + x * next;
  }
}
