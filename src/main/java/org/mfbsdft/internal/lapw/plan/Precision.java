package org.mfbsdft.internal.lapw.plan;

import org.mfbsdft.internal.core.Element;

/** How far the basis is converged. Lengths are in Bohr. */
public enum Precision {
  FAST(0.88, 2.6, 10, 4, 0.05, -3.2, 1e-2),
  NORMAL(1.0, 3.0, 12, 6, 0.04, -3.2, 5e-3),
  /** The least that gives a stress to 0.2 GPa. */
  FINE(1.15, 3.0, 12, 6, 0.04, -3.2, 5e-3),
  TIGHT(1.3, 3.2, 16, 8, 0.03, -6.2, 5e-3);

  /** Multiplies each element's R K_max. */
  final double rkMaxFactor;

  /** The potential's cut-off is this many times the basis's, and at least the floor. */
  final double cutoffRatio;

  final double cutoffFloor;
  public final int lmaxPotential;

  /** The step of the radial mesh in ln r + r. */
  final double radialStep;

  /**
   * A shell above this energy in the free atom is valence. Unlike the leak, this rule is the same
   * at every volume, so tight precision relies on it: a change of core is a step in the total
   * energy.
   */
  final double highestCore;

  /** A shell that has more electrons than this outside its sphere is valence. */
  final double coreLeak;

  Precision(
      double rkMaxFactor,
      double cutoffRatio,
      double cutoffFloor,
      int lmaxPotential,
      double radialStep,
      double highestCore,
      double coreLeak) {
    this.rkMaxFactor = rkMaxFactor;
    this.cutoffRatio = cutoffRatio;
    this.cutoffFloor = cutoffFloor;
    this.lmaxPotential = lmaxPotential;
    this.radialStep = radialStep;
    this.highestCore = highestCore;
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
      case FINE -> above <= 1 ? 3 : above == 2 ? 2 : 1;
      case TIGHT -> above <= 1 ? 4 : above <= 3 ? 2 : 1;
    };
  }

  /**
   * The l to which a sphere of this R K_max is augmented. At tight precision it follows the element
   * as far as it can, so that it too stays the same from one volume to the next.
   */
  int lmax(Element element, double rkMax) {
    double wanted =
        this == TIGHT
            ? Math.max(rkMaxFactor * element.rkMax() + 1, rkMax - 2)
            : this == FINE ? rkMax + 1 : rkMax;
    return Math.clamp(Math.round(wanted), 5, 12);
  }
}
