package org.mfbsdft.internal.report.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Vacuum;

/** The electrostatic potential across a sheet, with its band edges and vacuum levels. */
public final class PotentialFigure {
  /** The figure ends this far below the highest filled level, eV. The nuclei's wells go deeper. */
  private static final double DEPTH = 12;

  private PotentialFigure() {}

  /** None unless the run is that of a sheet. */
  public static Optional<String> svg(RunResult result) {
    return result
        .vacuum()
        .flatMap(vacuum -> vacuum.planePotential().map(profile -> svg(result, vacuum, profile)));
  }

  private static String svg(RunResult result, Vacuum vacuum, Vacuum.Profile profile) {
    double[] energies =
        Arrays.stream(profile.energies()).map(result.diagnostics()::height).toArray();
    double height = profile.height();
    double[] heights =
        IntStream.range(0, energies.length)
            .mapToDouble(i -> height * i / (energies.length - 1))
            .toArray();
    Plot plot =
        new Plot(
                "Potential across " + result.setup().formula(),
                "Height above the middle of the vacuum (Å)",
                "Energy from the " + (result.gapped() ? "VBM" : "Fermi level") + " (eV)")
            .line("electrostatic", heights, energies, Ink.BLACK);
    List<Double> sides = vacuum.sides().orElse(List.of(vacuum.level(), vacuum.level()));
    double below = result.diagnostics().height(sides.getFirst());
    double above = result.diagnostics().height(sides.getLast());
    plot.dashedLine(
        "vacuum level",
        new double[] {0, height / 2, height / 2, height / 2, height},
        new double[] {below, below, Double.NaN, above, above},
        Ink.GREEN);
    double[] across = {0, height};
    double gap = result.gap().orElse(0.0);
    if (result.gapped()) {
      plot.line("CBM", across, new double[] {gap, gap}, Ink.RED);
    }
    plot.line(result.gapped() ? "VBM" : "Fermi level", across, new double[2], Ink.BLUE);
    double deepest = Arrays.stream(energies).min().orElseThrow();
    return plot.legend(Plot.Corner.BOTTOM_LEFT)
        .xRange(0, height)
        .yRange(
            Math.clamp(deepest - 1, -DEPTH, -DEPTH / 2), 1 + Math.max(gap, Math.max(below, above)))
        .tight()
        .svg();
  }
}
