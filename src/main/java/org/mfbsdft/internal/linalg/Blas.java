package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;

/** Matrix products. Of a Hermitian or triangular matrix only the lower triangle counts. */
public final class Blas {
  private Blas() {}

  /** C = alpha op(A) op(B) + beta C. */
  public static void multiply(
      double alpha, NativeMatrix a, Op opA, NativeMatrix b, Op opB, double beta, NativeMatrix c) {
    require(
        rows(a, opA) == c.rows()
            && columns(b, opB) == c.columns()
            && columns(a, opA) == rows(b, opB)
            && a.numbers() == c.numbers()
            && b.numbers() == c.numbers());
    if (c.rows() > 0 && c.columns() > 0) {
      if (columns(a, opA) > 0) {
        call("gemm", c, opA, opB, c.rows(), c.columns(), columns(a, opA), alpha, a, b, beta, c);
      } else {
        Matrix zeros = Matrix.zeros(c.numbers(), c.rows(), c.columns());
        c.set(beta == 0 ? zeros : zeros.plus(beta, c.toHeap()));
      }
    }
  }

  /** The product op(A) op(B) as a new matrix. */
  public static NativeMatrix product(Arena arena, NativeMatrix a, Op opA, NativeMatrix b, Op opB) {
    NativeMatrix c = NativeMatrix.unset(arena, a.numbers(), rows(a, opA), columns(b, opB));
    multiply(1, a, opA, b, opB, 0, c);
    return c;
  }

  /** C = A B, where B is real and A and C may be complex. */
  public static void multiplyByReal(NativeMatrix a, NativeMatrix b, NativeMatrix c) {
    multiply(1, a.asReal(), Op.PLAIN, b, Op.PLAIN, 0, c.asReal());
  }

  /** C = A B, for a Hermitian A. */
  public static void multiplyHermitian(NativeMatrix a, NativeMatrix b, NativeMatrix c) {
    require(fits(a, b) && fits(a, c) && b.columns() == c.columns());
    if (c.rows() > 0 && c.columns() > 0) {
      call("hemm", c, 'L', 'L', c.rows(), c.columns(), 1.0, a, b, 0.0, c);
    }
  }

  /** C += A A†. */
  public static void addOuterProduct(NativeMatrix a, NativeMatrix c) {
    require(a.rows() == c.rows() && c.rows() == c.columns() && a.numbers() == c.numbers());
    if (a.rows() > 0 && a.columns() > 0) {
      call("herk", c, 'L', Op.PLAIN, c.rows(), a.columns(), 1.0, a, 1.0, c);
    }
  }

  /** B = op(L)⁻¹ B. */
  public static void solveTriangular(NativeMatrix l, Op op, NativeMatrix b) {
    require(fits(l, b));
    if (b.rows() > 0 && b.columns() > 0) {
      call("trsm", b, 'L', 'L', op, 'N', b.rows(), b.columns(), 1.0, l, b);
    }
  }

  private static void call(String routine, NativeMatrix result, Object... arguments) {
    Backends.get().call(Fortran.name(routine, result.numbers()), arguments);
  }

  private static boolean fits(NativeMatrix square, NativeMatrix other) {
    return square.rows() == square.columns()
        && square.rows() == other.rows()
        && square.numbers() == other.numbers();
  }

  private static int rows(NativeMatrix matrix, Op op) {
    return op == Op.PLAIN ? matrix.rows() : matrix.columns();
  }

  private static int columns(NativeMatrix matrix, Op op) {
    return op == Op.PLAIN ? matrix.columns() : matrix.rows();
  }

  private static void require(boolean shapesFit) {
    if (!shapesFit) {
      throw new IllegalArgumentException("the matrices of a product do not fit each other");
    }
  }
}
