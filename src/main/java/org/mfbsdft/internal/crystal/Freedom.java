package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * Where a relaxation may move an atom.
 *
 * @param directions none to three Cartesian unit vectors, at right angles to each other
 */
public record Freedom(List<Vec3> directions) {
  private static final List<Vec3> AXES =
      List.of(Mat3.IDENTITY.a(), Mat3.IDENTITY.b(), Mat3.IDENTITY.c());

  public static final Freedom FULL = new Freedom(AXES);
  public static final Freedom NONE = new Freedom(List.of());

  /** Directions are the same within this angle in radians, as a file's cell has some noise. */
  private static final double SAME = 1e-3;

  /** Along these vectors and their sums. */
  public static Freedom along(List<Vec3> vectors) {
    // Starting from the axes again gives one line or plane the same directions, however it came.
    return spanning(AXES.stream().map(spanning(vectors)::allowed).toList());
  }

  /** At right angles to all these vectors. */
  public static Freedom normalTo(List<Vec3> vectors) {
    Freedom barred = spanning(vectors);
    return spanning(AXES.stream().map(axis -> axis.minus(barred.allowed(axis))).toList());
  }

  public boolean isFull() {
    return directions.size() == 3;
  }

  public boolean isAllOrNothing() {
    return isFull() || directions.isEmpty();
  }

  /** Whether the atom may move along this vector. */
  public boolean allows(Vec3 v) {
    return allowed(v).minus(v).norm() < SAME * v.norm();
  }

  /** The part of a force or of a move that is not fixed. */
  public Vec3 allowed(Vec3 v) {
    return isFull()
        ? v
        : directions.stream().map(d -> d.times(d.dot(v))).reduce(Vec3.ZERO, Vec3::plus);
  }

  /** That of the atom's image under a rotation of fractional coordinates. */
  public Freedom turned(Mat3 rotation, Lattice lattice) {
    return isAllOrNothing()
        ? this
        : along(
            directions.stream()
                .map(d -> lattice.cartesian(rotation.times(lattice.fractional(d))))
                .toList());
  }

  boolean isLike(Freedom other) {
    return directions.size() == other.directions.size()
        && (isAllOrNothing() || directions.stream().allMatch(other::allows));
  }

  /** Gram and Schmidt's method, which passes over a vector that adds next to nothing. */
  private static Freedom spanning(List<Vec3> vectors) {
    List<Vec3> found = new ArrayList<>();
    for (Vec3 vector : vectors) {
      Vec3 rest = vector.minus(new Freedom(found).allowed(vector));
      if (rest.norm() > SAME) {
        found.add(rest.times(1 / rest.norm()));
      }
    }
    return found.size() == 3 ? FULL : new Freedom(List.copyOf(found));
  }
}
