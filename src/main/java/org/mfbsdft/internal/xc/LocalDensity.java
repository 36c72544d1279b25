package org.mfbsdft.internal.xc;

/** The local-density approximation: the electron gas's exchange, and a fit of its correlation. */
public record LocalDensity(Correlation correlation) implements Functional {
  @Override
  public boolean usesGradient() {
    return false;
  }

  @Override
  public void evaluate(double density, double sigma, double[] result) {
    result[2] = 0;
    if (density <= 0) {
      result[0] = 0;
      result[1] = 0;
      return;
    }
    double rs = UniformGas.rs(density);
    double exchange = UniformGas.exchangePotential(rs);
    correlation.evaluate(rs, result);
    result[0] = density * (0.75 * exchange + result[0]);
    result[1] += exchange;
  }
}
