package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.report.plot.Axis.Tick;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import org.mfbsdft.internal.results.RunResult;

/** A molecule's levels, and their figure. */
public final class Ladder {
  /** Levels that are closer are drawn as one, eV. */
  private static final double SAME = 0.005;

  /** The figure reaches this far below the HOMO, and above the LUMO or the vacuum level, eV. */
  private static final double BELOW = 25;

  private static final double ABOVE = 3;

  /** So many states at one energy, in eV from the HOMO. */
  public record Rung(double energy, int count) {
    public boolean isFilled() {
      return energy < SAME;
    }
  }

  private Ladder() {}

  /** Rising. */
  public static List<Rung> of(RunResult result) {
    List<Rung> rungs = new ArrayList<>();
    for (double level : result.last().gammaLevels()) {
      if (!rungs.isEmpty() && level - rungs.getLast().energy < SAME) {
        rungs.add(new Rung(rungs.getLast().energy, rungs.removeLast().count + 1));
      } else {
        rungs.add(new Rung(level, 1));
      }
    }
    return rungs;
  }

  /** The levels of some runs side by side, with a stroke for each state. */
  public static String svg(List<RunResult> results, List<String> names) {
    double top =
        ABOVE
            + results.stream()
                .mapToDouble(own -> Math.max(own.gap().orElse(0.0), vacuum(own).orElse(0.0)))
                .max()
                .orElseThrow();
    Plot plot =
        new Plot(
            "Levels of " + results.getFirst().setup().formula(), "", "Energy from the HOMO (eV)");
    double bottom = 0;
    List<Tick> ticks = new ArrayList<>();
    for (int run = 0; run < results.size(); run++) {
      ticks.add(new Tick(run, names.get(run)));
      for (Rung rung : of(results.get(run))) {
        if (rung.energy > -BELOW && rung.energy < top) {
          draw(plot, run, rung);
          bottom = Math.min(bottom, rung.energy);
        }
      }
      double[] column = {run - 0.45, run + 0.45};
      String name = run == 0 ? "vacuum level" : "";
      vacuum(results.get(run))
          .ifPresent(
              level -> plot.dashedLine(name, column, new double[] {level, level}, Ink.BLACK));
    }
    return plot.line("filled", new double[0], new double[0], Ink.BLUE)
        .line("empty", new double[0], new double[0], Ink.RED)
        .xTicks(ticks)
        .xRange(-0.5, 1.35 * results.size() - 0.5)
        .yRange(bottom - 1, top)
        .svg();
  }

  private static void draw(Plot plot, int column, Rung rung) {
    double width = 0.8 / Math.max(rung.count, 3);
    for (int state = 0; state < rung.count; state++) {
      double middle = column + width * (state - (rung.count - 1) / 2.0);
      plot.line(
          "",
          new double[] {middle - 0.4 * width, middle + 0.4 * width},
          new double[] {rung.energy, rung.energy},
          rung.isFilled() ? Ink.BLUE : Ink.RED);
    }
  }

  /** Its height above the HOMO. */
  private static Optional<Double> vacuum(RunResult result) {
    return result.vacuum().flatMap(own -> own.ionisationEnergy().or(own::workFunction));
  }
}
