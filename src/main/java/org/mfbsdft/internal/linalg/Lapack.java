package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.mfbsdft.internal.core.CalculationException;

/** Factorisations and eigenproblems of Hermitian matrices, given by their lower triangle. */
public final class Lapack {
  /** Work columns for LAPACK's blocked algorithms. */
  private static final int BLOCK = 66;

  private static final double EIGENVALUE_TOLERANCE = 1e-12;

  private Lapack() {}

  /** Replaces A by its Cholesky factor, and tells whether A was positive definite. */
  public static boolean tryCholesky(NativeMatrix a) {
    int info = Backends.get().potrf(a);
    check("potrf", Math.min(info, 0), a);
    return info == 0;
  }

  /** Replaces A by its eigenvectors, by zheevd or dsyevd, and returns the rising eigenvalues. */
  public static double[] diagonalise(NativeMatrix a) {
    long n = a.rows();
    if (n == 0) {
      return new double[0];
    }
    try (Arena arena = Arena.ofConfined()) {
      NativeMatrix values = NativeMatrix.zeros(arena, Numbers.REAL, a.rows(), 1);
      long divide = 2 * n * n + 6 * n + 1;
      Workspace work =
          a.numbers() == Numbers.REAL
              ? Workspace.of(arena, a, divide + BLOCK * (n + BLOCK), 0, 5 * n + 3)
              : Workspace.of(arena, a, n * n + BLOCK * (n + BLOCK), divide, 5 * n + 3);
      check("heevd", Backends.get().heevd(a, values, work), a);
      return finite("heevd", values, a);
    }
  }

  /**
   * The lowest solutions of H x = ε S x, as many as {@code vectors} has columns. H is destroyed.
   *
   * @param factor the Cholesky factor of S
   */
  public static double[] lowest(NativeMatrix h, NativeMatrix factor, NativeMatrix vectors) {
    long n = h.rows();
    check("hegst", Backends.get().hegst(h, factor), h);
    try (Arena arena = Arena.ofConfined()) {
      NativeMatrix values = NativeMatrix.zeros(arena, Numbers.REAL, h.rows(), 1);
      MemorySegment support = arena.allocate(ValueLayout.JAVA_INT, 2 * n + 1);
      Workspace work = Workspace.of(arena, h, BLOCK * (n + BLOCK), 24 * n, 10 * n);
      check(
          "heevr",
          Backends.get().heevr(h, values, vectors, EIGENVALUE_TOLERANCE, support, work),
          h);
      if (support.get(ValueLayout.JAVA_INT, 0) != vectors.columns()) {
        throw failure("heevr", "found too few eigenvalues", h);
      }
      Blas.solveTriangular(factor, Op.ADJOINT, vectors);
      return finite("heevr", values.rows(0, vectors.columns()), h);
    }
  }

  private static double[] finite(String routine, NativeMatrix values, NativeMatrix a) {
    double[] result = values.toHeap().data();
    for (double value : result) {
      if (!Double.isFinite(value)) {
        throw failure(routine, "gave an eigenvalue that is not finite", a);
      }
    }
    return result;
  }

  private static void check(String routine, int info, NativeMatrix a) {
    if (info != 0) {
      throw failure(routine, "failed with info = " + info, a);
    }
  }

  private static CalculationException failure(String routine, String what, NativeMatrix a) {
    String name = a.numbers() == Numbers.REAL ? "d" + routine.replace("he", "sy") : "z" + routine;
    return new CalculationException(
        "LAPACK's "
            + name
            + " "
            + what
            + " on a matrix of order "
            + a.rows()
            + ". Run `mfbsdft doctor` to test the library.");
  }
}
