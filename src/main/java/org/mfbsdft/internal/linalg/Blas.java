package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;

/** Matrix products. Of a Hermitian or triangular matrix only the lower triangle counts. */
public final class Blas {
  /**
   * With both factors transposed, the AVX-512 sgemm of OpenBLAS 0.3.34 stores the rows beyond a
   * multiple of this through a static table. Two threads then write to each other's places.
   */
  private static final int SAFE_ROWS = 4;

  private Blas() {}

  /** C = alpha op(A) op(B) + beta C. */
  public static void multiply(
      double alpha, NativeMatrix a, Op opA, NativeMatrix b, Op opB, double beta, NativeMatrix c) {
    require(
        rows(a, opA) == c.rows()
            && columns(b, opB) == c.columns()
            && columns(a, opA) == rows(b, opB)
            && alike(a, c)
            && alike(b, c));
    int odd = c.rows() % SAFE_ROWS;
    if (odd > 0
        && opA != Op.PLAIN
        && opB != Op.PLAIN
        && c.digits() == Digits.SINGLE
        && c.numbers() == Numbers.REAL) {
      int even = c.rows() - odd;
      multiply(alpha, a.columns(0, even), opA, b, opB, beta, c.rows(0, even));
      try (Arena arena = Scratch.open()) {
        multiply(
            alpha,
            a.columns(even, odd).toHeap().adjoint().in(arena, Digits.SINGLE),
            Op.PLAIN,
            b,
            opB,
            beta,
            c.rows(even, odd));
      }
    } else if (c.rows() > 0 && c.columns() > 0) {
      if (columns(a, opA) > 0) {
        int inner = columns(a, opA);
        call(
            "gemm",
            c,
            2.0 * inner,
            opA,
            opB,
            c.rows(),
            c.columns(),
            inner,
            scalar(alpha, c),
            a,
            b,
            scalar(beta, c),
            c);
      } else if (beta != 1) {
        Matrix zeros = Matrix.zeros(c.numbers(), c.rows(), c.columns());
        c.set(beta == 0 ? zeros : zeros.plus(beta, c.toHeap()));
      }
    }
  }

  /** The product op(A) op(B) as a new matrix. */
  public static NativeMatrix product(Arena arena, NativeMatrix a, Op opA, NativeMatrix b, Op opB) {
    NativeMatrix c = a.alike(arena, rows(a, opA), columns(b, opB));
    multiply(1, a, opA, b, opB, 0, c);
    return c;
  }

  /** C = A B, where B is real and A and C may be complex. */
  public static void multiplyByReal(NativeMatrix a, NativeMatrix b, NativeMatrix c) {
    multiply(1, a.asReal(), Op.PLAIN, b, Op.PLAIN, 0, c.asReal());
  }

  /** H B as a new matrix. */
  public static NativeMatrix timesHermitian(Arena arena, NativeMatrix h, NativeMatrix b) {
    require(fits(h, b));
    NativeMatrix c = b.alike(arena, b.rows(), b.columns());
    call(
        "hemm",
        c,
        2.0 * h.rows(),
        'L',
        'L',
        c.rows(),
        c.columns(),
        scalar(1, c),
        h,
        b,
        scalar(0, c),
        c);
    return c;
  }

  /** y += A x, for a column x. */
  public static void addTimes(NativeMatrix a, NativeMatrix x, NativeMatrix y) {
    call(
        "gemv",
        y,
        2.0 * x.rows(),
        Op.PLAIN,
        a.rows(),
        a.columns(),
        scalar(1, y),
        a,
        x.memory(),
        1,
        scalar(1, y),
        y.memory(),
        1);
  }

  /** C += A B†, which is Hermitian. Little above its lower triangle is written. */
  public static void addLowerProduct(NativeMatrix a, NativeMatrix b, NativeMatrix c) {
    int size = c.rows();
    for (int first = 0, width = Math.max(64, Math.ceilDiv(size, 4)); first < size; first += width) {
      int count = Math.min(width, size - first);
      multiply(
          1,
          a.rows(first, size - first),
          Op.PLAIN,
          b.rows(first, count),
          Op.ADJOINT,
          1,
          c.block(first, first, size - first, count));
    }
  }

  /** C += A A†. */
  public static void addOuterProduct(NativeMatrix a, NativeMatrix c) {
    require(a.rows() == c.rows() && c.rows() == c.columns() && alike(a, c));
    if (a.rows() > 0 && a.columns() > 0) {
      call(
          "herk",
          c,
          a.columns(),
          'L',
          Op.PLAIN,
          c.rows(),
          a.columns(),
          scalar(1, c),
          a,
          scalar(1, c),
          c);
    }
  }

  /** B = op(L)⁻¹ B. */
  public static void solveTriangular(NativeMatrix l, Op op, NativeMatrix b) {
    solveTriangular(1, l, op, b);
  }

  /** B = alpha op(L)⁻¹ B. */
  public static void solveTriangular(double alpha, NativeMatrix l, Op op, NativeMatrix b) {
    require(fits(l, b));
    if (b.rows() > 0 && b.columns() > 0) {
      call("trsm", b, b.rows(), 'L', 'L', op, 'N', b.rows(), b.columns(), scalar(alpha, b), l, b);
    }
  }

  /**
   * @param each the operations for an element of the result, if that is real
   */
  private static void call(String routine, NativeMatrix result, double each, Object... arguments) {
    Lapack.count(result, each * result.rows() * result.columns());
    Backends.get().call(Fortran.name(routine, result), arguments);
  }

  private static Object scalar(double value, NativeMatrix result) {
    if (result.digits() == Digits.SINGLE) {
      return (float) value;
    }
    return value;
  }

  private static boolean alike(NativeMatrix one, NativeMatrix other) {
    return one.numbers() == other.numbers() && one.digits() == other.digits();
  }

  private static boolean fits(NativeMatrix square, NativeMatrix other) {
    return square.rows() == square.columns()
        && square.rows() == other.rows()
        && alike(square, other);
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
