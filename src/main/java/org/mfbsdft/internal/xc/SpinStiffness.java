package org.mfbsdft.internal.xc;

/**
 * The curvature ∂²ε/∂ζ² of the electron gas's exchange and correlation energy per electron, at zero
 * polarisation ζ. The correlation is that of {@link Pw92}.
 */
public final class SpinStiffness {
  private SpinStiffness() {}

  /** In Hartree. It is negative: exchange favours a polarisation more than correlation resists. */
  public static double at(double rs) {
    return UniformGas.exchangePotential(rs) / 3 - Pw92.STIFFNESS.energy(rs);
  }
}
