package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/**
 * H x = ε S x, reduced to tridiagonal form. The eigenvalues come first, so that the caller can
 * decide how many eigenvectors to pay for.
 */
public final class GeneralEigenproblem {
  private final NativeMatrix reflectors;
  private final NativeMatrix factor;
  private final NativeMatrix scales;
  private final NativeMatrix diagonal;
  private final NativeMatrix offDiagonal;
  private final NativeMatrix values;

  /**
   * Reduces the problem. The lower triangle of H is overwritten, and must stay until the last call.
   *
   * @param factor the Cholesky factor of the last rows and columns of S. Before them, S is the unit
   *     matrix.
   * @param count at least the lowest so many eigenvalues are found
   */
  public GeneralEigenproblem(Arena arena, NativeMatrix h, NativeMatrix factor, int count) {
    reflectors = h;
    this.factor = factor;
    int n = h.rows();
    int unit = n - factor.rows();
    scales = NativeMatrix.zeros(arena, h.numbers(), n, 1);
    diagonal = NativeMatrix.zeros(arena, Numbers.REAL, n, 1);
    offDiagonal = NativeMatrix.zeros(arena, Numbers.REAL, n, 1);
    Blas.solveTriangular(factor, Op.PLAIN, h.block(unit, 0, factor.rows(), unit));
    Lapack.reduce(h.block(unit, unit, factor.rows(), factor.rows()), factor);
    tridiagonalise();
    values = LowestEigenvalues.suits(n, count) ? bisected(count).in(arena) : allValues(arena);
  }

  /** The lowest eigenvalues, rising. */
  public double[] values() {
    return Lapack.finite("hetrd", values, reflectors);
  }

  private void tridiagonalise() {
    try (Arena scratch = Scratch.open()) {
      Workspace work = Workspace.blocked(scratch, reflectors);
      Lapack.check(
          "hetrd",
          Backends.get().hetrd(reflectors, diagonal, offDiagonal, scales, work),
          reflectors);
    }
  }

  private Matrix bisected(int count) {
    return Matrix.real(
        count, LowestEigenvalues.of(diagonal.toHeap().data(), offDiagonal.toHeap().data(), count));
  }

  private NativeMatrix allValues(Arena arena) {
    NativeMatrix all = diagonal.toHeap().in(arena);
    Lapack.check("sterf", Backends.get().sterf(all, offDiagonal.toHeap().in(arena)), all);
    return all;
  }

  /** Fills the columns with the lowest eigenvectors, normalised with S. */
  public void lowest(NativeMatrix vectors) {
    int n = vectors.rows();
    int count = vectors.columns();
    if (count == 0) {
      return;
    }
    try (Arena scratch = Scratch.open()) {
      NativeMatrix real = NativeMatrix.zeros(scratch, Numbers.REAL, n, count);
      int[] oneBlock = new int[n];
      Arrays.fill(oneBlock, 1);
      MemorySegment blocks = scratch.allocateFrom(ValueLayout.JAVA_INT, oneBlock);
      MemorySegment ends = scratch.allocate(ValueLayout.JAVA_INT, n);
      ends.set(ValueLayout.JAVA_INT, 0, n);
      Workspace work = Workspace.of(scratch, real, 5L * n, 0, 2L * n);
      Lapack.check(
          "stein",
          Backends.get().stein(diagonal, offDiagonal, values, blocks, ends, real, work),
          real);
      vectors.set(real.toHeap().as(vectors.numbers()));
      Lapack.check(
          "unmtr",
          Backends.get().unmtr(reflectors, scales, vectors, Workspace.blocked(scratch, reflectors)),
          reflectors);
    }
    Blas.solveTriangular(factor, Op.ADJOINT, vectors.rows(n - factor.rows(), factor.rows()));
  }
}
