package org.mfbsdft.internal.io.structure.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mfbsdft.internal.math.Vec3;

/**
 * The magnetic moments that a file gives.
 *
 * @param vectors Cartesian, one for each atom, in Bohr magnetons
 * @param binding whether they define the structure, as a magnetic space group's do. Others are a
 *     hint, which a method without spin may pass over.
 * @param place where the file gives them
 */
public record FileMoments(List<Vec3> vectors, boolean binding, Line place) {
  /** Moments are rounded to this, so that a file's noise does not lower the symmetry. */
  private static final double STEP = 0.01;

  /** A moment may stray this far from the common axis, in radians. */
  private static final double TILT = 0.02;

  public boolean areZero() {
    return vectors.stream().allMatch(vector -> vector.norm() < STEP / 2);
  }

  /** The moments along their common axis, whose largest Cartesian component is positive. */
  public List<Double> collinear() {
    Vec3 longest = Collections.max(vectors, Comparator.comparingDouble(Vec3::norm));
    double largest =
        Arrays.stream(longest.toArray())
            .boxed()
            .max(Comparator.comparingDouble(Math::abs))
            .orElseThrow();
    Vec3 axis = longest.times(Math.signum(largest) / longest.norm());
    for (int atom = 0; atom < vectors.size(); atom++) {
      Vec3 moment = vectors.get(atom);
      if (moment.cross(axis).norm() > TILT * moment.norm() + STEP) {
        throw place.error(
            "The magnetic moments are not collinear: that of atom "
                + (atom + 1)
                + " leaves the axis of the largest. Give collinear ones in magnetism.moments, or set that to false.");
      }
    }
    return vectors.stream()
        .map(moment -> Math.round(moment.dot(axis) / STEP) / (1 / STEP))
        .toList();
  }
}
