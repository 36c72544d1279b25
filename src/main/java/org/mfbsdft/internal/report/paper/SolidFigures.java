package org.mfbsdft.internal.report.paper;

import static org.mfbsdft.internal.report.Html.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;

/** The paper's figures 6 to 14: the DOS of each solid in MFbSDFT, over that of Kohn-Sham theory. */
record SolidFigures(Results results) {
  private static final double DEEP_SEMICORE = -25;
  private static final double ABOVE_GAP = 8;
  private static final double NICKEL_FROM = -12;
  private static final double NICKEL_TO = 4;
  private static final double ROOM_FOR_LEGEND = 1.2;

  List<Figure> insulators() {
    return Insulator.ALL.stream()
        .sorted(Comparator.comparingInt(Insulator::figure))
        .map(this::insulator)
        .toList();
  }

  List<Figure> nickel() {
    return List.of(
        nickel(
            13,
            PaperRun.NICKEL.get(1),
            "The paper finds narrower bands than in Kohn–Sham theory, and no satellite. Our Fermi level is that of the SCF cycle, which fills a pole of weight a with (1 + a)/2. For its DOS the paper fills each with 1, so its level lies lower in the bands."),
        nickel(
            14,
            PaperRun.NICKEL.get(2),
            "The paper finds a peak slightly below −6 eV, and too much weight below −4 eV. Our peak depends on the number of empty bands, as the gaps do."));
  }

  private Figure insulator(Insulator solid) {
    String gaps =
        String.format(
            "Gap in MFbSDFT: %s eV (paper: %s). In PBE: %s eV (paper: %s).",
            gap(solid.spectral()), solid.gap(), gap(solid.pbe()), solid.pbeGap());
    double to = Math.ceil(solid.pbeGap() + ABOVE_GAP);
    var axis = new Axis("Energy from the VBM (eV)", from(solid), to);
    return figure(solid.figure(), solid.formula(), solid.pbe(), solid.spectral(), axis, gaps);
  }

  private String gap(PaperRun run) {
    return number(results.number(run, Measure.GAP), 2);
  }

  /** Just below the lowest state of either method, deep semicore bands aside. */
  private double from(Insulator solid) {
    double lowest = 0;
    for (Findings findings :
        Stream.of(solid.pbe(), solid.spectral())
            .flatMap(run -> results.of(run).stream())
            .toList()) {
      for (int i = 0; i < findings.dos().length; i++) {
        if (findings.dos()[i] > 0 && findings.energies()[i] > DEEP_SEMICORE) {
          lowest = Math.min(lowest, findings.energies()[i]);
        }
      }
    }
    return Math.floor(lowest) - 1;
  }

  private Figure nickel(int number, PaperRun run, String claim) {
    var axis = new Axis("Energy from the Fermi level (eV)", NICKEL_FROM, NICKEL_TO);
    return figure(number, run.label(), PaperRun.NICKEL.getFirst(), run, axis, claim);
  }

  private Figure figure(
      int number, String title, PaperRun kohnSham, PaperRun spectral, Axis axis, String note) {
    List<String> notes = new ArrayList<>(List.of(note));
    for (PaperRun run : List.of(kohnSham, spectral)) {
      if (!results.has(run)) {
        notes.add("There is no curve for " + run.label() + ". " + results.whyMissing(run));
      }
    }
    Optional<Supplier<Plot>> plot =
        results.has(kohnSham) || results.has(spectral)
            ? Optional.of(() -> plot(kohnSham, spectral, axis))
            : Optional.empty();
    return new Figure(number, title, plot, notes);
  }

  private Plot plot(PaperRun kohnSham, PaperRun spectral, Axis axis) {
    Plot plot = new Plot("", axis.label(), "DOS (states per eV and cell)");
    List<PaperRun> runs = Stream.of(kohnSham, spectral).filter(results::has).toList();
    double highest =
        runs.stream()
            .flatMap(run -> results.of(run).stream())
            .mapToDouble(findings -> height(axis.shown(findings, findings.dos())))
            .max()
            .orElseThrow();
    for (PaperRun run : runs) {
      Findings findings = results.of(run).orElseThrow();
      double[] x = axis.shown(findings, findings.energies());
      double[] y =
          DoubleStream.of(axis.shown(findings, findings.dos()))
              .map(v -> Math.min(v, highest))
              .toArray();
      if (run.equals(kohnSham)) {
        plot.area(run.method().label(), x, y, Ink.GREY);
      } else {
        plot.thinLine(run.method().label(), x, y, Ink.RED);
      }
    }
    return plot.xRange(axis.from(), axis.to())
        .yRange(0, ROOM_FOR_LEGEND * highest)
        .tight()
        .verticalRule(0)
        .legend(Plot.Corner.TOP_LEFT);
  }

  /** The height at which the spikes of flat bands are cut off. */
  private static double height(double[] dos) {
    double[] sorted = DoubleStream.of(dos).filter(value -> value > 0).sorted().toArray();
    return sorted.length == 0
        ? 1
        : Math.min(sorted[sorted.length - 1], 3 * sorted[(int) (0.9 * sorted.length)]);
  }

  /** The energy axis of a figure, eV. */
  private record Axis(String label, double from, double to) {
    double[] shown(Findings findings, double[] values) {
      return IntStream.range(0, values.length)
          .filter(i -> findings.energies()[i] >= from && findings.energies()[i] <= to)
          .mapToDouble(i -> values[i])
          .toArray();
    }
  }
}
