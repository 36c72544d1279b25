package org.mfbsdft.internal.workflow.relax;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.folder.Occupant;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.report.Reports;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.results.Relaxing;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Setup;
import org.mfbsdft.internal.results.StoredRun;
import org.mfbsdft.internal.workflow.Chooser;
import org.mfbsdft.internal.workflow.RunFiles;
import org.mfbsdft.internal.workflow.Runner;

/** Moves the atoms until the forces vanish, and strains the cell until it bears the pressure. */
public final class Relax {
  private final Settings asked;
  private Input input;
  private RelaxSteps steps;

  /** The last step's run, and how many steps have converged. */
  public record End(Outcome outcome, boolean relaxed, int steps) {}

  /**
   * Plans the first step.
   *
   * @param source reads the input under some assignments
   * @param method for the forces. Default: the input's if it has an energy, and else PBE.
   */
  public Relax(
      Function<List<Assignment>, Input> source,
      List<Assignment> assignments,
      Optional<MethodKind> method) {
    asked = source.apply(assignments).settings();
    MethodKind used = Defaults.methodWithEnergy(method, asked);
    // Which moments of a structure file count depends on the method, so it is read again.
    List<Assignment> all = new ArrayList<>(assignments);
    all.add(new Assignment(Keys.METHOD.name(), used.toString(), "--method"));
    all.add(new Assignment(Keys.SPIN_ORBIT.name(), false, "relax"));
    input = source.apply(all).withFixedAtoms();
    steps = new RelaxSteps(Shake.of(input));
  }

  public Input input() {
    return input;
  }

  /**
   * Goes on from the steps in the folder, once. Collective.
   *
   * @param listener hears of the steps so far after each
   */
  public End run(Runner runner, Destination destination, Consumer<Relaxing> listener) {
    // The symmetric cell is much cheaper, and has the same moments.
    Chooser.ordered(new RelaxSteps(input).first(), input, runner)
        .ifPresent(
            ordered -> {
              input = ordered;
              steps = new RelaxSteps(Shake.of(ordered));
            });
    List<String> names = new ArrayList<>(RelaxedFiles.NAMES);
    names.addAll(List.of(StoredVisits.NAME, Reports.RELAXATION, Reports.CELL, Reports.PAGE));
    try (Folder folder = runner.claim(destination, Map.of("", steps.first()), names)) {
      if (asked.get(Keys.SPIN_ORBIT)) {
        runner
            .observer()
            .say("The forces have no spin-orbit coupling. It is left for the run of relaxed.toml.");
      }
      resume(runner, folder);
      IntStream.rangeClosed(1, steps.visits().size()).mapToObj(steps::progress).forEach(listener);
      Optional<Outcome> last = Optional.empty();
      for (int count = 1; ; count++, steps.advance()) {
        Outcome outcome = runner.solve(steps.next(), folder, last);
        if (!outcome.result().converged()) {
          runner.store(outcome.result(), folder);
          return new End(outcome, false, steps.visits().size());
        }
        steps.add(runner.team().agreed(Visit.of(outcome, steps.pressure().isPresent())));
        Relaxing progress = steps.progress();
        listener.accept(progress);
        outcome = marked(outcome, progress);
        StoredVisits.write(folder, steps);
        RelaxedFiles.write(folder, steps, forGap());
        runner.store(outcome.result(), folder);
        draw(outcome.result(), folder);
        if (progress.relaxed()) {
          folder.finish();
        }
        if (progress.relaxed() || count >= asked.get(Keys.MAX_STEPS)) {
          return new End(outcome, progress.relaxed(), progress.steps());
        }
        last = Optional.of(outcome);
      }
    }
  }

  private static void draw(RunResult result, Folder folder) {
    folder
        .path()
        .ifPresent(
            path ->
                Reports.of(List.of(new StoredRun(path, result, Optional.empty())), View.DEFAULT)
                    .files()
                    .forEach(folder::write));
  }

  /** Takes over the folder and its steps. */
  private void resume(Runner runner, Folder folder) {
    List<Visit> stored =
        folder
            .find(StoredVisits.NAME)
            .map(file -> StoredVisits.read(file, steps, runner.observer()::say))
            .orElse(List.of());
    steps.resume(runner.team().agreed(stored));
    Plan plan = steps.next();
    Occupant own = RunFiles.occupant("relax", steps.first());
    String forGap =
        "\nfor " + asked.namedMethod() + ", spin-orbit coupling " + asked.find(Keys.SPIN_ORBIT);
    String fixed = Setup.Fixed.of(plan.crystal()).map(all -> "\nwith " + all).orElse("");
    runner.begin(
        folder,
        new Occupant(own.label(), own.identity() + forGap + fixed),
        Map.of("", plan),
        stored.isEmpty() ? Set.of() : Set.of(StoredVisits.NAME));
  }

  /** The outcome of the last step, with how far the relaxation has come. */
  private Outcome marked(Outcome outcome, Relaxing progress) {
    String warning =
        String.format(
            "Not relaxed: %s. The goal is %s eV/Å%s, in the basis of the final structure. Run the same command again to go on.",
            progress.last().remainder(),
            asked.get(Keys.MAX_FORCE),
            steps.pressure().map(_ -> " and " + asked.get(Keys.MAX_STRESS) + " GPa").orElse(""));
    RunResult result =
        outcome.result().in(progress, Optional.of(warning).filter(_ -> !progress.relaxed()));
    return new Outcome(
        outcome.plan(),
        result,
        outcome.solution(),
        outcome.spectrum(),
        outcome.optics(),
        outcome.decisions());
  }

  /** The input with the method and the coupling that the user asks for, if it can have them. */
  private Input forGap() {
    Settings settings = input.settings().without(Keys.METHOD, Keys.SPIN_ORBIT, Keys.SHAKE);
    boolean spin = EngineOptions.isPolarised(settings);
    Optional<MethodKind> method = asked.namedMethod().filter(own -> !(spin && own.isSpectral()));
    if (method.isPresent()) {
      settings = settings.with(method.get());
    }
    Optional<Boolean> coupled = asked.find(Keys.SPIN_ORBIT);
    settings =
        method.filter(own -> !own.takesHubbardU()).isPresent()
            ? settings.without(Keys.HUBBARD_U)
            : settings;
    return input.with(
        coupled.isPresent() ? settings.with(Keys.SPIN_ORBIT, coupled.get()) : settings);
  }
}
