package org.mfbsdft.internal.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Seconds spent in named phases. Safe to share between threads. */
public final class Timings {
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  /** Runs the work and adds its wall time to the phase. */
  public <T> T time(String phase, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    add(phase, (System.nanoTime() - start) * 1e-9);
    return result;
  }

  public synchronized void add(String phase, double elapsed) {
    seconds.merge(phase, elapsed, Double::sum);
  }

  /** The phases in the order in which they first ended. */
  public synchronized Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }
}
