package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The strains that keep a crystal's symmetry. */
public final class Strains {
  private Strains() {}

  /**
   * An orthonormal basis of those that act within some orthonormal directions, which the symmetry
   * must keep.
   */
  public static List<Mat3> allowed(
      Lattice lattice, List<SymmetryOperation> operations, List<Vec3> directions) {
    List<Mat3> rotations =
        operations.stream()
            .map(SymmetryOperation::rotation)
            .distinct()
            .map(lattice::cartesian)
            .toList();
    List<Mat3> basis = new ArrayList<>();
    for (int i = 0; i < directions.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Mat3 shear = Mat3.outer(directions.get(i), directions.get(j));
        Mat3 unit = shear.plus(shear.transpose()).times(0.5 / rotations.size());
        Mat3 mean =
            rotations.stream()
                .map(r -> r.times(unit).times(r.transpose()))
                .reduce(Mat3.ZERO, Mat3::plus);
        Mat3 rest = mean.plus(within(basis, mean).times(-1));
        if (rest.dot(rest) > 1e-4) {
          basis.add(rest.times(1 / Math.sqrt(rest.dot(rest))));
        }
      }
    }
    return List.copyOf(basis);
  }

  /** The part of a tensor that an orthonormal basis spans. */
  public static Mat3 within(List<Mat3> basis, Mat3 tensor) {
    return sum(basis, basis.stream().mapToDouble(tensor::dot).toArray());
  }

  /** The tensor that has these components in a basis. */
  public static Mat3 sum(List<Mat3> basis, double[] components) {
    return IntStream.range(0, basis.size())
        .mapToObj(i -> basis.get(i).times(components[i]))
        .reduce(Mat3.ZERO, Mat3::plus);
  }
}
