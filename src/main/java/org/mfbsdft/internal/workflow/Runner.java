package org.mfbsdft.internal.workflow;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.folder.Occupant;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Deployment;
import org.mfbsdft.internal.job.Ending;
import org.mfbsdft.internal.job.Job;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.job.restart.Restart;
import org.mfbsdft.internal.linalg.Backends;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Messages;
import org.mfbsdft.internal.parallel.StopSignal;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.report.OutcomeText;
import org.mfbsdft.internal.report.PlanText;
import org.mfbsdft.internal.results.ResultFile;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.LastVectors;

/** Solves plans into folders. Every rank makes the same calls, and rank 0 alone writes. */
public final class Runner implements AutoCloseable {
  private final Team team;
  private final Resources resources;
  private final Observer observer;

  /** What {@link #begin} has found, until the run that it belongs to takes it. */
  private final IdentityHashMap<Plan, Restart> restarts = new IdentityHashMap<>();

  /** What the last run has left for the next step of a relaxation. */
  private final LastVectors vectors = new LastVectors();

  private Optional<String> moved = Optional.empty();

  /** Nodes may differ, but the ranks of a team must have equally many threads: the fewest. */
  public Runner(Communicator ranks, Resources own, Observer observer) {
    int threads = Collections.min(Messages.gather(ranks, own.threads()));
    this.team = new Team(ranks, threads);
    this.resources =
        new Resources(
            own.ranks(), threads, own.memoryBytes(), own.heapBytes(), own.ranksPerKpoint());
    this.observer = ranks.rank() == 0 ? observer : Observer.SILENT;
  }

  public Team team() {
    return team;
  }

  public Observer observer() {
    return observer;
  }

  /** Throws a {@link StoppedException} if the queue has warned of the time limit. */
  public void followStopSignal() {
    StopSignal.follow(team);
  }

  /**
   * Checks that some runs fit into memory, and claims their folder.
   *
   * @param runs by the names of their folders inside it; "" is the folder itself
   * @param more the names of the files that the workflow adds to theirs
   */
  public Folder claim(Destination destination, Map<String, Plan> runs, List<String> more) {
    List<String> names = new ArrayList<>(more);
    Destination guarded = destination;
    for (Map.Entry<String, Plan> run : runs.entrySet()) {
      run.getValue().requireFit(resources);
      RunFiles.names(run.getValue()).forEach(name -> names.add(Folder.in(run.getKey(), name)));
      guarded = guarded.reading(run.getValue().input().files());
    }

    return team.communicator().rank() == 0 ? Folder.claim(guarded, names) : Folder.NONE;
  }

  /**
   * Gives a claimed folder to a calculation, whose runs keep the checkpoints that they can use.
   *
   * @param carried any other files that it goes on from
   */
  public void begin(Folder folder, Occupant occupant, Map<String, Plan> runs, Set<String> carried) {
    Set<String> kept = new HashSet<>(carried);
    restarts.clear();
    runs.forEach(
        (part, plan) -> {
          Restart restart = observer.during("starting", () -> restart(plan, folder.part(part)));
          restarts.put(plan, restart);
          restart.start().ifPresent(_ -> kept.add(Folder.in(part, CheckpointFile.NAME)));
        });
    moved = folder.begin(occupant, kept);
    moved.ifPresent(observer::say);
  }

  /** Solves a plan, and leaves all its files in the folder. */
  public Outcome run(Plan plan, Folder folder) {
    Outcome outcome = solve(plan, folder, Optional.empty());
    store(outcome.result(), folder);
    report(outcome, folder, List.of());
    return outcome;
  }

  /**
   * Solves a plan, and leaves its log and its checkpoint in the folder.
   *
   * @param last the run before it in the same folder, which has described the problem
   */
  public Outcome solve(Plan plan, Folder folder, Optional<Outcome> last) {
    if (last.isEmpty()) {
      announce(plan, folder);
    }
    Optional<Restart> start =
        last.filter(_ -> !folder.writes()).map(own -> Restart.from(own.solution().end()));
    return (Outcome) attempt(plan, folder, start, last.isEmpty(), _ -> {});
  }

  /** Prints the first line of a run. */
  void announce(Plan plan, Folder folder) {
    say("mfbsdft " + Version.current() + ": " + plan.input().title(), folder);
  }

  void say(String line, Folder folder) {
    observer.say(line);
    folder.log(line);
  }

  /** Runs a plan's SCF cycle alone, with no files. */
  Solution trial(Plan plan) {
    return observer.during(
        "magnetic order",
        () ->
            SelfConsistency.run(
                plan.problem(),
                Deployment.of(plan, resources, team).workers(),
                new Timings(),
                Optional.empty(),
                _ -> followStopSignal()));
  }

  /**
   * Runs the job of a plan.
   *
   * @param start in place of the folder's checkpoint
   * @param describes whether the problem is new to the reader
   * @param setUp gets the job before it runs
   */
  Ending attempt(
      Plan plan, Folder folder, Optional<Restart> start, boolean describes, Consumer<Job> setUp) {
    Deployment deployment = observer.during("starting", () -> Deployment.of(plan, resources, team));
    try (Log log = new Log(observer, folder)) {
      Job job = start(plan, deployment, folder, start, describes, log);
      setUp.accept(job);
      try {
        Ending ending =
            observer.run(
                job,
                folder::log,
                step -> {
                  log.say(OutcomeText.progress(step));
                  followStopSignal();
                });
        if (ending instanceof Outcome outcome) {
          OutcomeText.diagnostics(outcome).forEach(folder::log);
          OutcomeText.summary(outcome).forEach(folder::log);
        }
        return ending;
      } catch (RuntimeException e) {
        throw log.ended(e);
      } catch (OutOfMemoryError e) {
        log.keep(e);
        throw e;
      }
    }
  }

  /** Writes result.json. One that has converged is not lost to one that has not. */
  public void store(RunResult result, Folder folder) {
    if (!result.converged()
        && folder
            .find(ResultFile.NAME)
            .map(ResultFile::read)
            .filter(RunResult::converged)
            .isPresent()) {
      folder.keepCopy().ifPresent(observer::say);
    }
    folder.write(ResultFile.NAME, file -> Files.writeString(file, ResultFile.text(result)));
  }

  /** Writes the spectra and the report of a run that has them, with other runs underneath. */
  void report(Outcome outcome, Folder folder, List<Folder> underneath) {
    observer.during(
        "report",
        () -> {
          RunFiles.report(outcome, folder, underneath);
          return folder;
        });
  }

  @Override
  public void close() {
    team.close();
  }

  /** Makes the job, and says where it starts. It alone then holds that density. */
  private Job start(
      Plan plan,
      Deployment deployment,
      Folder folder,
      Optional<Restart> start,
      boolean describes,
      Log log) {
    Restart restart =
        Optional.ofNullable(restarts.remove(plan))
            .or(() -> start)
            .orElseGet(() -> restart(plan, folder));
    Job job = new Job(plan, deployment, restart, vectors, folder);
    if (describes) {
      vectors.clear();
      PlanText.brief(plan, deployment.resources()).forEach(log::say);
      deployment.notes().forEach(log::say);
      folder.log(Text.row("BLAS", Backends.description()));
      moved.ifPresent(folder::log);
    }
    restart.notes().forEach(log::say);
    if (describes) {
      job.warnings().forEach(warning -> log.say("Warning: " + warning));
    }
    return job;
  }

  private static Restart restart(Plan plan, Folder folder) {
    return Restart.from(folder, plan.problem(), plan.fingerprint());
  }
}
