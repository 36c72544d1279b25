package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.parallel.Work;

/** Factorisations and eigenproblems of Hermitian matrices, given by their lower triangle. */
public final class Lapack {
  private Lapack() {}

  /** Replaces A by its Cholesky factor, and tells whether A was positive definite. */
  public static boolean tryCholesky(NativeMatrix a) {
    count(a, Math.pow(a.rows(), 3) / 3);
    return Backends.get().info(Fortran.name("potrf", a), 'L', a.rows(), a) == 0;
  }

  /**
   * Replaces A by L⁻¹ A L⁻†. L is the unit matrix but for its last rows and columns, which are
   * given.
   */
  public static void reduce(NativeMatrix a, NativeMatrix factor) {
    int rest = factor.rows();
    int unit = a.rows() - rest;
    Blas.solveTriangular(factor, Op.PLAIN, a.block(unit, 0, rest, unit));
    count(a, Math.pow(rest, 3));
    call("hegst", a, 1, 'L', rest, a.block(unit, unit, rest, rest), factor);
  }

  /** Replaces A by its eigenvectors, by zheevd or dsyevd, and returns the rising eigenvalues. */
  public static double[] diagonalise(NativeMatrix a) {
    long n = a.rows();
    if (n == 0) {
      return new double[0];
    }
    try (Arena arena = Scratch.open()) {
      NativeMatrix values = NativeMatrix.zeros(arena, Numbers.REAL, a.rows(), 1);
      long divide = 2 * n * n + 6 * n + 1;
      boolean real = a.numbers() == Numbers.REAL;
      long length = (real ? divide : n * n) + Workspace.blockedLength(n);
      Workspace work = Workspace.of(arena, a, length, real ? 0 : divide, 5 * n + 3);
      List<Object> all = new ArrayList<>(List.of('V', 'L', a.rows(), a, values.memory()));
      all.addAll(List.of(work.work(), work.workLength()));
      all.addAll(real ? List.of() : List.of(work.reals(), work.realLength()));
      all.addAll(List.of(work.ints(), work.intLength()));
      count(a, 4 * Math.pow(a.rows(), 3));
      call("heevd", a, all.toArray());
      return finite("heevd", values, a);
    }
  }

  /** Counts the operations of a routine, from those that it has for real numbers. */
  static void count(NativeMatrix a, double real) {
    Work.addOperations(real * a.numbers().width() * a.numbers().width());
  }

  static double[] finite(String routine, NativeMatrix values, NativeMatrix a) {
    double[] result = values.toHeap().data();
    for (double value : result) {
      if (!Double.isFinite(value)) {
        throw failure(routine, "gave an eigenvalue that is not finite", a);
      }
    }
    return result;
  }

  /** Calls a routine for the numbers of a matrix, and checks its info. */
  static void call(String routine, NativeMatrix a, Object... arguments) {
    int info = Backends.get().info(Fortran.name(routine, a), arguments);
    if (info != 0) {
      throw failure(routine, "failed with info = " + info, a);
    }
  }

  private static CalculationException failure(String routine, String what, NativeMatrix a) {
    return new CalculationException(
        "LAPACK's %s %s on a matrix of order %s. Run `mfbsdft doctor` to test the library.",
        Fortran.name(routine, a), what, a.rows());
  }
}
