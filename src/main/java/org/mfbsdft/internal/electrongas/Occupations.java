package org.mfbsdft.internal.electrongas;

/**
 * The momentum distribution n(k) at k = 0 and on both sides of kF, as fitted by Gori-Giorgi and
 * Ziesche, Phys. Rev. B 66, 235116.
 */
public final class Occupations {
  private Occupations() {}

  /** The occupation n(0). */
  public static double atCentre(double rs) {
    double half = Math.sqrt(rs);
    double square = rs * rs;
    return (1 + square * (0.003438169 + 0.00725313666 * half))
        / (1 + square * (0.014900367 + 0.00113244364 * rs * Math.sqrt(half)));
  }

  /** The occupation n(kF−), just inside the Fermi surface. */
  public static double inside(double rs) {
    double cubic = 6.87109e-5 + 4.868047e-5 * threeQuarterPower(rs);
    return (1 + rs * (-0.0679793 + rs * (-0.00102846 + rs * 0.000189111)))
        / (1 + rs * (0.0205397 + rs * (-0.0086838 + rs * cubic)));
  }

  /** The occupation n(kF+), just outside the Fermi surface. */
  public static double outside(double rs) {
    return 0.088519 * rs / (1 + 0.45 * Math.sqrt(rs) + 0.022786335 * rs * threeQuarterPower(rs));
  }

  /** The step n(kF−) − n(kF+), which is this fit's quasiparticle weight. */
  public static double step(double rs) {
    return inside(rs) - outside(rs);
  }

  private static double threeQuarterPower(double rs) {
    double half = Math.sqrt(rs);
    return half * Math.sqrt(half);
  }
}
