package org.mfbsdft.internal.xc;

/**
 * The gradient approximation of Perdew, Burke and Ernzerhof, Phys. Rev. Lett. 77, 3865.
 *
 * <p>Per electron, exchange is εx F with F = 1 + κ − κ/(1 + μs²/κ), and correlation is εc + H with
 * H = γ ln(1 + E g(y)), E = exp(−εc/γ) − 1, y = βt²/(γE) and g = (y + y²)/(1 + y + y²). Here s =
 * |∇ρ|/(2 kF ρ) and t² = π kF s²/4, so that s² ∝ σ ρ^(−8/3) and t² ∝ σ ρ^(−7/3).
 */
record Pbe(double beta, double mu) implements Functional {
  static final Pbe ORIGINAL =
      new Pbe(0.06672455060314922, 0.06672455060314922 * Math.PI * Math.PI / 3);

  /** Perdew et al., Phys. Rev. Lett. 100, 136406. */
  static final Pbe FOR_SOLIDS = new Pbe(0.046, 10.0 / 81);

  static final double KAPPA = 0.804;
  static final double GAMMA = (1 - Math.log(2)) / (Math.PI * Math.PI);

  /** Below this density the gradient is ignored: ∂f/∂σ ∝ ρ^(−4/3) would overflow in the end. */
  private static final double VACUUM = 1e-30;

  /** Both gradient terms have long saturated at this s², and y⁴ is still finite. */
  static final double SATURATED = 1e40;

  private static final Functional WITHOUT_GRADIENT = new LocalDensity(Pw92.IN_PBE);

  @Override
  public boolean usesGradient() {
    return true;
  }

  @Override
  public void evaluate(double density, double sigma, double[] result) {
    if (density < VACUUM) {
      WITHOUT_GRADIENT.evaluate(density, sigma, result);
      return;
    }
    double rs = UniformGas.rs(density);
    double kF = UniformGas.fermiWaveNumber(rs);
    double s2PerSigma = 1 / (4 * kF * kF * density * density);
    double s2 = Math.clamp(sigma * s2PerSigma, 0, SATURATED);

    double exchange = -0.75 / Math.PI * kF;
    double damping = 1 / (1 + mu / KAPPA * s2);
    double enhancement = 1 + KAPPA - KAPPA * damping;
    double exchangeByS2 = exchange * mu * damping * damping;

    Pw92.IN_PBE.evaluate(rs, result);
    double correlation = result[0];
    double potential = result[1];
    double e = Math.expm1(-correlation / GAMMA);
    double t2PerS2 = Math.PI / 4 * kF;
    double y = beta / GAMMA * t2PerS2 * s2 / e;
    double inverse = 1 / (1 + y + y * y);
    double argument = e * y * (1 + y) * inverse;
    double h = GAMMA * Math.log1p(argument);
    double common = inverse * inverse / (1 + argument);
    double hByS2 = beta * t2PerS2 * (1 + 2 * y) * common;
    double hByCorrelation = -(1 + e) * y * y * y * (2 + y) * common;

    result[0] = density * (exchange * enhancement + correlation + h);
    result[1] =
        4.0 / 3 * exchange * enhancement
            + potential
            + h
            + hByCorrelation * (potential - correlation)
            - s2 * (8.0 / 3 * exchangeByS2 + 7.0 / 3 * hByS2);
    result[2] = density * s2PerSigma * (exchangeByS2 + hByS2);
  }
}
