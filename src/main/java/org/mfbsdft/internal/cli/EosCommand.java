package org.mfbsdft.internal.cli;

import static org.mfbsdft.internal.io.output.Text.fixed;
import static org.mfbsdft.internal.io.output.Text.row;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.workflow.Runner;
import org.mfbsdft.internal.workflow.eos.BirchMurnaghan;
import org.mfbsdft.internal.workflow.eos.Eos;
import org.mfbsdft.internal.workflow.eos.EosFit;
import org.mfbsdft.internal.workflow.eos.EosFit.Point;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code eos} command. */
@Command(
    name = "eos",
    description = "Fit the equation of state to seven volumes, in PBE or another Kohn-Sham method.",
    footer = "Without --out, the results go to NAME-eos.out.",
    sortOptions = false)
final class EosCommand extends InputCommand {

  @Mixin private FolderOptions folder;

  @Override
  public Integer call() {
    Resources resources = options.resources(main.world());
    Input input = options.read(file);
    Path path = folder.path(input.name() + "-eos.out");
    try (Runner runner = main.runner(resources)) {
      EosFit fit = new Eos(input, options.assignments()).run(runner, folder.destination(path));
      print(fit, main.out());
      main.out().println(row("Results", path.toString()));
      return Status.of(fit.converged()).exitCode();
    }
  }

  private static void print(EosFit eos, PrintWriter out) {
    out.println(row("Volume (Å³)", "Free energy (Ha)"));
    for (Point point : eos.points()) {
      out.println(
          row(
              fixed(point.volume(), 5),
              point.converged() ? fixed(point.energy(), 8) : "not converged"));
    }
    if (eos.fit().isPresent()) {
      BirchMurnaghan fit = eos.fit().get();
      out.println(row("V0", fixed(fit.volume(), 5) + " Å³ per cell"));
      out.println(row("B0", fixed(EosFit.gigapascals(fit), 3) + " GPa"));
      out.println(row("B1", fixed(fit.pressureDerivative(), 4)));
      out.println(row("Scatter", fixed(eos.scatter(fit), 4) + " meV (rms) around the fit"));
    }
    eos.warnings().forEach(warning -> out.println("Warning: " + warning));
  }
}
