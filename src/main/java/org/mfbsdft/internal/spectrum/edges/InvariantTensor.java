package org.mfbsdft.internal.spectrum.edges;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.points.LittleGroup;

/**
 * A symmetric tensor T that a little group keeps, from its values u·Tu along the fewest directions:
 * one at a cubic point, and six with no symmetry. Each value is the product of T with the group's
 * mean of u uᵀ, and those means span the tensors that can occur.
 */
final class InvariantTensor {
  /** A direction counts if this much of the square of its mean is new. */
  private static final double NEW = 0.02;

  /** A principal value, with its unit vector. */
  record Axis(double value, Vec3 direction) {}

  private final LittleGroup group;
  private final List<Vec3> directions = new ArrayList<>();
  private final List<RealMatrix> means = new ArrayList<>();

  InvariantTensor(LittleGroup group) {
    this.group = group;
    List<Vec3> frame = new ArrayList<>(group.freeDirections());
    frame.addAll(group.crossDirections());
    List<Vec3> candidates = new ArrayList<>(frame);
    for (int i = 0; i < frame.size(); i++) {
      for (int j = 0; j < i; j++) {
        candidates.add(frame.get(i).plus(frame.get(j)).times(Math.sqrt(0.5)));
      }
    }
    double volume = 1;
    for (Vec3 candidate : candidates) {
      means.add(mean(candidate));
      double wider = overlaps().getDeterminant();
      if (wider > NEW * volume) {
        directions.add(candidate);
        volume = wider;
      } else {
        means.removeLast();
      }
    }
  }

  List<Vec3> directions() {
    return directions;
  }

  /** Whether symmetry gives a direction the value of one of the {@link #directions}. */
  boolean includes(Vec3 direction) {
    RealMatrix mean = mean(direction);
    return means.stream().anyMatch(known -> known.subtract(mean).getFrobeniusNorm() < 1e-3);
  }

  /**
   * The axes, but those across a vacuum, of the tensor that has these values along the {@link
   * #directions}.
   */
  List<Axis> axes(double[] values) {
    RealVector parts = overlaps().getSolver().solve(new ArrayRealVector(values));
    RealMatrix tensor = new Array2DRowRealMatrix(3, 3);
    for (int i = 0; i < values.length; i++) {
      tensor = tensor.add(means.get(i).scalarMultiply(parts.getEntry(i)));
    }
    EigenDecompositionSymmetric principal = new EigenDecompositionSymmetric(tensor);
    return IntStream.range(0, 3)
        .mapToObj(
            p ->
                new Axis(
                    principal.getEigenvalue(p),
                    Vec3.fromArray(principal.getEigenvector(p).toArray())))
        .filter(
            axis ->
                group.closed().stream().allMatch(unit -> Math.abs(unit.dot(axis.direction)) < 0.5))
        .toList();
  }

  private RealMatrix mean(Vec3 direction) {
    RealMatrix sum = new Array2DRowRealMatrix(3, 3);
    for (Mat3 rotation : group.rotations()) {
      RealVector image = new ArrayRealVector(rotation.times(direction).toArray());
      sum = sum.add(image.outerProduct(image));
    }
    return sum.scalarMultiply(1.0 / group.rotations().size());
  }

  private LUDecomposition overlaps() {
    RealMatrix overlaps = new Array2DRowRealMatrix(means.size(), means.size());
    for (int i = 0; i < means.size(); i++) {
      for (int j = 0; j < means.size(); j++) {
        overlaps.setEntry(i, j, means.get(i).multiply(means.get(j)).getTrace());
      }
    }
    return new LUDecomposition(overlaps);
  }
}
