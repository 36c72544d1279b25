package org.mfbsdft.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.report.Reports;
import org.mfbsdft.internal.report.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code run} command. */
@Command(
    name = "run",
    description = "Compute a crystal's band gap, bands and DOS, going on from any checkpoint.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  static final List<String> COMPARED = List.of("pbe", Keys.MBJ, Keys.MBJ_DELTA);

  @ParentCommand private Main main;

  @Parameters(paramLabel = "INPUT", description = InputOptions.INPUT_HELP)
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: the input's name, ending in .out.")
  private @Nullable Path out;

  @Mixin private InputOptions options;

  @Option(
      names = "--compare",
      paramLabel = "METHOD",
      description = "Run pbe, mbj or mbj-delta too, and lay it underneath in the report.")
  private @Nullable String compare;

  @Option(
      names = "--window-scan",
      description = "Also give the gap at 1, 2, 3 and 4 empty bands per atom.")
  private boolean windowScan;

  @Override
  public Integer call() {
    Resources resources = options.resources(main.world());
    Plan plan = Ticker.during("starting", main.err(), () -> plan(resources));
    Plan reference = referencePlan(plan);
    WindowScan scan = windowScan ? new WindowScan(plan, resources) : null;
    Path path = out == null ? Path.of(plan.input().name() + ".out") : out;
    PrintWriter results = main.out();

    try (Runner runner = new Runner(main.world().communicator(), resources, main.err());
        OutputFolder folder = runner.claim(path)) {
      runner.expect(Stream.ofNullable(reference));
      Outcome outcome = runner.solve(plan, folder);
      boolean converged = outcome.converged();
      OutcomeText.summary(plan, outcome).forEach(results::println);
      runner.report(outcome, folder);
      if (reference != null) {
        Path underneath = comparison(path, reference.method());
        Outcome other = runner.run(reference, underneath);
        converged &= other.converged();
        results.println(
            Text.row(reference.methodName() + "'s gap", Summary.plain(reference, other).gap()));
        if (folder != null) {
          Reports.redraw(path, underneath);
        }
      }
      if (scan != null) {
        converged &= scan.run(runner, outcome, path, folder != null, results);
      }
      results.println(Text.row("Results", path.toString()));
      return Status.of(converged).exitCode();
    }
  }

  /** The folder of the run that --compare adds. */
  static Path comparison(Path folder, String method) {
    return folder.resolve("compare-" + method);
  }

  private Plan plan(Resources resources) {
    Plan plan = Plan.of(options.read(file));
    plan.requireFit(resources);
    return plan;
  }

  private @Nullable Plan referencePlan(Plan plan) {
    if (compare == null) {
      return null;
    }
    String method = compare.toLowerCase(Locale.ROOT);
    if (!COMPARED.contains(method)) {
      throw new InputException(
          "--compare takes only pbe, mbj or mbj-delta, not \"" + compare + "\".");
    } else if (plan.method().equals(method)) {
      throw new InputException(
          "The method is " + plan.methodName() + " already. Leave out --compare.");
    }
    return Plan.of(plan.input().with(plan.input().settings().with(Keys.METHOD, method)));
  }
}
