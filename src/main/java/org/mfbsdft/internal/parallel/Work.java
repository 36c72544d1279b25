package org.mfbsdft.internal.parallel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.atomic.DoubleAdder;
import org.mfbsdft.internal.core.NativeLibrary;

/**
 * What this process has done. Unlike wall times, these counts show how a run scales even where its
 * ranks share cores.
 *
 * @param cpuSeconds those of all threads, less the time in the program's own calls of MPI
 * @param operations the floating-point ones in BLAS and LAPACK, by their leading terms
 * @param bytesSent those that the best algorithm of each collective call would send
 */
public record Work(double cpuSeconds, double operations, double bytesSent) {
  private static final DoubleAdder OPERATIONS = new DoubleAdder();
  private static final DoubleAdder BYTES = new DoubleAdder();
  private static final DoubleAdder MPI_SECONDS = new DoubleAdder();

  private static final MemorySegment CLOCK = NativeLibrary.C.findOrThrow("clock_gettime");

  /** CLOCK_PROCESS_CPUTIME_ID and CLOCK_THREAD_CPUTIME_ID of time.h. */
  private static final int PROCESS = System.getProperty("os.name").startsWith("Mac") ? 12 : 2;

  private static final int THREAD = System.getProperty("os.name").startsWith("Mac") ? 16 : 3;

  /** All since the process began. */
  public static Work soFar() {
    return new Work(seconds(PROCESS) - MPI_SECONDS.sum(), OPERATIONS.sum(), BYTES.sum());
  }

  public static void addOperations(double count) {
    OPERATIONS.add(count);
  }

  /** Makes calls of MPI that send so many bytes. */
  static void inMpi(double bytes, Runnable calls) {
    double before = seconds(THREAD);
    calls.run();
    MPI_SECONDS.add(seconds(THREAD) - before);
    BYTES.add(bytes);
  }

  /** This plus a multiple of other work. */
  public Work plus(double factor, Work other) {
    return new Work(
        cpuSeconds + factor * other.cpuSeconds,
        operations + factor * other.operations,
        bytesSent + factor * other.bytesSent);
  }

  private static double seconds(int clock) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment time = arena.allocate(ValueLayout.JAVA_LONG, 2);
      NativeLibrary.call(CLOCK, clock, time.address());
      return time.getAtIndex(ValueLayout.JAVA_LONG, 0)
          + 1e-9 * time.getAtIndex(ValueLayout.JAVA_LONG, 1);
    }
  }
}
