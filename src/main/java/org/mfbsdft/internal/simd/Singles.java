package org.mfbsdft.internal.simd;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Loops over floats off the heap, which are given by their address. Nothing checks that address.
 * Each kernel leaves the end of its run, from some index on, to its scalar twin.
 */
@SuppressWarnings("restricted")
public final class Singles {
  /** As a constant, it spares the compiled loops all checks. */
  private static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  private static final ByteOrder ORDER = ByteOrder.nativeOrder();
  private static final VectorSpecies<Float> FULL = FloatVector.SPECIES_PREFERRED;

  /** As many floats as there are doubles in a vector. */
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Lanes.bits() / 2));

  private static final VectorShuffle<Float> SWAP = VectorShuffle.fromOp(FULL, lane -> lane ^ 1);
  private static final float[] SIGNS = new float[FULL.length()];

  static {
    for (int lane = 0; lane < SIGNS.length; lane++) {
      SIGNS[lane] = lane % 2 == 0 ? -1 : 1;
    }
  }

  private Singles() {}

  /** Copies floats into an array, from an index on. */
  public static void widen(long source, double[] target, int first, int count) {
    int i = 0;
    for (; i < HALF.loopBound(count); i += HALF.length()) {
      ((DoubleVector)
              FloatVector.fromMemorySegment(HALF, MEMORY, at(source, i), ORDER)
                  .convertShape(VectorOperators.F2D, Lanes.SPECIES, 0))
          .intoArray(target, first + i);
    }
    widenScalar(source, target, first, i, count);
  }

  public static void widenScalar(long source, double[] target, int first, int from, int count) {
    for (int i = from; i < count; i++) {
      target[first + i] = get(source, i);
    }
  }

  /** The way back. */
  public static void narrow(double[] source, int first, long target, int count) {
    int i = 0;
    for (; i < HALF.loopBound(count); i += HALF.length()) {
      DoubleVector.fromArray(Lanes.SPECIES, source, first + i)
          .convertShape(VectorOperators.D2F, HALF, 0)
          .intoMemorySegment(MEMORY, at(target, i), ORDER);
    }
    narrowScalar(source, first, target, i, count);
  }

  public static void narrowScalar(double[] source, int first, long target, int from, int count) {
    for (int i = from; i < count; i++) {
      set(target, i, (float) source[first + i]);
    }
  }

  /**
   * Adds a multiple of one run to another.
   *
   * @param turned whether the runs are of complex numbers, and the factor is taken times i
   */
  public static void add(float factor, boolean turned, long source, long target, int count) {
    int i = 0;
    for (; i < FULL.loopBound(count); i += FULL.length()) {
      FloatVector term =
          FloatVector.fromMemorySegment(FULL, MEMORY, at(source, i), ORDER).mul(factor);
      if (turned) {
        term = term.rearrange(SWAP).mul(FloatVector.fromArray(FULL, SIGNS, 0));
      }
      term.add(FloatVector.fromMemorySegment(FULL, MEMORY, at(target, i), ORDER))
          .intoMemorySegment(MEMORY, at(target, i), ORDER);
    }

    addScalar(factor, turned, source, target, i, count);
  }

  public static void addScalar(
      float factor, boolean turned, long source, long target, int from, int count) {
    for (int i = from; i < count; i++) {
      set(
          target,
          i,
          get(target, i) + factor * (turned ? SIGNS[i & 1] * get(source, i ^ 1) : get(source, i)));
    }
  }

  /** Multiplies a run by factors from an index on, and writes that to the target or adds it. */
  public static void multiply(
      float[] factors, int first, long source, long target, boolean adds, int count) {
    int i = 0;
    for (; i < FULL.loopBound(count); i += FULL.length()) {
      FloatVector product =
          FloatVector.fromMemorySegment(FULL, MEMORY, at(source, i), ORDER)
              .mul(FloatVector.fromArray(FULL, factors, first + i));
      if (adds) {
        product = product.add(FloatVector.fromMemorySegment(FULL, MEMORY, at(target, i), ORDER));
      }
      product.intoMemorySegment(MEMORY, at(target, i), ORDER);
    }
    multiplyScalar(factors, first, source, target, adds, i, count);
  }

  public static void multiplyScalar(
      float[] factors, int first, long source, long target, boolean adds, int from, int count) {
    for (int i = from; i < count; i++) {
      set(target, i, factors[first + i] * get(source, i) + (adds ? get(target, i) : 0));
    }
  }

  private static long at(long address, int index) {
    return address + (long) Float.BYTES * index;
  }

  private static float get(long address, int index) {
    return MEMORY.get(JAVA_FLOAT_UNALIGNED, at(address, index));
  }

  private static void set(long address, int index, float value) {
    MEMORY.set(JAVA_FLOAT_UNALIGNED, at(address, index), value);
  }
}
