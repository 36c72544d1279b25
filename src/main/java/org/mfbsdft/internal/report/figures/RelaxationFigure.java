package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.report.plot.Axis;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import org.mfbsdft.internal.results.Relaxing;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Setup;

/** The energy, the force and the stress of a relaxation's steps. */
public final class RelaxationFigure {
  private RelaxationFigure() {}

  /** None unless the run has such steps. */
  public static Optional<String> svg(RunResult result) {
    return result.relaxing().flatMap(Relaxing::history).map(steps -> svg(result.setup(), steps));
  }

  private static String svg(Setup setup, List<Relaxing.Step> steps) {
    double last = steps.getLast().enthalpy();
    String energy = setup.has(Keys.PRESSURE, 0.0) ? "Energy" : "Enthalpy";
    List<Plot> plots = new ArrayList<>();
    plots.add(
        plot(
            energy + " above the last step (eV)",
            steps,
            step -> (step.enthalpy() - last) * Units.HARTREE_EV));
    plots.add(
        toGoal("largest force (eV/Å)", steps, Relaxing.Step::force, setup.setting(Keys.MAX_FORCE)));
    if (steps.getLast().stress().isPresent()) {
      plots.add(
          toGoal(
              "largest stress (GPa)",
              steps,
              step -> step.stress().orElse(Double.NaN),
              setup.setting(Keys.MAX_STRESS)));
    }
    return Plot.sideBySide(plots);
  }

  /** What symmetry makes zero is drawn at a hundredth of the tolerance. */
  private static Plot toGoal(
      String name,
      List<Relaxing.Step> steps,
      ToDoubleFunction<Relaxing.Step> value,
      Optional<Object> tolerance) {
    double goal =
        tolerance.orElse(1) instanceof Number number ? Math.log10(number.doubleValue()) : 0;
    return plot(
            "log₁₀ of the " + name,
            steps,
            step -> Math.max(goal - 2, Math.log10(value.applyAsDouble(step))))
        .dashedLine(
            "tolerance",
            new double[] {1, Math.max(2, steps.size())},
            new double[] {goal, goal},
            Ink.GREY);
  }

  private static Plot plot(
      String label, List<Relaxing.Step> steps, ToDoubleFunction<Relaxing.Step> value) {
    double[] numbers = IntStream.rangeClosed(1, steps.size()).asDoubleStream().toArray();
    double[] values = steps.stream().mapToDouble(value).toArray();
    int stride = Math.ceilDiv(steps.size(), 12);
    return new Plot("", "Step", label)
        .line("", numbers, values, Ink.BLUE)
        .points("", numbers, values, Ink.BLUE)
        .xTicks(
            IntStream.rangeClosed(1, steps.size() / stride)
                .mapToObj(n -> new Axis.Tick((double) n * stride, String.valueOf(n * stride)))
                .toList());
  }
}
