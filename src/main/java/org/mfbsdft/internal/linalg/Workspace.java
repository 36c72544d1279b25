package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.mfbsdft.internal.core.CalculationException;

/**
 * LAPACK's work, rwork and iwork arrays with their lengths. Each has room past that length, since
 * some of OpenBLAS's kernels reach beyond what LAPACK asks for.
 */
record Workspace(
    MemorySegment work,
    int workLength,
    MemorySegment reals,
    int realLength,
    MemorySegment ints,
    int intLength) {

  /** More than the columns that LAPACK's blocked algorithms take at a time. */
  private static final int BLOCK = 66;

  static Workspace of(Arena arena, NativeMatrix matrix, long work, long reals, long ints) {
    if (Math.max(work, reals) > Integer.MAX_VALUE) {
      throw new CalculationException(
          "An eigenproblem of order %s is too large for LAPACK on one rank. Give each k-point more ranks, with --ranks-per-kpoint.",
          matrix.rows());
    }
    long spare = 4L * matrix.rows() + 256;
    return new Workspace(
        arena.allocate(ValueLayout.JAVA_DOUBLE, (work + spare) * matrix.numbers().width()),
        Math.toIntExact(work),
        arena.allocate(ValueLayout.JAVA_DOUBLE, reals + spare),
        Math.toIntExact(reals),
        arena.allocate(ValueLayout.JAVA_INT, ints + spare),
        Math.toIntExact(ints));
  }

  /** Work space for a blocked algorithm on a square matrix. */
  static Workspace blocked(Arena arena, NativeMatrix matrix) {
    return of(arena, matrix, blockedLength(matrix.rows()), 0, 0);
  }

  static long blockedLength(long order) {
    return BLOCK * (order + BLOCK);
  }

  MemorySegment intsFrom(int first) {
    return ints.asSlice((long) first * Integer.BYTES);
  }
}
