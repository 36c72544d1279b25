package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/**
 * H x = ε S x, reduced to tridiagonal form. The eigenvalues come first, so that the caller can
 * decide how many eigenvectors to pay for. All matrices have the digits of H.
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
   */
  public GeneralEigenproblem(Arena arena, NativeMatrix h, NativeMatrix factor) {
    reflectors = h;
    this.factor = factor;
    int n = h.rows();
    scales = h.alike(arena, n, 1).cleared();
    Lapack.reduce(h, factor);
    NativeMatrix both = tridiagonalise(arena).as(arena, Digits.DOUBLE);
    diagonal = both.columns(0, 1);
    offDiagonal = both.columns(1, 1);
    Lapack.count(h, 4 * Math.pow(n, 3) / 3);
    values = allValues(arena);
  }

  /** The eigenvalues, rising. */
  public double[] values() {
    return Lapack.finite("hetrd", values, reflectors);
  }

  /** Returns the diagonal and the off-diagonal, as two columns. */
  private NativeMatrix tridiagonalise(Arena arena) {
    NativeMatrix both =
        NativeMatrix.zeros(arena, Numbers.REAL, reflectors.digits(), reflectors.rows(), 2);
    try (Arena scratch = Scratch.open()) {
      Workspace work = Workspace.blocked(scratch, reflectors);
      Lapack.call(
          "hetrd",
          reflectors,
          'L',
          reflectors.rows(),
          reflectors,
          both.columns(0, 1).memory(),
          both.columns(1, 1).memory(),
          scales.memory(),
          work.work(),
          work.workLength());
    }
    return both;
  }

  private NativeMatrix allValues(Arena arena) {
    NativeMatrix all = diagonal.toHeap().in(arena);
    Lapack.call("sterf", all, all.rows(), all.memory(), offDiagonal.toHeap().in(arena).memory());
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
      Lapack.call(
          "stein",
          real,
          n,
          diagonal.memory(),
          offDiagonal.memory(),
          count,
          values.memory(),
          blocks,
          ends,
          real,
          work.work(),
          work.ints(),
          work.intsFrom(n));
      vectors.set(real.toHeap().as(vectors.numbers()));
      Lapack.count(vectors, 2.0 * n * n * count);
      Workspace blocked = Workspace.blocked(scratch, reflectors);
      Lapack.call(
          "unmtr",
          vectors,
          'L',
          'L',
          'N',
          n,
          count,
          reflectors,
          scales.memory(),
          vectors,
          blocked.work(),
          blocked.workLength());
    }
    Blas.solveTriangular(factor, Op.ADJOINT, vectors.rows(n - factor.rows(), factor.rows()));
  }
}
