package org.mfbsdft.internal.cli;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.io.output.Text.fixed;
import static org.mfbsdft.internal.io.output.Text.row;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.ResultJson;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.job.relax.Relaxation;
import org.mfbsdft.internal.job.relax.RelaxedFiles;
import org.mfbsdft.internal.job.relax.StoredVisits;
import org.mfbsdft.internal.job.relax.Visit;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Messages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code relax} command. */
@Command(
    name = "relax",
    description =
        "Move the atoms until the forces vanish, in PBE or another method with an energy.",
    sortOptions = false)
final class RelaxCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(paramLabel = "INPUT", description = InputOptions.INPUT_HELP)
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: the input's name, ending in -relax.out.")
  private @Nullable Path out;

  @Mixin private InputOptions options;

  @Override
  public Integer call() {
    Resources resources = options.resources(main.world());
    Settings asked = options.readUnder(file, List.of()).settings();
    String method =
        options.method().orElse(EngineOptions.hasEnergy(asked) ? asked.get(Keys.METHOD) : "pbe");
    Input input =
        options.readUnder(
            file,
            List.of(
                new Assignment(Keys.METHOD.name(), method, "--method"),
                new Assignment(Keys.SPIN_ORBIT.name(), false, "relax")));
    Relaxation relaxation = new Relaxation(input);
    relaxation.first().requireFit(resources);
    if (asked.get(Keys.SPIN_ORBIT)) {
      main.err()
          .println(
              "The forces have no spin-orbit coupling. It is left for the run of relaxed.toml.");
    }
    Path path = out == null ? Path.of(input.name() + "-relax.out") : out;
    Communicator ranks = main.world().communicator();
    try (Runner runner = new Runner(ranks, resources, main.err());
        OutputFolder folder = runner.claim(path)) {
      relaxation.resume(
          Messages.decide(
              ranks,
              folder == null
                  ? List.of()
                  : StoredVisits.read(path, relaxation.first(), main.err()::println)));
      boolean relaxed = relax(relaxation, runner, folder, forGap(input, asked));
      main.out().println(row("Results", path.toString()));
      return Status.of(relaxed).exitCode();
    }
  }

  private boolean relax(
      Relaxation relaxation, Runner runner, @Nullable OutputFolder folder, Input gap) {
    IntStream.range(0, relaxation.visits().size())
        .forEach(step -> print(relaxation.visits(), step));
    int most = gap.settings().get(Keys.MAX_STEPS);
    for (int count = 1; ; count++) {
      Plan plan = relaxation.next();
      Outcome outcome = runner.solve(plan, folder, count == 1, !relaxation.visits().isEmpty());
      if (!outcome.converged()) {
        OutcomeText.summary(plan, outcome).forEach(main.out()::println);
        return false;
      }
      relaxation.add(Messages.decide(main.world().communicator(), Visit.of(outcome)));
      print(relaxation.visits(), relaxation.visits().size() - 1);
      Outcome shown = relaxation.isRelaxed() ? outcome : outcome.warned(notRelaxed(relaxation));
      if (folder != null) {
        StoredVisits.write(folder.path(), relaxation);
        RelaxedFiles.write(folder.path(), relaxation, gap);
        Map<String, @Nullable Object> result = ResultJson.of(plan, shown);
        result.put("relaxed", relaxation.isRelaxed());
        result.put("relax_steps", relaxation.visits().size());
        AtomicFile.write(folder.path().resolve(OutputFolder.RESULT), Json.write(result));
      }
      if (relaxation.isRelaxed() || count >= most) {
        OutcomeText.summary(plan, shown).forEach(main.out()::println);
        return relaxation.isRelaxed();
      }
    }
  }

  /**
   * The input with the method and the coupling that the user's file asks for, if it can have them.
   */
  private static Input forGap(Input input, Settings asked) {
    boolean polarised = EngineOptions.isPolarised(input.settings());
    if (polarised && EngineOptions.isSpectral(asked)) {
      return input.with(input.settings().without(Keys.SPIN_ORBIT));
    }
    Settings settings = input.settings().with(Keys.METHOD, asked.get(Keys.METHOD));
    return input.with(
        asked.get(Keys.SPIN_ORBIT)
            ? settings.with(Keys.SPIN_ORBIT, true)
            : settings.without(Keys.SPIN_ORBIT));
  }

  private static String notRelaxed(Relaxation relaxation) {
    return "Not relaxed: the largest force is "
        + fixed(relaxation.visits().getLast().largestForce(), 4)
        + " eV/Å, and must fall to "
        + relaxation.first().input().settings().get(Keys.MAX_FORCE)
        + ". Run the same command again to go on.";
  }

  private void print(List<Visit> visits, int step) {
    Visit visit = visits.get(step);
    main.out()
        .println(
            String.format(
                Locale.ROOT,
                "step %3d  largest force %8.4f eV/Å  energy %s Ha (%+.5f eV)  %s",
                step + 1,
                visit.largestForce(),
                fixed(visit.energy(), 7),
                (visit.energy() - visits.getFirst().energy()) * HARTREE_EV,
                Text.count(visit.iterations(), "iteration")));
  }
}
