package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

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

  static Workspace of(Arena arena, NativeMatrix matrix, long work, long reals, long ints) {
    long spare = 4L * matrix.rows() + 256;
    return new Workspace(
        arena.allocate(ValueLayout.JAVA_DOUBLE, (work + spare) * matrix.numbers().width()),
        Math.toIntExact(work),
        arena.allocate(ValueLayout.JAVA_DOUBLE, reals + spare),
        Math.toIntExact(reals),
        arena.allocate(ValueLayout.JAVA_INT, ints + spare),
        Math.toIntExact(ints));
  }
}
