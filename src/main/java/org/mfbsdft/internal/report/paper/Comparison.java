package org.mfbsdft.internal.report.paper;

import static org.mfbsdft.internal.report.Html.number;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Says in sentences how the solids' results stand to the paper's. A missing result says nothing.
 */
public record Comparison(Results results) {
  /** A gap that is further from the paper's is listed, eV. */
  static final double GAP_LIMIT = 0.1;

  /** A greatest r_s that is further from the paper's is listed, per cent. */
  static final double RS_LIMIT = 5;

  /** The paper's peak in nickel lies "slightly below −6 eV"; this far from that it is listed. */
  private static final double PEAK_LIMIT = 0.5;

  /** The mean distance of our gaps from the paper's. */
  public String headline() {
    DoubleSummaryStatistics distance =
        Insulator.ALL.stream()
            .mapToDouble(s -> Math.abs(results.number(s.spectral(), Measure.GAP) - s.gap()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (distance.getCount() == 0) {
      return "There is no MFbSDFT gap to compare yet.";
    }
    return "Over "
        + distance.getCount()
        + " of the paper's "
        + Insulator.ALL.size()
        + " insulators, our MFbSDFT gaps differ from the paper's by "
        + number(distance.getAverage(), 2)
        + " eV on average and "
        + number(distance.getMax(), 2)
        + " eV at most.";
  }

  /** One run's gap beside the paper's, or else what became of the run. */
  public String line(PaperRun run) {
    if (!results.has(run)) {
      return run.label() + ": " + results.whyMissing(run);
    }
    return Insulator.ALL.stream()
        .filter(solid -> solid.formula().equals(run.formula()))
        .map(solid -> run.equals(solid.pbe()) ? solid.pbeGap() : solid.gap())
        .map(paper -> gaps(run, paper))
        .findFirst()
        .orElse(run.label() + ": converged.");
  }

  /** One entry for each number of a solid that is not the paper's. */
  public List<String> differences() {
    List<String> found = new ArrayList<>();
    for (Insulator solid : Insulator.ALL) {
      compareGap(solid.spectral(), solid.gap(), found);
      compareGap(solid.pbe(), solid.pbeGap(), found);
      double rs = results.number(solid.spectral(), Measure.RS_MAX);
      if (100 * Math.abs(rs / solid.rsMax() - 1) > RS_LIMIT) {
        found.add(
            solid.formula()
                + ": the greatest r_s is "
                + number(rs, 2)
                + ", and the paper's "
                + solid.rsMax()
                + ".");
      }
    }
    compareNickel(found);
    return found;
  }

  private void compareGap(PaperRun run, double paper, List<String> found) {
    double gap = results.number(run, Measure.GAP);
    double direct = results.number(run, Measure.DIRECT_GAP);
    if (Math.abs(gap - paper) > GAP_LIMIT || (results.has(run) && Double.isNaN(gap))) {
      String nearer =
          Math.abs(direct - paper) < Math.abs(gap - paper) / 2
              ? " That is nearer to our direct gap, " + number(direct, 2) + " eV."
              : "";
      found.add(gaps(run, paper) + nearer);
    }
  }

  private String gaps(PaperRun run, double paper) {
    double gap = results.number(run, Measure.GAP);
    String ours = Double.isNaN(gap) ? "no gap can be read" : "the gap is " + number(gap, 2) + " eV";
    return run.label() + ": " + ours + ", and the paper's is " + paper + " eV.";
  }

  private void compareNickel(List<String> found) {
    double kohnSham = results.number(PaperRun.NICKEL.get(0), Measure.D_BAND_WIDTH);
    if (results.number(PaperRun.NICKEL.get(1), Measure.D_BAND_WIDTH) >= kohnSham) {
      found.add("Ni: two poles do not narrow the d band, as they do in the paper.");
    }
    PaperRun threePoles = PaperRun.NICKEL.get(2);
    double peak = results.number(threePoles, Measure.SATELLITE_PEAK);
    if (results.has(threePoles) && (Double.isNaN(peak) || Math.abs(peak + 6) > PEAK_LIMIT)) {
      found.add("Ni: with three poles the highest peak below the d band is not near −6 eV.");
    }
  }
}
