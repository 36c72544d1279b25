package org.mfbsdft.internal.xc;

/**
 * The correlation of the polarised gas (Perdew and Wang, Phys. Rev. B 45, 13244, equation 8):
 *
 * <pre>
 * εc = ε₀ + αc f(ζ) (1 − ζ⁴)/f″(0) + (ε₁ − ε₀) f(ζ) ζ⁴,
 * f(ζ) = [(1 + ζ)^(4/3) + (1 − ζ)^(4/3) − 2]/(2^(4/3) − 2).
 * </pre>
 *
 * @param stiffness gives −αc
 * @param curvature f″(0)
 */
public record SpinCorrelation(Pw92 unpolarised, Pw92 polarised, Pw92 stiffness, double curvature) {
  private static final double SCALE = 1 / (2 * Math.cbrt(2) - 2);

  public static final SpinCorrelation PUBLISHED =
      new SpinCorrelation(Pw92.PUBLISHED, Pw92.POLARISED, Pw92.STIFFNESS, 1.709921);

  static final SpinCorrelation IN_PBE =
      new SpinCorrelation(Pw92.IN_PBE, Pw92.POLARISED_IN_PBE, Pw92.STIFFNESS_IN_PBE, 8 * SCALE / 9);

  /** Writes εc at index 0, ∂(ρ εc)/∂ρ at index 1, and ∂εc/∂ζ at index 2. */
  public void evaluate(double rs, double zeta, double[] result) {
    double more = Math.cbrt(1 + zeta);
    double fewer = Math.cbrt(1 - zeta);
    double f = SCALE * ((1 + zeta) * more + (1 - zeta) * fewer - 2);
    double slope = SCALE * 4 / 3 * (more - fewer);
    double cube = zeta * zeta * zeta;
    double full = f * zeta * cube;
    double fullSlope = cube * (slope * zeta + 4 * f);

    stiffness.evaluate(rs, result);
    double energy = -result[0] * (f - full) / curvature;
    double potential = -result[1] * (f - full) / curvature;
    double byZeta = -result[0] * (slope - fullSlope) / curvature;
    polarised.evaluate(rs, result);
    energy += full * result[0];
    potential += full * result[1];
    byZeta += fullSlope * result[0];
    unpolarised.evaluate(rs, result);
    result[2] = byZeta - fullSlope * result[0];
    result[0] = energy + (1 - full) * result[0];
    result[1] = potential + (1 - full) * result[1];
  }
}
