package org.mfbsdft.internal.workflow;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mfbsdft.internal.job.Ending;
import org.mfbsdft.internal.job.Job;
import org.mfbsdft.internal.scf.Step;

/** Hears of a workflow as it goes. By default it shows nothing. */
public interface Observer {
  Observer SILENT = new Observer() {};

  /** A line of progress. */
  default void say(String line) {}

  /** Does work that has no measure. */
  default <T> T during(String stage, Supplier<T> work) {
    return work.get();
  }

  /**
   * Runs a job.
   *
   * @param log takes any lines on its stages
   * @param steps must hear of each iteration
   */
  default Ending run(Job job, Consumer<String> log, Consumer<Step> steps) {
    return job.run(steps);
  }

  /** One for runs that go on side by side, and speak only to their logs. */
  default Observer muted() {
    return SILENT;
  }
}
