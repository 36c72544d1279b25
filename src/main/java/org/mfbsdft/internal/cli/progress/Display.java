package org.mfbsdft.internal.cli.progress;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mfbsdft.internal.job.Deployment;
import org.mfbsdft.internal.job.Ending;
import org.mfbsdft.internal.job.Job;
import org.mfbsdft.internal.scf.Step;
import org.mfbsdft.internal.workflow.Observer;

/** Shows a workflow's progress on a screen. */
public record Display(PrintWriter screen) implements Observer {
  @Override
  public void say(String line) {
    screen.println(line);
    screen.flush();
  }

  @Override
  public <T> T during(String stage, Supplier<T> work) {
    return Ticker.during(stage, screen, work);
  }

  @Override
  public Ending run(Job job, Consumer<String> log, Consumer<Step> steps) {
    Deployment deployment = job.deployment();
    Pace pace =
        new Pace(
            deployment.workers().team().tally(),
            job.iterationsBefore(),
            deployment.iterationSeconds(),
            deployment.layout().groups());
    try (Ticker ticker = new Ticker(pace::at, screen, log)) {
      job.watch(phase -> pace.begin(phase, Ticker.now()));
      ticker.start();
      Consumer<Step> paced = pace::finish;
      return job.run(paced.andThen(steps));
    }
  }

  @Override
  public Observer muted() {
    return new Display(new PrintWriter(Writer.nullWriter()));
  }
}
