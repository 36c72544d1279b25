package org.mfbsdft.internal.simd;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * Copies of short runs off the heap, which are given by their address. Nothing checks that address.
 * They stand among the kernels to be compiled as early: until then a copy costs ten times as much.
 */
@SuppressWarnings("restricted")
public final class Copies {
  /** As a constant, it spares the compiled code all checks. */
  static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  private Copies() {}

  public static void bytes(long source, long target, long count) {
    MemorySegment.copy(MEMORY, source, MEMORY, target, count);
  }

  /** Copies doubles into an array, from an index on. */
  public static void read(long source, double[] target, int first, int count) {
    MemorySegment.copy(MEMORY, JAVA_DOUBLE, source, target, first, count);
  }

  /** The way back. */
  public static void write(double[] source, int first, long target, int count) {
    MemorySegment.copy(source, first, MEMORY, JAVA_DOUBLE, target, count);
  }
}
