package org.mfbsdft.internal.crystal;

import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The map x → rotation · x + translation of fractional coordinates.
 *
 * @param rotation a matrix of whole numbers
 * @param atomImages atom i lands on atom {@code atomImages[i]}, up to a lattice vector
 */
public record SymmetryOperation(Mat3 rotation, Vec3 translation, int[] atomImages) {
  /** The image of a fractional position. */
  public Vec3 apply(Vec3 position) {
    return rotation.times(position).plus(translation);
  }
}
