package org.mfbsdft.internal.math;

import java.util.Arrays;
import java.util.List;

/** A 3 x 3 matrix, given by its rows. */
public record Mat3(Vec3 a, Vec3 b, Vec3 c) {
  public static final Mat3 IDENTITY =
      new Mat3(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

  public static final Mat3 ZERO = IDENTITY.times(0);

  public Vec3 row(int index) {
    return index == 0 ? a : index == 1 ? b : c;
  }

  public double get(int row, int column) {
    return row(row).get(column);
  }

  public Vec3 times(Vec3 v) {
    return new Vec3(a.dot(v), b.dot(v), c.dot(v));
  }

  public Mat3 times(Mat3 other) {
    return new Mat3(other.combine(a), other.combine(b), other.combine(c));
  }

  public Mat3 times(double factor) {
    return new Mat3(a.times(factor), b.times(factor), c.times(factor));
  }

  /** The rows weighted by the components of v: the transpose times v. */
  public Vec3 combine(Vec3 v) {
    return a.times(v.x()).plus(b.times(v.y())).plus(c.times(v.z()));
  }

  public List<Vec3> rows() {
    return List.of(a, b, c);
  }

  /** The inverse of {@link #rows}. */
  public static Mat3 ofRows(List<Vec3> rows) {
    return new Mat3(rows.get(0), rows.get(1), rows.get(2));
  }

  /** The rows. */
  public double[][] toArrays() {
    return new double[][] {a.toArray(), b.toArray(), c.toArray()};
  }

  /** The inverse of {@link #toArrays}. */
  public static Mat3 fromArrays(double[][] rows) {
    return new Mat3(Vec3.fromArray(rows[0]), Vec3.fromArray(rows[1]), Vec3.fromArray(rows[2]));
  }

  public Mat3 plus(Mat3 other) {
    return new Mat3(a.plus(other.a), b.plus(other.b), c.plus(other.c));
  }

  /** The sum of the products of the elements. */
  public double dot(Mat3 other) {
    return a.dot(other.a) + b.dot(other.b) + c.dot(other.c);
  }

  /** The greatest size of an element. */
  public double largest() {
    return Arrays.stream(toArrays())
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  public double trace() {
    return dot(IDENTITY);
  }

  /** The matrix u vᵀ. */
  public static Mat3 outer(Vec3 u, Vec3 v) {
    return new Mat3(v.times(u.x()), v.times(u.y()), v.times(u.z()));
  }

  public Mat3 transpose() {
    return new Mat3(
        new Vec3(a.x(), b.x(), c.x()),
        new Vec3(a.y(), b.y(), c.y()),
        new Vec3(a.z(), b.z(), c.z()));
  }

  public double determinant() {
    return a.dot(b.cross(c));
  }

  public Mat3 inverse() {
    return new Mat3(b.cross(c), c.cross(a), a.cross(b)).transpose().times(1 / determinant());
  }
}
