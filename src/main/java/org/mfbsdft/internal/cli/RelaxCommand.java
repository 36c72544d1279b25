package org.mfbsdft.internal.cli;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.io.output.Text.fixed;
import static org.mfbsdft.internal.io.output.Text.row;

import java.nio.file.Path;
import java.util.Locale;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.report.OutcomeText;
import org.mfbsdft.internal.results.Relaxing;
import org.mfbsdft.internal.workflow.Runner;
import org.mfbsdft.internal.workflow.relax.Relax;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code relax} command. */
@Command(
    name = "relax",
    description =
        "Relax the atoms, and with relax.cell the lattice, in PBE or another method with an energy.",
    footer = "Without --out, the results go to NAME-relax.out.",
    sortOptions = false)
final class RelaxCommand extends InputCommand {

  @Mixin private FolderOptions folder;

  @Override
  public Integer call() {
    Resources resources = options.resources(main.world());
    Relax relax = new Relax(all -> options.read(file, all), options.overrides(), options.method());
    Path path = folder.path(relax.input().name() + "-relax.out");
    try (Runner runner = main.runner(resources)) {
      Relax.End end = relax.run(runner, folder.destination(path), this::print);
      OutcomeText.summary(end.outcome()).forEach(main.out()::println);
      main.out().println(row("Results", path.toString()));
      return Status.of(end.relaxed()).exitCode();
    }
  }

  /** The line of the last step. */
  private void print(Relaxing progress) {
    Relaxing.Step step = progress.last();
    main.out()
        .println(
            String.format(
                Locale.ROOT,
                "step %3d  largest force %8.4f eV/Å%s  energy %s Ha (%+.5f eV)  %s",
                progress.steps(),
                step.force(),
                step.stress()
                    .map(
                        own ->
                            String.format(
                                Locale.ROOT,
                                "  stress %7.3f GPa  volume %.3f Å³",
                                own,
                                step.volume()))
                    .orElse(""),
                fixed(step.enthalpy(), 7),
                (step.enthalpy() - progress.history().orElseThrow().getFirst().enthalpy())
                    * HARTREE_EV,
                Text.count(step.iterations(), "iteration")));
  }
}
