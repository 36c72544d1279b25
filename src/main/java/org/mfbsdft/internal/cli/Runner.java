package org.mfbsdft.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.job.Deployment;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Job;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.Version;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.linalg.tiled.DistributedLibraries;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Messages;
import org.mfbsdft.internal.parallel.StopSignal;
import org.mfbsdft.internal.parallel.StoppedException;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.report.Reports;

/**
 * Runs plans into folders, with progress, a log and the report. Every rank makes the same calls,
 * and rank 0 alone writes.
 */
final class Runner implements AutoCloseable {
  private final Team team;
  private final Resources resources;
  private final PrintWriter progress;

  /** Nodes may differ, but the ranks of a team must have equally many threads: the fewest. */
  Runner(Communicator ranks, Resources own, PrintWriter progress) {
    int threads = Collections.min(Messages.gather(ranks, own.threads()));
    this.team = new Team(ranks, threads);
    this.resources =
        new Resources(
            own.ranks(), threads, own.memoryBytes(), own.heapBytes(), own.ranksPerKpoint());
    this.progress = progress;
  }

  /**
   * Loads the distributed libraries now if a later plan will want them, since an earlier one may
   * load a BLAS that bars them.
   */
  void expect(Stream<Plan> plans) {
    if (team.ranks() > 1
        && team.agreed(
            team.communicator().rank() == 0
                && plans.anyMatch(plan -> plan.layout(resources).layout().ranksPerKpoint() > 1))) {
      loadDistributedLibraries();
    }
  }

  /** As {@link #expect}, where it is known that a plan will want them. */
  void loadDistributedLibraries() {
    DistributedLibraries.search(team);
  }

  /** Throws a {@link StoppedException} if the queue has warned of the time limit. */
  void followStopSignal() {
    StopSignal.follow(team);
  }

  /** Does a whole run, and leaves all its files in the folder. */
  Outcome run(Plan plan, Path path) {
    plan.requireFit(resources);
    try (OutputFolder folder = claim(path)) {
      Outcome outcome = solve(plan, folder);
      report(outcome, folder);
      return outcome;
    }
  }

  /** Locks a folder on rank 0, and is null on the others. */
  @Nullable OutputFolder claim(Path path) {
    return team.communicator().rank() == 0 ? OutputFolder.claim(path) : null;
  }

  /** Leaves the log, the checkpoint and result.json in the folder. */
  Outcome solve(Plan plan, @Nullable OutputFolder folder) {
    return solve(plan, folder, true, false);
  }

  /**
   * The same for one of several runs in a folder.
   *
   * @param introduced whether the plan is described first
   * @param further whether the log goes on from the last run's
   */
  Outcome solve(Plan plan, @Nullable OutputFolder folder, boolean introduced, boolean further) {
    Deployment deployment =
        Ticker.during("starting", progress, () -> Deployment.of(plan, resources, team));
    Job job = Ticker.during("starting", progress, () -> new Job(plan, deployment, folder));
    try (Log log = new Log(progress, folder, further || job.resumes())) {
      if (introduced) {
        log.say("mfbsdft " + Version.current() + ": " + plan.input().title());
        PlanText.brief(plan, deployment.resources()).forEach(log::say);
        deployment.notes().forEach(log::say);
      }
      job.notes().forEach(log::say);
      if (introduced) {
        job.warnings().forEach(warning -> log.say("Warning: " + warning));
      }
      try {
        Outcome outcome = watched(job, pace(job, deployment), log, folder != null);
        OutcomeText.summary(plan, outcome).forEach(log::keep);
        return outcome;
      } catch (StoppedException e) {
        // The last checkpoint was completed on the way here, unless that failed.
        if (e.getSuppressed().length > 0
            && e.getSuppressed()[0] instanceof RuntimeException cause) {
          keepFailure(log, cause);
          throw cause;
        }
        log.keep(String.valueOf(e.getMessage()));
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        keepFailure(log, e);
        throw e;
      }
    }
  }

  /** Writes the spectra and the report of a run that has them. */
  void report(Outcome outcome, @Nullable OutputFolder folder) {
    if (folder != null) {
      Ticker.during(
          "report",
          progress,
          () -> {
            Reports.write(folder.path(), outcome.spectrum());
            return folder;
          });
    }
  }

  @Override
  public void close() {
    team.close();
  }

  private Pace pace(Job job, Deployment deployment) {
    return new Pace(
        team.tally(),
        job.iterationsBefore(),
        deployment.iterationSeconds(),
        deployment.layout().groups());
  }

  private Outcome watched(Job job, Pace pace, Log log, boolean speaks) {
    try (Ticker ticker = new Ticker(pace::at, progress, log::keep)) {
      job.watch(phase -> pace.begin(phase, Ticker.now()));
      if (speaks) {
        ticker.start();
      }
      return job.run(
          step -> {
            pace.finish(step);
            log.say(OutcomeText.progress(step));
            followStopSignal();
          });
    }
  }

  /** The log may be what failed, and must not hide the cause. */
  private static void keepFailure(Log log, Throwable cause) {
    try {
      log.keep("error: " + Failure.of(cause).message());
    } catch (RuntimeException e) {
      cause.addSuppressed(e);
    }
  }
}
