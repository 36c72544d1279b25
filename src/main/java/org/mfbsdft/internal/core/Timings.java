package org.mfbsdft.internal.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Seconds spent in named phases. Safe to share between threads. */
public final class Timings {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private volatile Consumer<String> watcher = _ -> {};

  /** Sets who hears of each phase as it begins. */
  public void watch(Consumer<String> listener) {
    watcher = listener;
  }

  /** Runs the work and adds its wall time to the phase. */
  public <T> T time(String phase, Supplier<T> work) {
    watcher.accept(phase);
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
