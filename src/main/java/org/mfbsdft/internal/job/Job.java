package org.mfbsdft.internal.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Timings;
import org.mfbsdft.internal.io.checkpoint.Checkpoint;
import org.mfbsdft.internal.io.checkpoint.CheckpointWriter;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.Iteration;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.Spectrum;

/** One run of a plan: the restart, the loop with its checkpoints, the spectrum and result.json. */
public final class Job {
  private final long start = System.nanoTime();
  private final Timings timings = new Timings();
  private final Plan plan;
  private final Layout layout;
  private final KPointWorkers workers;
  private final Team team;
  private final @Nullable OutputFolder folder;
  private final String fingerprint;
  private final List<Step> history;
  private final List<String> notes;
  private final List<String> warnings;
  private final boolean resumes;

  /** Handed to the loop, and then let go. */
  private Optional<Snapshot> first;

  /**
   * Reads the folder's checkpoint and clears the folder of older results. Collective.
   *
   * @param folder null on every rank but 0, and also there for a run that writes nothing
   */
  public Job(Plan plan, Deployment deployment, @Nullable OutputFolder folder) {
    this.plan = plan;
    layout = deployment.layout();
    workers = deployment.workers();
    team = workers.team();
    this.folder = folder;
    fingerprint = Fingerprint.of(plan);
    warnings = new ArrayList<>(plan.warnings());
    Restart restart = Restart.FRESH;
    if (folder != null) {
      restart = Restart.from(folder.path().resolve(OutputFolder.CHECKPOINT), plan);
      folder.removeResults();
      warnings.addAll(folder.warnings());
    }
    warnings.addAll(restart.warnings());
    notes = restart.notes();
    history = new ArrayList<>(restart.history());
    first = team.agreed(restart.start());
    resumes = !history.isEmpty();
  }

  /** Whether the run goes on from a checkpoint. */
  public boolean resumes() {
    return resumes;
  }

  /** The iterations of earlier runs that it goes on from. */
  public int iterationsBefore() {
    return history.isEmpty() ? 0 : history.getLast().number();
  }

  /** Sets who hears of each phase of the timings as it begins. */
  public void watch(Consumer<String> listener) {
    timings.watch(listener);
  }

  /** Sentences on where the run starts. */
  public List<String> notes() {
    return notes;
  }

  /** The warnings that are known before the run. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Computes the outcome, once. Collective; the listener hears of each iteration on every rank. */
  public Outcome run(Consumer<Step> listener) {
    int earlier = history.size();
    Problem problem = plan.problem();
    Reading reading = Reading.of(plan, solve(listener), workers, timings);
    Solution solution = reading.solution();
    Spectrum spectrum = reading.spectrum();

    Optional<SecondOpinion> opinion = SecondOpinion.of(plan, reading, workers, timings);
    if (solution.converged() && plan.input().settings().get(Keys.DENSITY)) {
      DensityFiles.write(problem, solution.end().density(), team, folder);
    }
    Set<String> all = new LinkedHashSet<>();
    if (!solution.converged()) {
      all.add(notConverged(solution));
    }
    all.addAll(BasisWarnings.of(problem.basis(), solution));
    PhysicsWarnings.magnet(plan.crystal(), solution, spectrum.gap()).ifPresent(all::add);
    opinion.flatMap(SecondOpinion::warning).ifPresent(all::add);
    all.addAll(spectrum.warnings());
    all.addAll(solution.warnings());
    all.addAll(PhysicsWarnings.ofVacuum(plan, solution));
    all.addAll(warnings);
    Outcome outcome =
        new Outcome(
            plan.input().title(),
            plan.method(),
            plan.methodLabel(),
            plan.settings(),
            problem.symmetry(),
            problem.mesh(),
            reading,
            opinion,
            List.copyOf(history),
            List.copyOf(all),
            cost(history.size() - earlier));
    if (folder != null) {
      AtomicFile.write(
          folder.path().resolve(OutputFolder.RESULT), Json.write(ResultJson.of(plan, outcome)));
    }
    return outcome;
  }

  private Solution solve(Consumer<Step> listener) {
    try (CheckpointWriter writer =
        folder == null
            ? null
            : new CheckpointWriter(folder.path().resolve(OutputFolder.CHECKPOINT))) {
      boolean kept = team.agreed(writer != null);
      Consumer<Iteration> keeper =
          iteration -> {
            history.add(Step.of(iteration));
            if (kept) {
              long before = System.nanoTime();
              Snapshot state = iteration.snapshot().get();
              if (writer != null) {
                writer.submit(new Checkpoint(fingerprint, history, state));
              }
              timings.add("checkpoints", secondsSince(before));
            }
            listener.accept(history.getLast());
          };
      Optional<Snapshot> from = first;
      first = Optional.empty();
      return SelfConsistency.run(plan.problem(), workers, timings, from, keeper);
    }
  }

  private Outcome.Cost cost(int iterations) {
    Map<String, Double> seconds = new LinkedHashMap<>(timings.seconds());
    seconds.put(Outcome.Cost.TOTAL, secondsSince(start));
    return new Outcome.Cost(
        iterations, seconds, layout, Collections.max(team.fromEach(Resources.peakBytes())));
  }

  private String notConverged(Solution solution) {
    return String.format(
        Locale.ROOT,
        "Not converged: the residual is %.1e, and must fall below %.1e. No number of this run is a"
            + " result. Run the same command again to go on; if the residual has stopped falling,"
            + " lower scf.mixing_step or raise scf.smearing.",
        solution.residual(),
        plan.problem().scf().tolerance());
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) * 1e-9;
  }
}
