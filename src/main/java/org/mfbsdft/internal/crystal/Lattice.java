package org.mfbsdft.internal.crystal;

import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Three lattice vectors as rows: in Bohr, or in 1/Bohr for a reciprocal lattice. */
public record Lattice(Mat3 vectors) {
  public Vec3 cartesian(Vec3 fractional) {
    return vectors.combine(fractional);
  }

  public Vec3 fractional(Vec3 cartesian) {
    return vectors.inverse().combine(cartesian);
  }

  public double volume() {
    return Math.abs(vectors.determinant());
  }

  /** The reciprocal lattice, 2π included. */
  public Lattice reciprocal() {
    return new Lattice(vectors.inverse().transpose().times(2 * Math.PI));
  }
}
