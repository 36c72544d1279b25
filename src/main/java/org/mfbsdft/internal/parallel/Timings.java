package org.mfbsdft.internal.parallel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The wall time and the {@link Work} of named phases. Safe to share between threads. */
public final class Timings {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final Map<String, Work> work = new LinkedHashMap<>();
  private volatile Consumer<String> watcher = _ -> {};

  /** Sets who hears of each phase as it begins. */
  public void watch(Consumer<String> listener) {
    watcher = listener;
  }

  /** Runs a task, and adds its cost to the phase. */
  public <T> T time(String phase, Supplier<T> task) {
    watcher.accept(phase);
    return timeQuietly(phase, task);
  }

  /** The same for a phase that is not shown as progress. */
  public <T> T timeQuietly(String phase, Supplier<T> task) {
    long start = System.nanoTime();
    Work before = Work.soFar();
    T result = task.get();
    add(phase, (System.nanoTime() - start) * 1e-9, Work.soFar().plus(-1, before));
    return result;
  }

  /** The phases in the order in which they first ended. */
  public synchronized Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }

  /** In the same order. */
  public synchronized Map<String, Work> work() {
    return new LinkedHashMap<>(work);
  }

  private synchronized void add(String phase, double elapsed, Work done) {
    seconds.merge(phase, elapsed, Double::sum);
    work.merge(phase, done, (sum, more) -> sum.plus(1, more));
  }
}
