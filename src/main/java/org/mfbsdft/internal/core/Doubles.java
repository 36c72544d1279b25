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

  /** Writes the products of the elements, over the length of the target. */
  public static void multiply(double[] first, double[] second, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = first[i] * second[i];
    }
  }

  /** The dot product over the length of the first array. */
  public static double dot(double[] first, double[] second) {
    return dot(first, second, 0);
  }

  /** The same with the second array from some index on. Four sums need not wait for each other. */
  public static double dot(double[] first, double[] second, int start) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < first.length - 3; i += 4) {
      a += first[i] * second[start + i];
      b += first[i + 1] * second[start + i + 1];
      c += first[i + 2] * second[start + i + 2];
      d += first[i + 3] * second[start + i + 3];
    }
    for (; i < first.length; i++) {
      a += first[i] * second[start + i];
    }
    return (a + b) + (c + d);
  }
}
