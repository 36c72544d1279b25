package org.mfbsdft.internal.scf;

/**
 * How the loop runs.
 *
 * @param smearing the Fermi-Dirac kT, Hartree
 * @param tolerance the loop ends when the root-mean-square change of the density per atom, sqrt(∫
 *     Δρ² / atoms), is below this, in atomic units
 * @param mixingStep the share of the residual that a step adds
 */
public record ScfOptions(double smearing, int maxIterations, double tolerance, double mixingStep) {
  public static final double DEFAULT_TOLERANCE = 1e-5;
  public static final double DEFAULT_MIXING_STEP = 0.7;
}
