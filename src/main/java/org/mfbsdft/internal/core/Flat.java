package org.mfbsdft.internal.core;

import java.util.Arrays;
import java.util.List;

/** Joins arrays into one, for a sum over ranks or a checkpoint, and reads them back in order. */
public final class Flat {
  private final double[] values;
  private int position;

  public Flat(double[] values) {
    this.values = values;
  }

  public static double[] join(double[]... parts) {
    return join(Arrays.asList(parts));
  }

  public static double[] join(List<double[]> parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    double[] joined = new double[length];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, at, part.length);
      at += part.length;
    }
    return joined;
  }

  public double next() {
    return values[position++];
  }

  public double[] next(int length) {
    position += length;
    return Arrays.copyOfRange(values, position - length, position);
  }

  public double[][] rows(int count, int length) {
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      rows[i] = next(length);
    }
    return rows;
  }

  public double[] rest() {
    return next(values.length - position);
  }
}
