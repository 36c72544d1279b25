package org.mfbsdft.internal.guard;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Times two pieces of work in turns of a few milliseconds, by this thread's processor time.
 * Whatever else the machine does then strikes both alike, and the median of the turns' ratios
 * ignores the rest.
 */
final class Turns {
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
  private static final double TURN_SECONDS = 0.01;
  private static final double WARM_SECONDS = 0.6;
  private static final double MEASURE_SECONDS = 0.8;
  private static final int LEAST_TURNS = 3;

  private Turns() {}

  /** The time of the first over that of the second. */
  static double ratio(Runnable first, Runnable second) {
    turns(first, second, WARM_SECONDS, 1);
    List<Double> ratios = turns(first, second, MEASURE_SECONDS, LEAST_TURNS);
    Collections.sort(ratios);
    return ratios.get(ratios.size() / 2);
  }

  private static List<Double> turns(Runnable first, Runnable second, double seconds, int least) {
    List<Double> ratios = new ArrayList<>();
    double end = now() + seconds;
    while (ratios.size() < least || now() < end) {
      ratios.add(secondsPerCall(first) / secondsPerCall(second));
    }
    return ratios;
  }

  private static double secondsPerCall(Runnable work) {
    double start = now();
    int calls = 0;
    // Reading the clock costs about as much as the shortest kernel, so the batches grow.
    for (int batch = 1; now() - start < TURN_SECONDS; batch += 1 + batch / 4) {
      for (int i = 0; i < batch; i++) {
        work.run();
      }
      calls += batch;
    }
    return (now() - start) / calls;
  }

  private static double now() {
    return CLOCK.getCurrentThreadCpuTime() * 1e-9;
  }
}
