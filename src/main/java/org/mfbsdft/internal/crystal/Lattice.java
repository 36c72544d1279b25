package org.mfbsdft.internal.crystal;

import java.util.function.UnaryOperator;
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

  /** The lattice of what a function makes of each vector. */
  Lattice mapped(UnaryOperator<Vec3> change) {
    return new Lattice(
        new Mat3(change.apply(vectors.a()), change.apply(vectors.b()), change.apply(vectors.c())));
  }

  /** The lattice whose vectors are (1 + strain) times these. */
  public Lattice strained(Mat3 strain) {
    return mapped(v -> v.plus(strain.times(v)));
  }

  /** The Cartesian form of a rotation of fractional coordinates. */
  public Mat3 cartesian(Mat3 rotation) {
    return vectors.transpose().times(rotation).times(vectors.transpose().inverse());
  }

  /** The reciprocal lattice, 2π included. */
  public Lattice reciprocal() {
    return new Lattice(vectors.inverse().transpose().times(2 * Math.PI));
  }
}
