package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.workflow.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code reproduce} command. All ranks work on one solid at a time. */
@Command(
    name = "reproduce",
    description = "Compute every figure and the table of the paper, on one page.",
    footer = "Without --out, the results go to reproduce.out.",
    sortOptions = false)
final class ReproduceCommand implements Callable<Integer> {

  @ParentCommand private Main main;

  @Mixin private FolderOptions folder;

  @Option(
      names = "--set",
      paramLabel = "section.key=value",
      description = "Override a key in every solid, as in --set basis.precision=fast. Repeatable.")
  private List<String> changes = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "The threads of each rank.")
  private @Nullable Integer threads;

  @Override
  public Integer call() {
    Path out = folder.path("reproduce.out");
    Resources resources =
        Resources.of(main.world(), threads == null ? main.world().defaultThreads() : threads);
    Status status =
        new Reproduction(changes)
            .run(
                main.world(),
                resources,
                main.display(),
                folder.destination(out),
                main.out()::println);
    main.out().println("See " + out.resolve(Reproduction.PAGE));
    return status.exitCode();
  }
}
