package org.mfbsdft.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.report.BatchPage;
import org.mfbsdft.internal.report.Reports;
import org.mfbsdft.internal.report.figures.Scene;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.report.stored.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code report} command. Rank 0 does all of it. */
@Command(
    name = "report",
    description = "Draw the page and the figures again from stored results, or overlay several.",
    sortOptions = false)
final class ReportCommand implements Callable<Integer> {
  private static final String OVERLAY = "overlay.out";

  @ParentCommand private Main main;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folder of a run or of a batch. Of several runs, the first lies on top.")
  private List<Path> folders;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to draw into. Default: the run's own, or " + OVERLAY + ".")
  private @Nullable Path out;

  @Mixin private ViewOptions options;

  @Override
  public Integer call() {
    View view = options.view();
    if (main.world().communicator().rank() != 0) {
      return 0;
    }
    Optional<Path> batch = folders.stream().filter(ReportCommand::isBatch).findFirst();
    if (batch.isPresent()) {
      drawBatch(batch.get(), view);
    } else {
      drawRuns(view);
    }
    return 0;
  }

  private void drawRuns(View view) {
    if (folders.size() > Scene.RUNS.size()) {
      throw new InputException(
          "At most "
              + Scene.RUNS.size()
              + " runs can be told apart by colour. Give fewer folders.");
    } else if (folders.size() > 1 && view.asksForParts()) {
      throw new InputException(
          "In an overlay the colours tell the runs apart. Leave out --colour, or give one folder.");
    }
    List<Path> all = new ArrayList<>(folders);
    if (folders.size() == 1 && !view.asksForParts()) {
      RunCommand.COMPARED.stream()
          .map(method -> RunCommand.comparison(folders.getFirst(), method))
          .filter(StoredRun::isIn)
          .forEach(all::add);
    }
    List<StoredRun> runs = all.stream().map(StoredRun::read).toList();
    Path target = out != null ? out : folders.size() > 1 ? Path.of(OVERLAY) : folders.getFirst();
    if (StoredRun.isIn(target) && !isSame(target, folders.getFirst())) {
      throw new InputException(
          target
              + " holds another run, whose figures would be lost. Choose another folder with --out.");
    }
    Reports reports = Reports.of(runs, view);
    try (OutputFolder folder = OutputFolder.claim(target)) {
      reports.writeInto(folder.path());
    }
    reports.notes().forEach(note -> main.err().println("Warning: " + note));
    main.out().println(Text.row("Drawn", String.join(", ", reports.files().keySet())));
    main.out().println(Text.row("Results", target.toString()));
  }

  private void drawBatch(Path batch, View view) {
    if (folders.size() > 1 || out != null || !view.equals(View.DEFAULT)) {
      throw new InputException(
          batch
              + " holds a batch, whose page takes no other folder and no option. To draw its runs, give their folders.");
    }
    BatchPage page = new BatchPage(batch);
    try (OutputFolder folder = OutputFolder.claim(batch)) {
      page.write();
      main.out().println(Text.row("Drawn", folder.path().resolve(BatchPage.PAGE).toString()));
    }
  }

  private static boolean isBatch(Path folder) {
    return !StoredRun.isIn(folder) && Files.exists(folder.resolve(BatchPage.TABLE));
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
