package org.mfbsdft.internal.math;

import java.util.List;

/**
 * Real, orthonormal spherical harmonics. Y_lm stands at index l (l + 1) + m, and goes as cos mφ for
 * m > 0 and as sin |m|φ for m < 0, with no Condon-Shortley sign.
 */
public final class Harmonics {
  /** The largest l that is tabulated. */
  public static final int MAX_L = 16;

  /** Y_00. */
  public static final double Y00 = 1 / Math.sqrt(4 * Math.PI);

  /** Coefficients of the recurrence in l, at index(l, m). */
  private static final double[] RISE = new double[count(MAX_L)];

  private static final double[] FALL = new double[count(MAX_L)];

  static {
    double sectoral = Y00;
    for (int m = 0; m <= MAX_L; m++) {
      RISE[index(m, m)] = m == 0 ? sectoral : sectoral * Math.sqrt(2);
      sectoral *= Math.sqrt((2 * m + 3.0) / (2 * m + 2));
      for (int l = m + 1; l <= MAX_L; l++) {
        RISE[index(l, m)] = Math.sqrt((4.0 * l * l - 1) / (l * l - m * m));
        FALL[index(l, m)] = l == m + 1 ? 0 : RISE[index(l, m)] / RISE[index(l - 1, m)];
      }
    }
  }

  private Harmonics() {}

  /** The number of harmonics up to lmax. */
  public static int count(int lmax) {
    return (lmax + 1) * (lmax + 1);
  }

  public static int index(int l, int m) {
    return l * (l + 1) + m;
  }

  /** The l of an index. */
  public static int degree(int index) {
    return (int) Math.sqrt(index);
  }

  /** Writes all Y_lm of a direction, from values[offset] on. The zero vector counts as z. */
  public static void evaluate(int lmax, Vec3 direction, double[] values, int offset) {
    double norm = direction.norm();
    double x = norm > 0 ? direction.x() / norm : 0;
    double y = norm > 0 ? direction.y() / norm : 0;
    double z = norm > 0 ? direction.z() / norm : 1;
    double cos = 1;
    double sin = 0;
    for (int m = 0; m <= lmax; m++) {
      double before = 0;
      double legendre = RISE[index(m, m)];
      for (int l = m; l <= lmax; l++) {
        if (l > m) {
          double next = RISE[index(l, m)] * z * legendre - FALL[index(l, m)] * before;
          before = legendre;
          legendre = next;
        }
        values[offset + index(l, -m)] = legendre * sin;
        values[offset + index(l, m)] = legendre * cos;
      }
      double nextCos = cos * x - sin * y;
      sin = cos * y + sin * x;
      cos = nextCos;
    }
  }

  /** The harmonics of many directions, those of one direction side by side. */
  public static double[] table(int lmax, List<Vec3> directions) {
    double[] table = new double[count(lmax) * directions.size()];
    for (int i = 0; i < directions.size(); i++) {
      evaluate(lmax, directions.get(i), table, i * count(lmax));
    }
    return table;
  }
}
