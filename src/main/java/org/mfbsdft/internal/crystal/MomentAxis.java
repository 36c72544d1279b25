package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The axis of a collinear magnet, to which spin-orbit coupling ties its lattice. An operation that
 * keeps the axis as an axial vector remains a symmetry. One that reverses it remains so together
 * with time reversal, which alone is none.
 *
 * @param direction a Cartesian unit vector
 * @param symmetry the crystal's, with the {@link Symmetry#kRotations} that remain
 */
public record MomentAxis(Vec3 direction, Symmetry symmetry) {
  /** An axis whose image is this near is moved onto the line or plane of symmetry. */
  private static final double NEAR = 1e-3;

  private static final double SAME = 1e-8;

  /** For a Cartesian direction of any length but zero. */
  public static MomentAxis of(Symmetry symmetry, Vec3 given) {
    Mat3 toCartesian = symmetry.crystal().lattice().vectors().transpose();
    List<Mat3> rotations =
        symmetry.operations().subList(0, symmetry.rotationCount()).stream()
            .map(SymmetryOperation::rotation)
            .toList();
    List<Mat3> turns =
        rotations.stream()
            .map(
                own -> toCartesian.times(own).times(toCartesian.inverse()).times(own.determinant()))
            .toList();
    Vec3 axis = given.times(1 / given.norm());
    // The near operations may not yet form a group; those of the first mean do.
    for (int pass = 0; pass < 3; pass++) {
      Vec3 sum = Vec3.ZERO;
      for (Mat3 turn : turns) {
        sum = sum.plus(turn.times(axis).times(sign(turn, axis, NEAR)));
      }
      axis = sum.times(1 / sum.norm());
    }
    List<Mat3> maps = new ArrayList<>();
    for (int i = 0; i < turns.size(); i++) {
      int sign = sign(turns.get(i), axis, SAME);
      if (sign != 0) {
        maps.add(Matrices.round(rotations.get(i).transpose().times(sign)));
      }
    }
    return new MomentAxis(axis, new Symmetry(symmetry, maps));
  }

  /** 1 if a turn keeps an axis, −1 if it reverses it, and else 0. */
  private static int sign(Mat3 turn, Vec3 axis, double tolerance) {
    Vec3 image = turn.times(axis);
    return image.cross(axis).norm() < tolerance ? (int) Math.signum(image.dot(axis)) : 0;
  }
}
