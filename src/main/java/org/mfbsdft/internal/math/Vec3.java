package org.mfbsdft.internal.math;

/** A vector of three components, Cartesian or fractional as its holder says. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  public Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  /** The inverse of {@link #toArray}. */
  public static Vec3 fromArray(double[] values) {
    return new Vec3(values[0], values[1], values[2]);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** In radians. */
  public double angleTo(Vec3 other) {
    return Math.atan2(cross(other).norm(), dot(other));
  }

  /** The equivalent fractional vector with components in [-1/2, 1/2]. */
  public Vec3 centred() {
    return new Vec3(x - Math.rint(x), y - Math.rint(y), z - Math.rint(z));
  }
}
