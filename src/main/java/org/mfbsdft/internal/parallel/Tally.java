package org.mfbsdft.internal.parallel;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the k-points that this rank's group works on in one phase of a run, for a display of
 * progress. No result depends on it. Safe to share between threads.
 */
public final class Tally {
  private final AtomicInteger foreseen = new AtomicInteger();
  private final AtomicInteger dealt = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();

  /** Starts a phase. */
  public void reset() {
    foreseen.set(0);
    dealt.set(0);
    done.set(0);
  }

  /** Says about how many points the phase will have, before they are dealt. */
  public void foresee(int points) {
    foreseen.set(points);
  }

  public void deal(int points) {
    dealt.addAndGet(points);
  }

  /** Counts a point as done, and passes its result on. */
  public <T> T finish(T result) {
    done.incrementAndGet();
    return result;
  }

  public int done() {
    return done.get();
  }

  /** The points that are still to come, as far as is known. */
  public int left() {
    return Math.max(0, Math.max(foreseen.get(), dealt.get()) - done.get());
  }
}
