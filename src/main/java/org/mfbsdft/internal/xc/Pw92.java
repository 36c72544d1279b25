package org.mfbsdft.internal.xc;

/**
 * The correlation of Perdew and Wang, Phys. Rev. B 45, 13244.
 *
 * <p>εc = −2A (1 + α1 r) ln(1 + 1/Q), Q = 2A (β1 r^½ + β2 r + β3 r^1.5 + β4 r²).
 */
public final class Pw92 implements Correlation {
  /** With the published constants. Every pole model takes its Vc from here. */
  public static final Pw92 PUBLISHED = unpolarised(0.031091);

  /** With the one more digit of A that PBE uses. */
  public static final Pw92 IN_PBE = unpolarised(0.0310907);

  /** The fully polarised gas, and the spin stiffness with its sign turned: as published. */
  static final Pw92 POLARISED = polarised(0.015545);

  static final Pw92 STIFFNESS = stiffness(0.016887);

  /** The same with PBE's digits. */
  static final Pw92 POLARISED_IN_PBE = polarised(0.01554535);

  static final Pw92 STIFFNESS_IN_PBE = stiffness(0.0168869);

  private final double twiceA;
  private final double alpha1;
  private final double beta1;
  private final double beta2;
  private final double beta3;
  private final double beta4;

  private Pw92(double a, double alpha1, double... beta) {
    twiceA = 2 * a;
    this.alpha1 = alpha1;
    beta1 = beta[0];
    beta2 = beta[1];
    beta3 = beta[2];
    beta4 = beta[3];
  }

  private static Pw92 unpolarised(double a) {
    return new Pw92(a, 0.21370, 7.5957, 3.5876, 1.6382, 0.49294);
  }

  private static Pw92 polarised(double a) {
    return new Pw92(a, 0.20548, 14.1189, 6.1977, 3.3662, 0.62517);
  }

  private static Pw92 stiffness(double a) {
    return new Pw92(a, 0.11125, 10.357, 3.6231, 0.88026, 0.49671);
  }

  @Override
  public void evaluate(double rs, double[] result) {
    double y = Math.sqrt(rs);
    double q = twiceA * y * (beta1 + y * (beta2 + y * (beta3 + y * beta4)));
    double rsSlopeOfQ = twiceA * y * (beta1 / 2 + y * (beta2 + y * (1.5 * beta3 + y * 2 * beta4)));
    double log = Math.log1p(1 / q);
    double prefactor = twiceA * (1 + alpha1 * rs);
    double rsSlope = prefactor * (rsSlopeOfQ / q) / (q + 1) - twiceA * alpha1 * rs * log;
    result[0] = -prefactor * log;
    result[1] = result[0] - rsSlope / 3;
  }
}
