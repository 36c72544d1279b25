package org.mfbsdft.internal.report.figures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import org.mfbsdft.internal.results.Optical;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Table;

/**
 * Draws optics.csv: ε₁ and ε₂ along each axis that differs, and the absorption, with the gap marked
 * in both.
 */
public final class OpticsFigure {
  /** The absorption is shown from 10 to this power per cm. */
  private static final double LEAST_POWER = 2;

  /** A metal's ε is shown in the range that it has above this energy, eV. */
  private static final double BEYOND_DRUDE = 1.5;

  private OpticsFigure() {}

  public static String svg(Table table, RunResult result) {
    double[] energies = table.numbers("energy_eV");
    if (energies.length < 2 || !(energies[energies.length - 1] > energies[0])) {
      throw table.damaged("it has no rising energies");
    }
    String name = result.setup().formula() + " in " + result.setup().methodLabel();
    Plot tensor = new Plot("Dielectric function of " + name, "Photon energy (eV)", "ε");
    Map<String, double[]> axes = axes(table);
    DoubleSummaryStatistics range = DoubleStream.of(0, 1).summaryStatistics();
    int count = 0;
    for (Map.Entry<String, double[]> axis : axes.entrySet()) {
      String along = axes.size() == 1 ? "" : " along " + axis.getKey();
      double[] real = table.numbers("eps1_" + axis.getKey().substring(0, 1).repeat(2));
      Ink ink = Ink.cycle(count++);
      tensor
          .line("ε₂" + along, energies, axis.getValue(), ink)
          .dashedLine("ε₁" + along, energies, real, ink);
      for (int i = 0; i < energies.length; i++) {
        if (result.gapped() || energies[i] > BEYOND_DRUDE) {
          range.accept(real[i]);
          range.accept(axis.getValue()[i]);
        }
      }
    }
    double[] powers =
        Arrays.stream(table.numbers("absorption_per_cm"))
            .map(alpha -> Math.log10(Math.max(alpha, 1)))
            .toArray();
    Plot absorption =
        new Plot(
                "Absorption of " + name,
                "Photon energy (eV)",
                "log₁₀ of the absorption coefficient in 1/cm")
            .line("", energies, powers, Ink.BLUE);
    double room = 0.05 * (range.getMax() - range.getMin());
    return Plot.sideBySide(
        List.of(
            marked(
                tensor,
                result,
                energies,
                range.getMin() - room,
                range.getMax() + (2 + 2 * axes.size()) * room),
            marked(
                absorption,
                result,
                energies,
                LEAST_POWER,
                Math.max(LEAST_POWER, Arrays.stream(powers).max().orElseThrow()) + 1)));
  }

  /** ε₂ of each set of alike axes, by its name. */
  private static Map<String, double[]> axes(Table table) {
    Map<String, double[]> axes = new LinkedHashMap<>();
    for (String axis : List.of("x", "y", "z")) {
      double[] own = table.numbers("eps2_" + axis + axis);
      Optional<String> like =
          axes.entrySet().stream()
              .filter(other -> MathArrays.distanceInf(other.getValue(), own) < 1e-3)
              .map(Map.Entry::getKey)
              .findFirst();
      like.ifPresent(axes::remove);
      axes.put(like.map(other -> other + ", ").orElse("") + axis, own);
    }
    return axes;
  }

  private static Plot marked(
      Plot plot, RunResult result, double[] energies, double from, double to) {
    double[] height = {from, to};
    double gap = result.gap().orElse(0.0);
    if (gap > 0) {
      plot.thinLine("gap", new double[] {gap, gap}, height, Ink.BLACK);
    }
    result
        .optical()
        .flatMap(Optical::lowestTransition)
        .map(Optical.Transition::energy)
        .filter(direct -> direct > gap + 0.005)
        .ifPresent(
            direct -> plot.thinLine("direct gap", new double[] {direct, direct}, height, Ink.GREY));
    return plot.xRange(0, energies[energies.length - 1]).yRange(from, to).tight();
  }
}
