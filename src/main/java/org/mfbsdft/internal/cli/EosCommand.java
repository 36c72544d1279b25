package org.mfbsdft.internal.cli;

import static org.mfbsdft.internal.io.output.Text.fixed;
import static org.mfbsdft.internal.io.output.Text.row;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.BirchMurnaghan;
import org.mfbsdft.internal.job.EquationOfState;
import org.mfbsdft.internal.job.EquationOfState.Point;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code eos} command. */
@Command(
    name = "eos",
    description = "Fit the equation of state to seven volumes, in PBE or another Kohn-Sham method.",
    sortOptions = false)
final class EosCommand implements Callable<Integer> {
  private static final int CURVE_STEPS = 100;

  @ParentCommand private Main main;

  @Parameters(paramLabel = "INPUT", description = InputOptions.INPUT_HELP)
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: the input's name, ending in -eos.out.")
  private @Nullable Path out;

  @Mixin private InputOptions options;

  @Override
  public Integer call() {
    Resources resources = options.resources(main.world());
    Input input = options.read(file);
    List<Plan> plans = EquationOfState.plans(input);
    plans.forEach(plan -> plan.requireFit(resources));
    Path path = out == null ? Path.of(input.name() + "-eos.out") : out;

    try (Runner runner = new Runner(main.world().communicator(), resources, main.err());
        OutputFolder folder = runner.claim(path)) {
      if (folder != null) {
        folder.removeResults();
      }
      List<Point> points = new ArrayList<>();
      for (Plan plan : plans) {
        int percent = EquationOfState.PERCENTS.get(points.size());
        main.err().println("== " + percent + " % of the volume");
        Path part = path.resolve(String.format(Locale.ROOT, "volume-%03d", percent));
        points.add(Point.of(runner.run(plan, part)));
      }
      EquationOfState eos = EquationOfState.of(points);
      print(eos, main.out());
      if (folder != null) {
        write(eos, plans.get(plans.size() / 2), path);
      }
      main.out().println(row("Results", path.toString()));
      return Status.of(eos.converged()).exitCode();
    }
  }

  private static void print(EquationOfState eos, PrintWriter out) {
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
      out.println(row("B0", fixed(EquationOfState.gigapascals(fit), 3) + " GPa"));
      out.println(row("B1", fixed(fit.pressureDerivative(), 4)));
      out.println(row("Scatter", fixed(eos.scatter(fit), 4) + " meV (rms) around the fit"));
    }
    eos.warnings().forEach(warning -> out.println("Warning: " + warning));
  }

  private void write(EquationOfState eos, Plan central, Path folder) {
    AtomicFile.write(folder.resolve("eos.json"), Json.write(eos.json(central)));
    List<Map<String, @Nullable Object>> rows = eos.rows();
    StringBuilder csv = new StringBuilder(Csv.row(List.copyOf(rows.getFirst().keySet())));
    rows.forEach(row -> csv.append(Csv.row(new ArrayList<>(row.values()))));
    AtomicFile.write(folder.resolve("eos.csv"), csv.toString());
    eos.fit()
        .ifPresent(
            fit -> AtomicFile.write(folder.resolve("eos.svg"), plot(eos, fit, central).svg()));
  }

  private static Plot plot(EquationOfState eos, BirchMurnaghan fit, Plan central) {
    double[] volumes = eos.points().stream().mapToDouble(Point::volume).toArray();
    double[] energies = eos.points().stream().mapToDouble(Point::energy).toArray();
    double span = volumes[volumes.length - 1] - volumes[0];
    double[] fine =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .mapToDouble(i -> volumes[0] + span * i / CURVE_STEPS)
            .toArray();
    String numbers =
        String.format(
            "V₀ = %s Å³, B₀ = %s GPa, B₁ = %s",
            fixed(fit.volume(), 3),
            fixed(EquationOfState.gigapascals(fit), 1),
            fixed(fit.pressureDerivative(), 2));
    return new Plot(
            Text.subscripted(Formula.reduced(central.crystal())) + ": " + numbers,
            "Volume (Å³ per cell)",
            "E − E₀ (meV per cell)")
        .line(
            "Birch-Murnaghan fit",
            fine,
            above(fit, Arrays.stream(fine).map(fit::at).toArray()),
            Ink.BLUE)
        .points(central.methodLabel(), volumes, above(fit, energies), Ink.RED)
        .legend(
            energies[0] > energies[energies.length - 1]
                ? Plot.Corner.TOP_RIGHT
                : Plot.Corner.TOP_LEFT);
  }

  private static double[] above(BirchMurnaghan fit, double[] energies) {
    return Arrays.stream(energies).map(e -> 1000 * Units.HARTREE_EV * (e - fit.energy())).toArray();
  }
}
