package org.mfbsdft.internal.simd;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.Arena;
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
public final class Singles {
  private static final MemorySegment MEMORY = Copies.MEMORY;

  private static final long BYTES = Float.BYTES;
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
    // The first use links these two. A twin that is compiled before that calls them the slow way
    // for good.
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment one = arena.allocate(JAVA_FLOAT);
      one.set(JAVA_FLOAT, 0, one.get(JAVA_FLOAT, 0));
    }
  }

  /** Some columns of a matrix, which lie so many bytes apart from an address on. */
  public record Runs(long address, long step, int[] columns) {
    long at(int run) {
      return address + step * columns[run];
    }
  }

  private Singles() {}

  /** Copies floats into an array, from an index on. */
  public static void widen(long source, double[] target, int first, int count) {
    int i = 0;
    for (; i < HALF.loopBound(count); i += HALF.length()) {
      ((DoubleVector)
              FloatVector.fromMemorySegment(HALF, MEMORY, source + BYTES * i, ORDER)
                  .convertShape(VectorOperators.F2D, Lanes.SPECIES, 0))
          .intoArray(target, first + i);
    }
    widenScalar(source, target, first, i, count);
  }

  public static void widenScalar(long source, double[] target, int first, int from, int count) {
    for (int i = from; i < count; i++) {
      target[first + i] = MEMORY.get(JAVA_FLOAT, source + BYTES * i);
    }
  }

  /** The way back. */
  public static void narrow(double[] source, int first, long target, int count) {
    int i = 0;
    for (; i < HALF.loopBound(count); i += HALF.length()) {
      DoubleVector.fromArray(Lanes.SPECIES, source, first + i)
          .convertShape(VectorOperators.D2F, HALF, 0)
          .intoMemorySegment(MEMORY, target + BYTES * i, ORDER);
    }
    narrowScalar(source, first, target, i, count);
  }

  public static void narrowScalar(double[] source, int first, long target, int from, int count) {
    for (int i = from; i < count; i++) {
      MEMORY.set(JAVA_FLOAT, target + BYTES * i, (float) source[first + i]);
    }
  }

  /**
   * Adds multiples of some runs to others, all of one length.
   *
   * @param turned whether the runs are of complex numbers, and the factors are taken times i
   */
  public static void add(double[] factors, boolean turned, Runs sources, Runs targets, int count) {
    int bound = FULL.loopBound(count);
    for (int i = 0; i < bound; i += FULL.length()) {
      addVectors(factors, turned, sources, targets, BYTES * i);
    }
    for (int t = 0; t < factors.length && bound < count; t++) {
      addScalar((float) factors[t], turned, sources.at(t), targets.at(t), bound, count);
    }
  }

  private static void addVectors(
      double[] factors, boolean turned, Runs sources, Runs targets, long offset) {
    for (int t = 0; t < factors.length; t++) {
      long target = targets.at(t) + offset;
      FloatVector term =
          FloatVector.fromMemorySegment(FULL, MEMORY, sources.at(t) + offset, ORDER)
              .mul((float) factors[t]);
      if (turned) {
        term = term.rearrange(SWAP).mul(FloatVector.fromArray(FULL, SIGNS, 0));
      }
      term.add(FloatVector.fromMemorySegment(FULL, MEMORY, target, ORDER))
          .intoMemorySegment(MEMORY, target, ORDER);
    }
  }

  public static void addScalar(
      float factor, boolean turned, long source, long target, int from, int count) {
    for (int i = from; i < count; i++) {
      float term = factor * MEMORY.get(JAVA_FLOAT, source + BYTES * (turned ? i ^ 1 : i));
      float old = MEMORY.get(JAVA_FLOAT, target + BYTES * i);
      MEMORY.set(JAVA_FLOAT, target + BYTES * i, turned && i % 2 == 0 ? old - term : old + term);
    }
  }

  /** Multiplies a run by factors from an index on, and writes that to the target or adds it. */
  public static void multiply(
      float[] factors, int first, long source, long target, boolean adds, int count) {
    int i = 0;
    for (; i < FULL.loopBound(count); i += FULL.length()) {
      FloatVector product =
          FloatVector.fromMemorySegment(FULL, MEMORY, source + BYTES * i, ORDER)
              .mul(FloatVector.fromArray(FULL, factors, first + i));
      if (adds) {
        product =
            product.add(FloatVector.fromMemorySegment(FULL, MEMORY, target + BYTES * i, ORDER));
      }
      product.intoMemorySegment(MEMORY, target + BYTES * i, ORDER);
    }
    multiplyScalar(factors, first, source, target, adds, i, count);
  }

  public static void multiplyScalar(
      float[] factors, int first, long source, long target, boolean adds, int from, int count) {
    for (int i = from; i < count; i++) {
      float old = adds ? MEMORY.get(JAVA_FLOAT, target + BYTES * i) : 0;
      MEMORY.set(
          JAVA_FLOAT,
          target + BYTES * i,
          old + factors[first + i] * MEMORY.get(JAVA_FLOAT, source + BYTES * i));
    }
  }
}
