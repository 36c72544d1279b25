package org.mfbsdft.internal.core;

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
    double[] scaled = new double[source.length];
    add(factor, source, scaled);
    return scaled;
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
