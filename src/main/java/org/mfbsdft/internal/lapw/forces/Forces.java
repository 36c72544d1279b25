package org.mfbsdft.internal.lapw.forces;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The forces in Hartree per Bohr, Cartesian.
 *
 * @param byAtom without their mean, since moving the whole crystal costs nothing
 * @param drift their sum before that was taken out, which shows their error
 * @param stress (1/Ω) dE/dε, if it was asked for
 */
public record Forces(List<Vec3> byAtom, Vec3 drift, Optional<Mat3> stress) {
  /** The same with a stress. */
  public Forces with(Mat3 tensor) {
    return new Forces(byAtom, drift, Optional.of(tensor));
  }

  /**
   * Joins the parts, and gives them the crystal's symmetry.
   *
   * @param ofStates three components for each atom, summed over the irreducible k-points
   * @param ofSites as {@link FieldForces} gives them
   */
  public static Forces of(Geometry geometry, double[] ofStates, List<Vec3> ofSites) {
    Vec3[] raw = new Vec3[geometry.atoms()];
    Arrays.setAll(raw, a -> Vec3.fromArray(Arrays.copyOfRange(ofStates, 3 * a, 3 * a + 3)));
    for (int s = 0; s < ofSites.size(); s++) {
      int atom = geometry.sites().get(s).atom();
      raw[atom] = raw[atom].plus(ofSites.get(s));
    }

    Vec3[] forces = new Vec3[raw.length];
    Arrays.fill(forces, Vec3.ZERO);
    for (SymmetryOperation op : geometry.operations()) {
      Mat3 share =
          geometry.lattice().cartesian(op.rotation()).times(1.0 / geometry.operations().size());
      for (int a = 0; a < raw.length; a++) {
        forces[op.atomImages()[a]] = forces[op.atomImages()[a]].plus(share.times(raw[a]));
      }
    }
    Vec3 drift = Arrays.stream(forces).reduce(Vec3.ZERO, Vec3::plus);
    return new Forces(
        Arrays.stream(forces).map(f -> f.minus(drift.times(1.0 / raw.length))).toList(),
        drift,
        Optional.empty());
  }
}
