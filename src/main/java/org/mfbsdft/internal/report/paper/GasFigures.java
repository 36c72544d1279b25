package org.mfbsdft.internal.report.paper;

import static org.mfbsdft.internal.report.Html.number;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.electrongas.ChargeResponse;
import org.mfbsdft.internal.electrongas.GasModels;
import org.mfbsdft.internal.electrongas.GasState;
import org.mfbsdft.internal.electrongas.MomentumDistribution;
import org.mfbsdft.internal.electrongas.Occupations;
import org.mfbsdft.internal.electrongas.OrtizBallone;
import org.mfbsdft.internal.electrongas.Quantity;
import org.mfbsdft.internal.electrongas.QuasiparticleWeight;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import org.mfbsdft.internal.report.plot.Plot.Corner;
import org.mfbsdft.internal.xc.Vwn5;

/** The paper's figures 1 to 5, on the uniform electron gas. */
final class GasFigures {
  /** The r_s of both momentum distributions. */
  private static final double RS = 3;

  private static final double RYDBERG_SQUARED = 0.25;
  private static final String RS_AXIS = "r_s";
  private static final String FIT = "Gori-Giorgi, Ziesche";

  private GasFigures() {}

  static List<Figure> all() {
    return List.of(
        figure(
            1,
            "Momentum distribution with four poles",
            GasFigures::fourPoles,
            "At r_s = 3. The step at kF is the Monte Carlo Z = "
                + number(QuasiparticleWeight.at(RS), 4)
                + ", where the fit of Gori-Giorgi and Ziesche has "
                + number(Occupations.step(RS), 4)
                + ". The other two steps put the right number of electrons on each side of kF."),
        figure(2, "Second moment", GasFigures::secondMoments, secondMomentNote()),
        figure(3, "Charge response", GasFigures::responses, responseNote()),
        figure(
            4,
            "Momentum distribution with 41 poles",
            () -> staircase("41-pole", "41 poles"),
            "At r_s = 3. Each step is one band that crosses the Fermi level."),
        figure(
            5,
            "Quasiparticle weight",
            GasFigures::weights,
            "The line through the points is the Z that the solids use. The paper's has a jump at r_s = 1, which"
                + " we remove by keeping Z at or above its value there."));
  }

  /** Where we differ from the paper on the second moment. */
  static String secondMomentNote() {
    return "The paper finds the second moment with 81 poles close to that of Vogt, Zimmermann and"
        + " Needs at r_s = 1. We get "
        + number(secondMoment("81-pole", 1), 2)
        + " and "
        + number(secondMoment("vzn", 1), 2)
        + " Ry². Our curve for their model uses another structure factor, and corrects a prefactor"
        + " of the paper's Appendix A.";
  }

  /** Where we differ from the paper on the charge response. */
  static String responseNote() {
    return "The paper says that 81 poles improve the charge response slightly. At r_s = 4 its"
        + " formula gives "
        + number(state("81-pole", 4).get(Quantity.RESPONSE), 2)
        + ", against "
        + number(state("four-pole", 4).get(Quantity.RESPONSE), 2)
        + " with four poles and "
        + number(ChargeResponse.kohnSham(new Vwn5(), 4), 2)
        + " in Kohn–Sham theory. With the four-pole model's formula (the band form), 81 poles give "
        + number(state("81-pole", 4).get(Quantity.BAND_FORM_RESPONSE), 2)
        + ".";
  }

  private static Figure figure(int number, String title, Supplier<Plot> plot, String note) {
    return new Figure(number, title, Optional.of(plot), List.of(note));
  }

  private static Plot fourPoles() {
    double[] k = momenta();
    return staircase("four-pole", "4 poles")
        .thinLine("Ortiz, Ballone", k, values(k, OrtizBallone.of(RS)::at), Ink.BLUE);
  }

  private static Plot staircase(String model, String name) {
    GasState state = state(model, RS);
    double[] steps =
        DoubleStream.concat(
                DoubleStream.of(0, 2),
                state.poles().stream()
                    .mapToDouble(pole -> pole.crossing(RS))
                    .filter(crossing -> crossing > 0)
                    .flatMap(crossing -> DoubleStream.of(Math.nextDown(crossing), crossing)))
            .sorted()
            .toArray();
    double[] k = momenta();
    return new Plot("", "k / kF", "n(k)")
        .thinLine(FIT, k, values(k, new MomentumDistribution(RS)::at), Ink.BLACK)
        .line(name, steps, values(steps, state.occupation().orElseThrow()), Ink.RED)
        .xRange(0, 2)
        .yRange(0, 1);
  }

  /** From 0 to 2, crowded on both sides of 1, where n(k) is infinitely steep. */
  private static double[] momenta() {
    return values(grid(-1, 1, 200), t -> 1 + t * t * t);
  }

  private static Plot secondMoments() {
    double[] rs = radii(1, 4);
    double[] whole = grid(1, 4, 4);
    return new Plot("", RS_AXIS, "M(2+) in Ry²")
        .line("Vogt, Zimmermann, Needs", rs, values(rs, r -> secondMoment("vzn", r)), Ink.BLACK)
        .line("4 poles", rs, values(rs, r -> secondMoment("four-pole", r)), Ink.RED)
        .points("81 poles", whole, values(whole, r -> secondMoment("81-pole", r)), Ink.BLUE)
        .yRange(0, 5);
  }

  private static Plot responses() {
    double[] rs = radii(0.2, 4.5);
    double[] whole = grid(1, 4, 4);
    return new Plot("", RS_AXIS, "−P0 / D(EF)")
        .line(
            "Kohn–Sham (VWN)",
            rs,
            values(rs, r -> ChargeResponse.kohnSham(new Vwn5(), r)),
            Ink.BLACK)
        .line("4 poles", rs, quantity("four-pole", Quantity.RESPONSE, rs), Ink.RED)
        .points("81 poles", whole, quantity("81-pole", Quantity.RESPONSE, whole), Ink.BLUE)
        .thinLine(
            "81 poles, band form",
            rs,
            quantity("81-pole", Quantity.BAND_FORM_RESPONSE, rs),
            Ink.GREEN)
        .legend(Corner.TOP_LEFT);
  }

  private static Plot weights() {
    double[] rs = radii(0, 6);
    int last = QuasiparticleWeight.LAST_MONTE_CARLO_RS;
    double[] whole = grid(1, last, last);
    return new Plot("", RS_AXIS, "Z")
        .line(FIT, rs, values(rs, Occupations::step), Ink.BLACK)
        .line("used in the solids", rs, values(rs, QuasiparticleWeight::at), Ink.RED)
        .points(
            "Monte Carlo (Haule, Chen)", whole, values(whole, QuasiparticleWeight::at), Ink.BLUE);
  }

  private static GasState state(String model, double rs) {
    return GasModels.named(model).at(rs);
  }

  /** M^(2+) in Ry², the unit of the paper's figure. */
  private static double secondMoment(String model, double rs) {
    return state(model, rs).moment(2) / RYDBERG_SQUARED;
  }

  private static double[] quantity(String model, Quantity quantity, double[] rs) {
    return values(rs, r -> state(model, r).get(quantity));
  }

  /** Crowded at high density, where the curves bend most. */
  private static double[] radii(double from, double to) {
    return values(grid(0, 1, 100), t -> from + (to - from) * t * (1 + t) / 2);
  }

  private static double[] grid(double from, double to, int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> from + (to - from) * i / (points - 1))
        .toArray();
  }

  private static double[] values(double[] x, DoubleUnaryOperator f) {
    return DoubleStream.of(x).map(f).toArray();
  }
}
