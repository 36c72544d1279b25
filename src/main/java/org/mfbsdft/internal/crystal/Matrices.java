package org.mfbsdft.internal.crystal;

import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Arithmetic on vectors and matrices whose entries are whole numbers or simple fractions. */
final class Matrices {
  private Matrices() {}

  /** The nearest whole numbers; never a negative zero, so that results can be compared. */
  static Vec3 round(Vec3 v) {
    return new Vec3(Math.rint(v.x()) + 0.0, Math.rint(v.y()) + 0.0, Math.rint(v.z()) + 0.0);
  }

  static Mat3 round(Mat3 m) {
    return new Mat3(round(m.a()), round(m.b()), round(m.c()));
  }

  static boolean isWhole(Vec3 v) {
    return v.centred().norm() < 1e-6;
  }

  static boolean isWhole(Mat3 m) {
    return isWhole(m.a()) && isWhole(m.b()) && isWhole(m.c());
  }

  /** Whether two matrices of small numbers are equal but for rounding. */
  static boolean equal(Mat3 m, Mat3 n) {
    return m.a().minus(n.a()).norm() < 1e-6
        && m.b().minus(n.b()).norm() < 1e-6
        && m.c().minus(n.c()).norm() < 1e-6;
  }

  static double trace(Mat3 m) {
    return m.a().x() + m.b().y() + m.c().z();
  }

  static double lengthProduct(Mat3 m) {
    return m.a().norm() * m.b().norm() * m.c().norm();
  }

  static Mat3 plus(Mat3 m, Mat3 n) {
    return new Mat3(m.a().plus(n.a()), m.b().plus(n.b()), m.c().plus(n.c()));
  }

  static Mat3 diagonal(double x, double y, double z) {
    return new Mat3(new Vec3(x, 0, 0), new Vec3(0, y, 0), new Vec3(0, 0, z));
  }

  /** A rotation of fractional coordinates, in the cell whose vectors are the rows of basis. */
  static Mat3 inBasis(Mat3 rotation, Mat3 basis) {
    Mat3 columns = basis.transpose();
    return columns.inverse().times(rotation).times(columns);
  }

  /** A basis of the lattice that unit vectors and these multiples of 1 / denominator generate. */
  static Mat3 span(List<Vec3> translations, int denominator) {
    long[][] rows = {{denominator, 0, 0}, {0, denominator, 0}, {0, 0, denominator}};
    for (Vec3 translation : translations) {
      Vec3 scaled = round(translation.times(denominator));
      long[] extra = {(long) scaled.x(), (long) scaled.y(), (long) scaled.z()};
      for (int axis = 0; axis < 3; axis++) {
        while (extra[axis] != 0) {
          long quotient = rows[axis][axis] / extra[axis];
          long[] remainder = new long[3];
          for (int j = axis; j < 3; j++) {
            remainder[j] = rows[axis][j] - quotient * extra[j];
            if (j > axis) {
              remainder[j] %= denominator;
            }
          }
          rows[axis] = extra;
          extra = remainder;
        }
      }
    }
    Vec3[] basis = new Vec3[3];
    for (int i = 0; i < 3; i++) {
      basis[i] = new Vec3((double) rows[i][0], (double) rows[i][1], (double) rows[i][2]);
    }
    return new Mat3(basis[0], basis[1], basis[2]).times(1.0 / denominator);
  }
}
