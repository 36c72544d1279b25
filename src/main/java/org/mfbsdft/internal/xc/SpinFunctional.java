package org.mfbsdft.internal.xc;

import java.util.Arrays;

/**
 * An exchange-correlation functional of two spin densities. Exchange is the mean of that of two
 * unpolarised gases, each with twice the density of one spin. Safe to share between threads.
 */
public enum SpinFunctional {
  EXCHANGE_ONLY,
  LDA,
  PBE,
  PBESOL;

  /** Where each derivative of the energy per volume f stands in a result; f itself is first. */
  public static final int BY_DENSITY = 1;

  public static final int BY_SIGMA = 3;
  public static final int BY_TOTAL_SIGMA = 5;
  public static final int RESULTS = 6;

  /** PBE's potential diverges for a spin that dies out, so (1 ± ζ)^(1/3) is held above this. */
  private static final double LEAST_ROOT = 0.05;

  public boolean usesGradient() {
    return this == PBE || this == PBESOL;
  }

  private Pbe constants() {
    return this == PBESOL ? Pbe.FOR_SOLIDS : Pbe.ORIGINAL;
  }

  /**
   * Evaluates one point.
   *
   * @param densities up and down, both positive
   * @param sigmas |∇ρ|² of up, of down, and of their sum
   * @param result receives f, then its derivatives by the two densities and by the three sigmas
   */
  public void evaluate(double[] densities, double[] sigmas, double[] result) {
    double density = densities[0] + densities[1];
    double zeta = (densities[0] - densities[1]) / density;
    double rs = UniformGas.rs(density);
    Arrays.fill(result, 0);
    if (this == LDA) {
      SpinCorrelation.PUBLISHED.evaluate(rs, zeta, result);
    } else if (usesGradient()) {
      SpinCorrelation.IN_PBE.evaluate(rs, zeta, result);
      addGradientCorrelation(density, zeta, sigmas[2], result);
    }
    double potential = result[1];
    double byZeta = result[2];
    result[0] *= density;
    result[BY_DENSITY] = potential + (1 - zeta) * byZeta;
    result[BY_DENSITY + 1] = potential - (1 + zeta) * byZeta;
    for (int spin = 0; spin < 2; spin++) {
      addExchange(spin, 2 * densities[spin], usesGradient() ? 4 * sigmas[spin] : 0, result);
    }
  }

  /** In the notation of {@link Pbe}, for the doubled density of one spin. */
  private void addExchange(int spin, double density, double sigma, double[] result) {
    double kF = UniformGas.fermiWaveNumber(UniformGas.rs(density));
    double s2PerSigma = 1 / (4 * kF * kF * density * density);
    double s2 = Math.min(sigma * s2PerSigma, Pbe.SATURATED);
    double local = -0.75 / Math.PI * kF;
    double damping = 1 / (1 + constants().mu() / Pbe.KAPPA * s2);
    double exchange = local * (1 + Pbe.KAPPA - Pbe.KAPPA * damping);
    double byS2 = local * constants().mu() * damping * damping;
    result[0] += density * exchange / 2;
    result[BY_DENSITY + spin] += 4.0 / 3 * (exchange - 2 * s2 * byS2);
    result[BY_SIGMA + spin] = usesGradient() ? 2 * density * s2PerSigma * byS2 : 0;
  }

  /**
   * Adds H to what {@link SpinCorrelation} has left. With φ = [(1 + ζ)^(2/3) + (1 − ζ)^(2/3)]/2, it
   * is φ³ times the unpolarised H of εc/φ³ and t²/φ².
   */
  private void addGradientCorrelation(double density, double zeta, double sigma, double[] result) {
    double more = Math.cbrt(1 + zeta);
    double fewer = Math.cbrt(1 - zeta);
    double phi = (more * more + fewer * fewer) / 2;
    double phiSlope = (1 / Math.max(more, LEAST_ROOT) - 1 / Math.max(fewer, LEAST_ROOT)) / 3;
    double cube = phi * phi * phi;
    double kF = UniformGas.fermiWaveNumber(UniformGas.rs(density));
    double t2PerSigma = Math.PI / (16 * kF * density * density * phi * phi);
    double t2 = Math.min(sigma * t2PerSigma, Pbe.SATURATED);

    double correlation = result[0];
    double e = Math.expm1(-correlation / (Pbe.GAMMA * cube));
    double y = constants().beta() / Pbe.GAMMA * t2 / e;
    double inverse = 1 / (1 + y + y * y);
    double argument = e * y * (1 + y) * inverse;
    double h = cube * Pbe.GAMMA * Math.log1p(argument);
    double common = inverse * inverse / (1 + argument);
    double byT2 = cube * constants().beta() * (1 + 2 * y) * common;
    double byCorrelation = -(1 + e) * y * y * y * (2 + y) * common;
    double byPhi = (3 * (h - byCorrelation * correlation) - 2 * t2 * byT2) / phi;

    result[0] += h;
    result[1] += h + byCorrelation * (result[1] - correlation) - 7.0 / 3 * t2 * byT2;
    result[2] += byCorrelation * result[2] + byPhi * phiSlope;
    result[BY_TOTAL_SIGMA] = density * t2PerSigma * byT2;
  }
}
