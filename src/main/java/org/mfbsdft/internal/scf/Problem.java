package org.mfbsdft.internal.scf;

import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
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

  public Occupancy occupancy() {
    return new Occupancy(
        basis.valenceElectrons(), polarised ? Occupancy.Kind.COLLINEAR : Occupancy.Kind.PAIRED);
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
