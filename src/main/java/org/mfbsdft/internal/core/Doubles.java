package org.mfbsdft.internal.core;

import java.util.List;
import org.hipparchus.util.MathArrays;

/** Arithmetic on plain arrays. */
public final class Doubles {
  private Doubles() {}

  /** Adds factor · source to the start of the target. */
  public static void add(double factor, double[] source, double[] target) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  public static double[] scaled(double factor, double[] source) {
    return MathArrays.scale(factor, source);
  }

  /** The arrays one after the other. */
  public static double[] join(double[]... parts) {
    return MathArrays.concatenate(parts);
  }

  /** The arrays one after the other. */
  public static double[] join(List<double[]> parts) {
    return join(parts.toArray(double[][]::new));
  }

  /** The dot product over the length of the first array. */
  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
