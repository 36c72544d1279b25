package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.parallel.Messages;
import org.mfbsdft.internal.report.BatchPage;
import org.mfbsdft.internal.workflow.batch.BatchRun;
import org.mfbsdft.internal.workflow.batch.BatchSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code batch} command. */
@Command(
    name = "batch",
    description = "Run many inputs into one summary.csv, skipping those that are finished.",
    footer = "--out is required. Each input gets a folder inside it.",
    sortOptions = false)
final class BatchCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = InputOptions.INPUT_HELP)
  private List<Path> files;

  @Mixin private FolderOptions folder;

  @Mixin private InputOptions options;

  @Option(
      names = "--ranks-per-input",
      paramLabel = "N",
      description = "Groups of so many ranks take different inputs. Default: the program chooses.")
  private @Nullable Integer ranksPerInput;

  @Override
  public Integer call() {
    if (!folder.isNamed()) {
      throw new InputException("A batch needs a folder for its results. Name one with --out.");
    }
    Path out = folder.path("");
    BatchRun batch = new BatchRun(main.world(), options.resources(main.world()), main.display());
    BatchSummary summary =
        batch.run(
            files,
            options.assignments(),
            folder.destination(out),
            Optional.ofNullable(ranksPerInput),
            row -> main.out().println(row.line()));
    main.out()
        .println(
            summary.tally() + ". See " + out.resolve(BatchPage.TABLE) + " and " + BatchPage.PAGE);
    return Messages.decide(main.world().communicator(), summary.status()).exitCode();
  }
}
