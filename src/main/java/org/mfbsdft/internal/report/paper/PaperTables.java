package org.mfbsdft.internal.report.paper;

import static org.mfbsdft.internal.report.Html.number;

import java.util.List;
import java.util.function.Function;
import org.mfbsdft.internal.report.Html;

/** The page's tables, with the paper's numbers in brackets after ours. */
record PaperTables(Results results) {
  String gaps() {
    return insulators(
        List.of("solid", "MFbSDFT", "ours − paper", "PBE", "experiment"),
        solid -> {
          double gap = results.number(solid.spectral(), Measure.GAP);
          return List.of(
              solid.formula(),
              beside(gap, 2, solid.gap()),
              number(gap - solid.gap(), 2),
              beside(results.number(solid.pbe(), Measure.GAP), 2, solid.pbeGap()),
              Double.toString(solid.experiment()));
        });
  }

  /** The paper's Table I, and the cell average of 1 − Z, which it proposes but does not compute. */
  String densitiesAndErrors() {
    return insulators(
        List.of(
            "solid", "least r_s", "greatest r_s", "PBE error, %", "MFbSDFT error, %", "mean 1 − Z"),
        solid ->
            List.of(
                solid.formula(),
                beside(results.number(solid.spectral(), Measure.RS_MIN), 3, solid.rsMin()),
                beside(results.number(solid.spectral(), Measure.RS_MAX), 2, solid.rsMax()),
                error(solid, solid.pbe(), solid.pbeGap()),
                error(solid, solid.spectral(), solid.gap()),
                number(results.number(solid.spectral(), Measure.SATELLITE_WEIGHT), 3)));
  }

  String nickel() {
    return Html.table(
        List.of("method", "X5 − X1, eV", "electrons below −4 eV", "satellite peak, eV"),
        PaperRun.NICKEL.stream()
            .map(
                run ->
                    List.of(
                        run.method().label(),
                        number(results.number(run, Measure.D_BAND_WIDTH), 2),
                        number(results.number(run, Measure.DEEP_ELECTRONS), 2),
                        number(results.number(run, Measure.SATELLITE_PEAK), 1)))
            .toList());
  }

  private static String insulators(List<String> head, Function<Insulator, List<String>> row) {
    return Html.table(head, Insulator.ALL.stream().map(row).toList());
  }

  private String error(Insulator solid, PaperRun run, double paperGap) {
    double ours = solid.error(results.number(run, Measure.GAP));
    return number(ours, 0) + " (" + number(solid.error(paperGap), 0) + ")";
  }

  private static String beside(double ours, int decimals, double paper) {
    return number(ours, decimals) + " (" + paper + ")";
  }
}
