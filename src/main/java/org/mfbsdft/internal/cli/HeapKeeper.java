package org.mfbsdft.internal.cli;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the heap near what is alive. The serial collector, which starts quickest and takes no
 * processor from the workers, lets old garbage grow until the heap's limit before it collects any.
 */
final class HeapKeeper {
  private static final long PAUSE_MILLISECONDS = 25;
  private static final long LEAST_GROWTH = 32L << 20;

  /** Under MPJ Express, all ranks share one heap; this property marks that it has a keeper. */
  private static final String STARTED = "mfbsdft.heap.kept";

  private HeapKeeper() {}

  /** Collects whenever the heap has grown by a quarter, for as long as the program runs. */
  static void start() {
    if (System.setProperty(STARTED, "true") == null) {
      Thread.ofPlatform().daemon().name("heap-keeper").start(HeapKeeper::keep);
    }
  }

  private static void keep() {
    Runtime runtime = Runtime.getRuntime();
    long size = runtime.totalMemory();
    while (true) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLISECONDS));
      if (runtime.totalMemory() > size + Math.max(size / 4, LEAST_GROWTH)) {
        System.gc();
        size = runtime.totalMemory();
      }
    }
  }
}
