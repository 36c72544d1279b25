package org.mfbsdft.internal.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mfbsdft.internal.advice.Advice;
import org.mfbsdft.internal.advice.QuickMbj;
import org.mfbsdft.internal.advice.SecondOpinion;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.corrections.Corrector;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.job.restart.Restart;
import org.mfbsdft.internal.linalg.Backends;
import org.mfbsdft.internal.parallel.StoppedException;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.parallel.Work;
import org.mfbsdft.internal.results.Course;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.scf.Iteration;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.SecondStart;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.Step;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.LastVectors;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.SpectrumReader;
import org.mfbsdft.internal.spectrum.optics.Optics;

/** One run of a plan: the SCF cycle with its checkpoints, the corrections, and the advice. */
public final class Job {
  private final long start = System.nanoTime();
  private final Work before = Work.soFar();
  private final Timings timings = new Timings();
  private final Plan plan;
  private final Deployment deployment;
  private final Team team;
  private final Folder folder;
  private final LastVectors vectors;
  private final List<Step> history;
  private final List<String> warnings;

  /** This rank's at the end of each of this run's iterations. */
  private final List<Double> cpuSeconds = new ArrayList<>();

  private Optional<Referee> referee = Optional.empty();
  private double earlierSeconds;

  /** Handed to the cycle, and then let go. */
  private Optional<Snapshot> first;

  /** Collective. The restart and the folder are those of rank 0. */
  public Job(
      Plan plan, Deployment deployment, Restart restart, LastVectors vectors, Folder folder) {
    this.vectors = vectors;
    this.plan = plan;
    this.deployment = deployment;
    this.folder = folder;
    team = deployment.workers().team();
    warnings =
        Stream.of(plan.warnings(), folder.warnings(), restart.warnings())
            .flatMap(List::stream)
            .toList();
    history = new ArrayList<>(restart.history());
    first = restart.start();
  }

  public Deployment deployment() {
    return deployment;
  }

  /** The iterations of earlier runs that it goes on from. */
  public int iterationsBefore() {
    return history.isEmpty() ? 0 : history.getLast().number();
  }

  /** Sets who hears of each phase of the timings as it begins. */
  public void watch(Consumer<String> listener) {
    timings.watch(listener);
  }

  /** The warnings that are known before the run. */
  public List<String> warnings() {
    return warnings;
  }

  /** Lets the job hand over to another plan, after so many seconds that earlier ones took. */
  public void open(double secondsBefore) {
    referee = Optional.of(new Referee(plan, deployment.workers(), timings));
    earlierSeconds = secondsBefore;
  }

  /** Computes its end, once. Collective; the listener hears of each iteration on every rank. */
  public Ending run(Consumer<Step> listener) {
    Problem problem = plan.problem();
    Settings settings = plan.input().settings();
    KPointWorkers workers = deployment.workers();
    Solution cycle = solve(listener);
    QuickMbj quick = new QuickMbj(problem, cycle, workers, timings);
    Optional<Ending.Handover> next = referee.flatMap(own -> own.ofCycle(cycle, quick));
    if (next.isPresent()) {
      return next.get();
    }
    boolean undecided = referee.filter(Referee::isUndecided).isPresent();
    Optional<Host.Reference> host =
        cycle.converged() && !undecided && Host.isNeeded(plan)
            ? timings.time("defect_levels", () -> Host.reference(plan, cycle, workers))
            : Optional.empty();
    Solution scalar = host.flatMap(Host.Reference::counted).orElse(cycle);
    boolean departs = scalar.channels().stream().anyMatch(SpinChannel::departsFromHost);
    boolean deferred = referee.filter(Referee::defersSpectra).isPresent();
    SpectrumOptions wanted = plan.spectrum();
    Corrector corrector =
        new Corrector(
            problem,
            settings,
            deferred ? wanted.withoutSpectra() : wanted,
            scalar,
            workers,
            timings);
    SpectrumReader reader = corrector.reader();
    Optional<SecondOpinion> second =
        undecided || (wanted.bandEdges() && !isChosen() && !departs)
            ? quick.opinion(reader, settings.get(Keys.SPIN_ORBIT))
            : Optional.empty();
    next = referee.flatMap(own -> own.ofGap(scalar, reader.gap(), second, quick));
    if (next.isPresent()) {
      return next.get();
    } else if (deferred) {
      reader.addSpectra(wanted);
    }
    return outcome(corrector.finish(plan.optics()), second, host);
  }

  private Decisions decisions() {
    return referee.map(Referee::decisions).orElse(plan.decisions());
  }

  /** Whether the program has chosen the method, and so stands behind it. */
  private boolean isChosen() {
    return decisions().method().isPresent();
  }

  private Outcome outcome(
      Corrected corrected, Optional<SecondOpinion> opinion, Optional<Host.Reference> host) {
    Problem problem = plan.problem();
    Settings settings = plan.input().settings();
    Solution solution = corrected.solution();
    Optional<SecondOpinion> doubting = opinion.filter(own -> own.doubts() && !isChosen());
    if (solution.converged() && settings.get(Keys.DENSITY)) {
      DensityFiles.write(problem, solution.end(), team, folder);
    }
    StateFiles states =
        solution.converged()
            ? StateFiles.write(plan, corrected, team, folder, timings)
            : StateFiles.NONE;
    List<String> all =
        Stream.of(
                Advice.after(problem, settings, corrected, doubting),
                corrected.optics().map(Optics::warnings).orElse(List.of()),
                host.map(own -> own.warnings(plan)).orElse(List.of()),
                states.warnings(),
                warnings)
            .flatMap(own -> own.stream())
            .distinct()
            .toList();
    RunResult result =
        new RunFacts(plan, corrected, host.map(Host.Reference::gap), decisions())
            .result(course(solution, all), opinion, doubting.isPresent(), states.states());
    return new Outcome(
        plan, result, solution, corrected.spectrum(), corrected.optics(), decisions());
  }

  /** A density that comes from another calculation has found its state of DFT+U there. */
  private Solution solve(Consumer<Step> listener) {
    boolean fresh = team.agreed(first.isEmpty() || !history.isEmpty());
    Solution found = cycle(listener);
    first =
        fresh
            ? SecondStart.below(found, plan.problem(), deployment.workers(), timings)
            : Optional.empty();
    if (first.isEmpty()) {
      return found;
    }
    history.clear();
    cpuSeconds.clear();
    return cycle(listener);
  }

  private Solution cycle(Consumer<Step> listener) {
    try (Checkpoints checkpoints = new Checkpoints(plan, folder, team, timings)) {
      Consumer<Iteration> keeper =
          iteration -> {
            history.add(iteration.step());
            cpuSeconds.add(Work.soFar().cpuSeconds());
            checkpoints.offer(iteration, history);
            try {
              listener.accept(history.getLast());
            } catch (RuntimeException stop) {
              // Writing takes all ranks, and they agree only on a signal.
              if (stop instanceof StoppedException || team.ranks() == 1) {
                checkpoints.write(iteration, history);
              }
              throw stop;
            }
          };
      Optional<Snapshot> from = first;
      first = Optional.empty();
      return SelfConsistency.run(
          plan.problem(), deployment.workers(), timings, from, vectors, keeper);
    }
  }

  private Course course(Solution solution, List<String> all) {
    Map<String, Double> seconds = timings.seconds();
    if (earlierSeconds > 0) {
      seconds.put(Course.CHOICE, earlierSeconds);
    }
    seconds.put(Course.TOTAL, earlierSeconds + secondsSince(start));
    Layout layout = deployment.layout();
    return new Course(
        solution.converged(),
        solution.iterations(),
        all,
        Optional.of(solution.residual()),
        passes(),
        seconds,
        Optional.of(work()),
        layout.ranks(),
        layout.threads(),
        Optional.of(
            new Course.Parallel(
                layout.groups(),
                layout.ranksPerKpoint(),
                solution.eigensolver(),
                Optional.of(Backends.kernel()))),
        Optional.of(Collections.max(team.fromEach(Resources.peakBytes())) / 1e9));
  }

  /** The first of this run has the set-up too. Collective. */
  private List<Course.Pass> passes() {
    double[] ends =
        team.total(
            Stream.concat(Stream.of(before.cpuSeconds()), cpuSeconds.stream())
                .mapToDouble(Double::doubleValue)
                .toArray());
    List<Course.Pass> passes = new ArrayList<>();
    for (Step step : history) {
      int own = passes.size() - history.size() + cpuSeconds.size();
      passes.add(
          new Course.Pass(
              step.number(),
              step.kpoints(),
              Optional.of(step.residual()),
              step.seconds(),
              own < 0 ? Optional.empty() : Optional.of(ends[own + 1] - ends[own])));
    }
    return passes;
  }

  /** Collective. */
  private Map<String, List<Course.Effort>> work() {
    Map<String, Work> own = timings.work();
    own.put(Course.TOTAL, Work.soFar().plus(-1, before));
    Map<String, List<Course.Effort>> byPhase = new LinkedHashMap<>();
    for (Map<String, Work> ofRank : team.fromEach(own)) {
      ofRank.forEach(
          (phase, done) ->
              byPhase
                  .computeIfAbsent(phase, _ -> new ArrayList<>())
                  .add(
                      new Course.Effort(
                          done.cpuSeconds(), done.operations() / 1e9, done.bytesSent() / 1e6)));
    }
    return byPhase;
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) * 1e-9;
  }
}
