package org.mfbsdft.internal.scf;

import org.mfbsdft.internal.lapw.plan.Precision;

/**
 * How the loop runs.
 *
 * @param smearing the Fermi-Dirac kT, Hartree
 * @param tolerance the loop ends when the root-mean-square change of the density per atom, sqrt(∫
 *     Δρ² / atoms), is below this, in atomic units
 * @param mixingStep the share of the residual that a step adds
 */
public record ScfOptions(double smearing, int maxIterations, double tolerance, double mixingStep) {

  public static final double DEFAULT_MIXING_STEP = 0.7;

  /**
   * At 1e-4, a gap is within about a millielectronvolt of its self-consistent value, and a force
   * within 0.005 eV/Å.
   */
  public static double defaultTolerance(Precision precision) {
    return precision == Precision.TIGHT ? 1e-5 : precision == Precision.FINE ? 2e-5 : 1e-4;
  }
}
