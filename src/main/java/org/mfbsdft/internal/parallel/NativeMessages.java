package org.mfbsdft.internal.parallel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Collective calls on floats or doubles off the heap.
 *
 * @param single whether they are floats
 */
public record NativeMessages(MpiCommunicator ranks, boolean single) {
  /** Fills an array that has so many values of each rank in turn. This rank's must be in place. */
  public void gather(MemorySegment all, int[] counts) {
    int[] starts = starts(counts);
    try (Arena arena = Arena.ofConfined()) {
      ranks.collective(
          "Allgatherv",
          bytes(starts[counts.length]) * ranks.others(),
          constants().inPlace(),
          0,
          type(),
          all.address(),
          ints(arena, counts),
          ints(arena, starts),
          type());
    }
  }

  /** Sums an array over the ranks, and gives each in turn so many of the sums. */
  public void sumAndDeal(MemorySegment all, int[] counts, MemorySegment own) {
    try (Arena arena = Arena.ofConfined()) {
      ranks.collective(
          "Reduce_scatter",
          bytes(starts(counts)[counts.length]) * ranks.others(),
          all.address(),
          own.address(),
          ints(arena, counts),
          type(),
          constants().sum());
    }
  }

  /** Replaces so many values by those of one rank. */
  public void broadcast(MemorySegment values, int count, int root) {
    ranks.collective("Bcast", bytes(count) * ranks.others(), values.address(), count, type(), root);
  }

  /** Sends each rank in turn so many values, and receives so many from each. */
  public void allToAll(
      MemorySegment sent, int[] sentCounts, MemorySegment received, int[] receivedCounts) {
    int[] starts = starts(sentCounts);
    try (Arena arena = Arena.ofConfined()) {
      ranks.blocking(
          "Alltoallv",
          bytes(starts[sentCounts.length] - sentCounts[ranks.rank()]),
          sent.address(),
          ints(arena, sentCounts),
          ints(arena, starts),
          type(),
          received.address(),
          ints(arena, receivedCounts),
          ints(arena, starts(receivedCounts)),
          type());
    }
  }

  /** Where each of these runs of values begins when they follow each other; last, their total. */
  static int[] starts(int[] counts) {
    int[] starts = new int[counts.length + 1];
    for (int i = 0; i < counts.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], counts[i]);
    }
    return starts;
  }

  private static long ints(Arena arena, int[] values) {
    return arena.allocateFrom(ValueLayout.JAVA_INT, values).address();
  }

  private double bytes(int count) {
    return (double) count * (single ? Float.BYTES : Double.BYTES);
  }

  private long type() {
    return single ? constants().floatType() : constants().doubleType();
  }

  private MpiLibrary.Constants constants() {
    return ranks.constants();
  }
}
