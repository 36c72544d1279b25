package org.mfbsdft.internal.scf;

import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.method.Method;
import org.mfbsdft.internal.scf.method.MethodOptions;

/**
 * Everything that defines a self-consistent calculation.
 *
 * @param polarised whether each spin has bands of its own, starting from the atoms' moments
 * @param slopes those that are wanted at the end, of a method with an energy
 */
public record Problem(
    Symmetry symmetry,
    KMesh mesh,
    BasisPlan basis,
    MethodOptions method,
    ScfOptions scf,
    boolean polarised,
    Slopes slopes) {
  /** Rounding in single precision would keep the loop from a tolerance below this. */
  private static final double LEAST_IN_SINGLE = 5e-6;

  /**
   * Above this R K_max the overlap is so nearly singular that such rounding disturbs the last
   * iterations.
   */
  private static final double MOST_IN_SINGLE = 9.6;

  /** Derivatives of the energy. */
  public enum Slopes {
    NONE,
    FORCES,
    FORCES_AND_STRESS
  }

  /** A problem without spin and forces. */
  public Problem(
      Symmetry symmetry, KMesh mesh, BasisPlan basis, MethodOptions method, ScfOptions scf) {
    this(symmetry, mesh, basis, method, scf, false, Slopes.NONE);
  }

  /** The same without forces. */
  public Problem withoutSlopes() {
    return new Problem(symmetry, mesh, basis, method, scf, polarised, Slopes.NONE);
  }

  /** Those that the iterative solver's corrections need. */
  public Digits digits() {
    double radius = basis.species().stream().mapToDouble(Species::radius).max().orElseThrow();
    return scf.tolerance() < LEAST_IN_SINGLE || radius * basis.planeWaveCutoff() > MOST_IN_SINGLE
        ? Digits.DOUBLE
        : Digits.SINGLE;
  }

  public Occupancy occupancy() {
    return new Occupancy(
        basis.valenceElectrons() - basis.charge(),
        polarised ? Occupancy.Kind.COLLINEAR : Occupancy.Kind.PAIRED);
  }

  /** The eigenproblems of an iteration: one for each irreducible k-point and spin channel. */
  public int entries() {
    return mesh.points().size() * occupancy().channels();
  }

  /** The poles of each state. */
  public int poleCount() {
    return Method.of(method).poleCount();
  }

  /** The bands that the first iteration solves for. */
  public int firstBandCount() {
    Crystal crystal = symmetry.crystal();
    double moment = crystal.atoms().stream().mapToDouble(Atom::moment).sum();
    return occupancy().filledBands()
        + (int) Math.ceil(Math.abs(moment) / 2)
        + Method.of(method).emptyBands(crystal.atoms().size());
  }
}
