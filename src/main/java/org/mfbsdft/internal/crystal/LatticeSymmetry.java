package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The rotations that map a lattice onto itself. */
final class LatticeSymmetry {
  private LatticeSymmetry() {}

  /** The rotations of a reduced lattice that hold within a tolerance in Bohr, identity first. */
  static List<Mat3> rotations(Lattice reduced, double tolerance) {
    Mat3 cell = reduced.vectors();
    List<Vec3> forB = asLongAs(cell.b(), reduced, tolerance);
    List<Vec3> forC = asLongAs(cell.c(), reduced, tolerance);
    List<Mat3> rotations = new ArrayList<>();
    for (Vec3 a : asLongAs(cell.a(), reduced, tolerance)) {
      for (Vec3 b : forB) {
        if (!sameAngle(cell.a(), cell.b(), cell.combine(a), cell.combine(b), tolerance)) {
          continue;
        }
        for (Vec3 c : forC) {
          if (Math.abs(a.dot(b.cross(c))) == 1
              && sameAngle(cell.a(), cell.c(), cell.combine(a), cell.combine(c), tolerance)
              && sameAngle(cell.b(), cell.c(), cell.combine(b), cell.combine(c), tolerance)) {
            boolean identity = a.x() + b.y() + c.z() == 3;
            rotations.add(identity ? 0 : rotations.size(), new Mat3(a, b, c).transpose());
          }
        }
      }
    }
    return rotations;
  }

  /** The lattice strained, without turning it, so that it has this group exactly. */
  static Lattice symmetrise(Lattice lattice, List<SymmetryOperation> group) {
    Mat3 cell = lattice.vectors();
    Mat3 sum = Matrices.diagonal(0, 0, 0);
    for (SymmetryOperation operation : group) {
      Mat3 turned = operation.rotation().transpose().times(cell);
      sum = Matrices.plus(sum, turned.times(turned.transpose()));
    }
    Mat3 inverse = cell.inverse();
    Mat3 square = inverse.times(sum.times(1.0 / group.size())).times(inverse.transpose());
    // Newton's square root; the strain is so near 1 that four steps reach rounding.
    Mat3 strain = Mat3.IDENTITY;
    for (int step = 0; step < 4; step++) {
      strain = Matrices.plus(strain, square.times(strain.inverse())).times(0.5);
    }
    return new Lattice(cell.times(strain));
  }

  private static List<Vec3> asLongAs(Vec3 vector, Lattice reduced, double tolerance) {
    List<Vec3> found = new ArrayList<>();
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        for (int k = -1; k <= 1; k++) {
          Vec3 candidate = new Vec3(i, j, k);
          if (Math.abs(reduced.cartesian(candidate).norm() - vector.norm()) <= tolerance) {
            found.add(candidate);
          }
        }
      }
    }
    return found;
  }

  private static boolean sameAngle(Vec3 u, Vec3 v, Vec3 turnedU, Vec3 turnedV, double tolerance) {
    double change = u.angleTo(v) - turnedU.angleTo(turnedV);
    return change * change * u.norm() * v.norm() <= tolerance * tolerance;
  }
}
