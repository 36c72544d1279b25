package org.mfbsdft.internal.cli;

import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.report.Inspection;
import org.mfbsdft.internal.report.PlanText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code inspect} command. */
@Command(
    name = "inspect",
    description = "Show the crystal as it is understood, the settings and the memory of a run.",
    sortOptions = false)
final class InspectCommand extends InputCommand {
  private static final int MAX_RANKS = 1_000_000;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "Predict the layout, memory and efficiency for N ranks.")
  private @Nullable Integer ranks;

  @Override
  public Integer call() {
    int count = ranks == null ? main.world().communicator().size() : ranks;
    if (count < 1 || count > MAX_RANKS) {
      throw new InputException("--ranks must be from 1 to " + MAX_RANKS + ", not " + count + ".");
    }
    Resources resources = options.resources(main.world(), count);
    Plan plan = Plan.of(options.read(file));
    if (json) {
      main.out().print(Inspection.json(plan, resources));
    } else {
      main.out().println(String.join("\n", PlanText.full(plan, resources)));
    }
    return 0;
  }
}
