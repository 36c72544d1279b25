package org.mfbsdft.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.report.OutcomeText;
import org.mfbsdft.internal.report.Summary;
import org.mfbsdft.internal.workflow.Runner;
import org.mfbsdft.internal.workflow.SingleRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code run} command. */
@Command(
    name = "run",
    description = "Compute a crystal's band gap, bands and DOS, going on from any checkpoint.",
    footer = "Without --out, the results go to NAME.out.",
    sortOptions = false)
final class RunCommand extends InputCommand {

  @Mixin private FolderOptions folder;

  @Option(
      names = "--compare",
      paramLabel = "METHOD",
      split = ",",
      description = "Run these methods too, and lay them underneath in the report.")
  private List<String> compare = new ArrayList<>();

  @Option(
      names = "--window-scan",
      description = "Also give the gap at 1, 2, 3 and 4 empty bands per atom.")
  private boolean windowScan;

  @Override
  public Integer call() {
    Resources resources = options.resources(main.world());
    Plan plan = main.display().during("starting", () -> Plan.of(options.read(file)));
    SingleRun run = new SingleRun(plan, compare, windowScan);
    Path path = folder.path(plan.input().name() + ".out");
    PrintWriter lines = main.out();
    try (Runner runner = main.runner(resources)) {
      SingleRun.End end =
          run.run(
              runner,
              folder.destination(path),
              own -> OutcomeText.summary(own).forEach(lines::println));
      end.compared()
          .forEach(
              other ->
                  lines.println(
                      Text.row(other.setup().method().label() + "'s gap", Summary.gap(other))));
      if (windowScan) {
        print(end, lines);
      }
      lines.println(Text.row("Results", path.toString()));
      return Status.of(end.converged()).exitCode();
    }
  }

  private static void print(SingleRun.End scan, PrintWriter lines) {
    lines.println("Empty bands per atom   Band gap");
    scan.windows()
        .forEach(
            (bands, result) -> {
              lines.println(String.format("%20s   %s", bands, Summary.gap(result)));
              result.warnings().stream()
                  .filter(warning -> !scan.main().warnings().contains(warning))
                  .forEach(warning -> lines.println(" ".repeat(23) + "Warning: " + warning));
            });
  }
}
