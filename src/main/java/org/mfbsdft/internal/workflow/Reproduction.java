package org.mfbsdft.internal.workflow;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.folder.Occupant;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.Lockstep;
import org.mfbsdft.internal.parallel.Messages;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.report.paper.Comparison;
import org.mfbsdft.internal.report.paper.PaperPage;
import org.mfbsdft.internal.report.paper.PaperRun;
import org.mfbsdft.internal.report.paper.Results;

/** Every figure and the table of the paper, on one page. All ranks work on one solid at a time. */
public final class Reproduction {
  public static final String PAGE = "index.html";

  private static final List<String> FINDINGS = List.of(Results.FILE);

  private final List<String> changes;
  private final Map<PaperRun, Plan> plans = new LinkedHashMap<>();
  private final Results results = new Results();
  private Status status = Status.CONVERGED;

  /** Plans the runs, with overrides such as "basis.precision=fast" in each. */
  public Reproduction(List<String> changes) {
    this.changes = changes;
    List<Assignment> overrides = changes.stream().map(Assignment::parse).toList();
    PaperRun.all().forEach(run -> plans.put(run, Plan.of(run.input(overrides))));
  }

  /**
   * Computes the runs that the folder lacks. Collective.
   *
   * @param verdict hears on rank 0 how the results stand to the paper's
   */
  public Status run(
      World world,
      Resources resources,
      Observer observer,
      Destination destination,
      Consumer<String> verdict) {
    Lockstep<Failure> ranks = Failure.lockstep(world, world.communicator());
    try (Runner runner = new Runner(ranks, resources, observer);
        Folder folder = runner.claim(destination, Map.of(), List.of(PAGE))) {
      Occupant occupant =
          new Occupant("reproduce", "reproduce " + Version.current() + " " + changes);
      runner.begin(folder, occupant, Map.of(), Set.of());
      Optional<PaperPage> page = folder.path().map(this::restore);
      page.ifPresent(own -> folder.write(PAGE, own.html(results)));
      int number = 0;
      for (PaperRun run : plans.keySet()) {
        observer.say("== [" + ++number + "/" + plans.size() + "] " + run.label());
        if (Messages.decide(world.communicator(), results.has(run))) {
          observer.say("Skipped: it is finished.");
        } else {
          // A run that fails is named on the page and does not stop the others.
          ranks
              .attempt(() -> compute(run, runner, destination.resolve(run.folder())))
              .ifPresent(
                  failure -> {
                    status = Status.FAILED;
                    results.fail(run, "It failed: " + failure.message());
                  });
          page.ifPresent(own -> folder.write(PAGE, own.html(results)));
        }
        observer.say(new Comparison(results).line(run));
      }
      page.ifPresent(own -> summarise(own, verdict));
      if (status == Status.CONVERGED) {
        folder.finish();
      }
      return status;
    }
  }

  private PaperPage restore(Path root) {
    plans.forEach(
        (run, plan) -> {
          Path own = root.resolve(run.folder());
          RunFiles.finished(plan, own, FINDINGS).ifPresent(_ -> results.restore(run, own));
        });
    return new PaperPage(changes);
  }

  private void compute(PaperRun run, Runner runner, Destination destination) {
    Plan plan = Objects.requireNonNull(plans.get(run));
    try (Folder folder = runner.claim(destination, Map.of("", plan), FINDINGS)) {
      runner.begin(folder, RunFiles.occupant(SingleRun.COMMAND, plan), Map.of("", plan), Set.of());
      Outcome outcome = runner.run(plan, folder);
      if (folder.writes()) {
        results.add(run, outcome, folder);
      }
      if (outcome.result().converged()) {
        folder.finish();
      } else if (status == Status.CONVERGED) {
        status = Status.NOT_CONVERGED;
      }
    }
  }

  private void summarise(PaperPage page, Consumer<String> verdict) {
    Comparison comparison = new Comparison(results);
    page.cautions(results).forEach(caution -> verdict.accept("Warning: " + caution));
    verdict.accept(comparison.headline());
    comparison.differences().forEach(difference -> verdict.accept("  " + difference));
  }
}
