package org.mfbsdft.internal.linalg;

import org.mfbsdft.internal.simd.Singles;

/** A long real diagonal matrix, such as a potential on a grid. Thread-safe. */
public final class Diagonal {
  private final double[] doubles;
  private volatile float[] floats = new float[0];

  public Diagonal(double[] values) {
    doubles = values;
  }

  /**
   * Multiplies a real matrix by a stretch of this one, and writes that to the target or adds it.
   *
   * @param first the element that belongs to their first row
   */
  public void multiply(int first, NativeMatrix source, NativeMatrix target, boolean adds) {
    int count = source.rows();
    if (source.digits() == Digits.SINGLE) {
      float[] factors = floats();
      for (int j = 0; j < source.columns(); j++) {
        Singles.multiply(
            factors, first, source.address(0, j, count), target.address(0, j, count), adds, count);
      }
      return;
    }
    double[] from = new double[count];
    double[] to = new double[count];
    for (int j = 0; j < source.columns(); j++) {
      source.read(0, j, from, 0, count);
      if (adds) {
        target.read(0, j, to, 0, count);
      }
      multiply(first, from, adds ? 1 : 0, to);
      target.write(0, j, to, 0, count);
    }
  }

  private void multiply(int first, double[] from, double kept, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = kept * to[i] + doubles[first + i] * from[i];
    }
  }

  private float[] floats() {
    float[] known = floats;
    if (known.length < doubles.length) {
      known = new float[doubles.length];
      for (int i = 0; i < known.length; i++) {
        known[i] = (float) doubles[i];
      }
      floats = known;
    }
    return known;
  }
}
