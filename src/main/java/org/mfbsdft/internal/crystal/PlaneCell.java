package org.mfbsdft.internal.crystal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The standard cell of a sheet's plane lattice, or of a wire's line, with its zone.
 *
 * @param lattice primitive; its last vectors are unit vectors across the vacuum
 */
record PlaneCell(Lattice lattice, ZoneShape shape) {
  private static final double SAME = 1e-6;

  /** Takes all the symmetry of a structure that has this periodicity. */
  static PlaneCell of(Symmetry whole, Periodicity periodicity) {
    Lattice primitive = whole.primitiveCell().crystal().lattice();
    Lattice reduced = new Lattice(periodicity.basis(primitive).times(primitive.vectors()));
    List<Integer> crossing = periodicity.crossing(reduced);
    List<Vec3> vectors =
        IntStream.range(0, 3)
            .filter(axis -> !crossing.contains(axis))
            .mapToObj(reduced.vectors()::row)
            .sorted(Comparator.comparingDouble(Vec3::norm))
            .toList();
    List<Vec3> across = periodicity.across();
    Vec3 a = vectors.getFirst();
    if (vectors.size() == 1) {
      return named("LINE", new Mat3(a, across.get(0), across.get(1)));
    }
    Mat3 toCartesian = primitive.vectors().transpose();
    return ofSheet(
        a,
        vectors.get(1).times(a.dot(vectors.get(1)) < 0 ? -1 : 1),
        across.getFirst(),
        whole.primitiveOperations().stream()
            .map(op -> toCartesian.times(op.rotation()).times(toCartesian.inverse()))
            .toList());
  }

  /** From the two shortest vectors, at an acute angle, and the Cartesian rotations. */
  private static PlaneCell ofSheet(Vec3 a, Vec3 b, Vec3 normal, List<Mat3> rotations) {
    Optional<Mat3> mirror = Optional.empty();
    for (Mat3 rotation : rotations) {
      double flip = normal.dot(rotation.times(normal));
      double trace = Math.abs(Matrices.trace(rotation) - flip);
      if (rotation.determinant() * flip < 0) {
        mirror = Optional.of(rotation);
      } else if (Math.abs(trace - 1) < SAME) {
        return named("HEX2D", new Mat3(a, b.minus(a), normal));
      } else if (trace < SAME) {
        return named("SQR", new Mat3(a, b, normal));
      }
    }
    if (mirror.isEmpty()) {
      return withCorner("OBL", a, b, normal);
    }
    Vec3 image = mirror.get().times(a);
    if (image.cross(a).norm() > SAME * a.dot(a)) {
      return withCorner("CRECT", a, image.times(a.dot(image) < 0 ? -1 : 1), normal);
    }
    return a.dot(b) > SAME * a.dot(a)
        ? withCorner("CRECT", b, b.minus(a), normal)
        : named("RECT", new Mat3(a, b, normal));
  }

  /** The corners of a six-sided zone are those of the monoclinic lattice's. */
  private static PlaneCell withCorner(String name, Vec3 a, Vec3 b, Vec3 normal) {
    return new PlaneCell(
        new Lattice(new Mat3(a, b, normal)),
        new ZoneShape(
            name, ZoneShape.monoclinic(a.norm() / b.norm(), Math.cos(a.angleTo(b))).parameters()));
  }

  private static PlaneCell named(String name, Mat3 vectors) {
    return new PlaneCell(new Lattice(vectors), new ZoneShape(name, Map.of()));
  }
}
