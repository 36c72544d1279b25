package org.mfbsdft.internal.math;

/** Spherical Bessel functions of the first kind. */
public final class Bessel {
  private Bessel() {}

  /** Fills the array with j_0(x), j_1(x), … for x ≥ 0. */
  public static void spherical(double x, double[] values) {
    int lmax = values.length - 1;
    if (x < 1e-5) {
      double leading = 1;
      for (int l = 0; l <= lmax; l++) {
        values[l] = leading * (1 - x * x / (4 * l + 6));
        leading *= x / (2 * l + 3);
      }
      return;
    }
    double inverse = 1 / x;
    double j0 = Math.sin(x) * inverse;
    double j1 = (j0 - Math.cos(x)) * inverse;
    if (x > lmax) {
      for (int l = 0; l <= lmax; l++) {
        values[l] =
            l == 0 ? j0 : l == 1 ? j1 : (2 * l - 1) * inverse * values[l - 1] - values[l - 2];
      }
      return;
    }
    // Upward recurrence loses all digits for l > x, so recur downward and normalise (Miller).
    double above = 0;
    double current = 1e-200;
    for (int l = lmax + 10 + (int) x; l > 0; l--) {
      double below = (2 * l + 1) * inverse * current - above;
      above = current;
      current = below;
      if (l - 1 <= lmax) {
        values[l - 1] = current;
      }
    }
    double scale = Math.abs(j0) > Math.abs(j1) ? j0 / current : j1 / above;
    for (int l = 0; l <= lmax; l++) {
      values[l] *= scale;
    }
  }
}
