package org.mfbsdft.internal.lapw;

/** How far the basis is converged. Lengths are in Bohr. */
public enum Precision {
  FAST(0.88, 2.6, 10, 4, 0.05, 1e-2),
  NORMAL(1.0, 3.0, 12, 6, 0.04, 5e-3),
  TIGHT(1.3, 3.2, 16, 8, 0.03, 5e-4);

  /** Multiplies each element's reach R K_max. */
  final double reachFactor;

  /** The potential's cut-off is this many times the basis's, and at least the floor. */
  final double cutoffRatio;

  final double cutoffFloor;
  final int lmaxPotential;

  /** The step of the radial mesh in ln r + r. */
  final double radialStep;

  /** A shell that has more electrons than this outside its sphere is valence. */
  final double coreLeak;

  Precision(
      double reachFactor,
      double cutoffRatio,
      double cutoffFloor,
      int lmaxPotential,
      double radialStep,
      double coreLeak) {
    this.reachFactor = reachFactor;
    this.cutoffRatio = cutoffRatio;
    this.cutoffFloor = cutoffFloor;
    this.lmaxPotential = lmaxPotential;
    this.radialStep = radialStep;
    this.coreLeak = coreLeak;
  }

  /**
   * The radial functions that serve the valence and conduction bands of one l.
   *
   * @param above how far l lies above the highest l that takes part in the element's bonds
   */
  int radialFunctions(int above) {
    return switch (this) {
      case FAST -> above <= 1 ? 2 : 1;
      case NORMAL -> Math.clamp(3 - above, 1, 3);
      case TIGHT -> above <= 1 ? 4 : above <= 3 ? 2 : 1;
    };
  }
}
