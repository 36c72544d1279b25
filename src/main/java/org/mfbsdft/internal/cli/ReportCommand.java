package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.report.FigureFormat;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.workflow.Redraw;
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
    Set<FigureFormat> formats = options.formats();
    if (main.world().communicator().rank() != 0) {
      return 0;
    }
    Optional<Path> batch = folders.stream().filter(Redraw::isBatch).findFirst();
    if (batch.isEmpty()) {
      Path target = out != null ? out : folders.size() > 1 ? Path.of(OVERLAY) : folders.getFirst();
      Redraw.Drawn drawn = Redraw.runs(folders, view, formats, target);
      drawn.notes().forEach(note -> main.err().println("Warning: " + note));
      main.out().println(Text.row("Drawn", String.join(", ", drawn.names())));
      main.out().println(Text.row("Results", target.toString()));
    } else if (folders.size() > 1
        || out != null
        || !view.equals(View.DEFAULT)
        || !formats.equals(Set.of(FigureFormat.SVG))) {
      throw new InputException(
          batch.get()
              + " holds a batch, whose page takes no other folder and no option. To draw its runs, give their folders.");
    } else {
      main.out().println(Text.row("Drawn", Redraw.batch(batch.get()).toString()));
    }
    return 0;
  }
}
