package org.mfbsdft.internal.report.paper;

import static org.mfbsdft.internal.report.Html.element;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.report.Html;

/** The page with every figure of the paper and its table. It is one file and needs no network. */
public final class PaperPage {
  private static final String TITLE = "The MFbSDFT paper, reproduced";

  private final List<String> overrides;
  private final String gasFigures;
  private final List<String> gasDifferences;

  /**
   * Draws the figures of the electron gas, which need no run.
   *
   * @param overrides the user's changes to the solids' settings, as typed
   */
  public PaperPage(List<String> overrides) {
    this.overrides = List.copyOf(overrides);
    gasFigures = figures(GasFigures.all());
    gasDifferences = List.of(GasFigures.secondMomentNote(), GasFigures.responseNote());
  }

  /** What a reader must know before any number, as sentences. */
  public List<String> cautions(Results results) {
    List<String> cautions = new ArrayList<>();
    long missing = PaperRun.all().stream().filter(run -> !results.has(run)).count();
    if (missing > 0) {
      cautions.add(
          missing
              + " of the "
              + PaperRun.all().size()
              + " runs have no result. The same command goes on with them.");
    }
    if (!overrides.isEmpty()) {
      cautions.add("The solids' settings were changed: " + String.join("; ", overrides) + ".");
    }
    return cautions;
  }

  /** The whole page, with the results that there are. */
  public String html(Results results) {
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<link rel=\"icon\" href=\"data:,\">\n"
        + element("title", TITLE)
        + "<style>\n"
        + Html.resource("paper/paper.css")
        + "</style>\n"
        + summary(results)
        + differences(results)
        + element("h2", "The electron gas")
        + gasFigures
        + solids(results)
        + runs(results)
        + "</html>\n";
  }

  private String summary(Results results) {
    PaperTables tables = new PaperTables(results);
    return element("h1", TITLE)
        + element(
            "p",
            "F. Freimuth, S. Blügel and Y. Mokrousov, “Bandgaps of insulators from moment-functional based spectral density-functional theory”, Phys. Rev. B 108, 165137. Every curve here was computed by mfbsdft "
                + Version.current()
                + ". The paper's numbers stand in brackets after ours.")
        + cautions(results).stream()
            .map(text -> element("aside", text))
            .collect(Collectors.joining())
        + element("h2", "Band gaps, eV")
        + element("p", new Comparison(results).headline())
        + tables.gaps()
        + element("h2", "Table I. Densities, and errors against experiment")
        + tables.densitiesAndErrors();
  }

  private String differences(Results results) {
    List<String> differences = new ArrayList<>(new Comparison(results).differences());
    differences.addAll(gasDifferences);
    return element("h2", "Where we differ")
        + element(
            "p",
            "The gaps depend on the number of empty bands, which the paper does not state. Our default, two per atom in every solid, was chosen by comparing with the paper; run --window-scan shows what others give. The list has each gap that is more than "
                + Comparison.GAP_LIMIT
                + " eV from the paper's, and each greatest r_s that is off by more than "
                + Decimals.number(Comparison.RS_LIMIT, 0)
                + " %.")
        + Html.list(differences)
        + element("h2", "What we have no data for")
        + Html.list(
            List.of(
                "The paper's own curves. We compare with the numbers in its text and table.",
                "The Monte Carlo charge response of Chen and Haule in figure 3. The paper says that it lies on the Kohn–Sham curve.",
                "The structure factor of Gori-Giorgi, Sacchetti and Bachelet, which enters figure 2 and the three poles of figure 14. Ours follows from the local-field factor of Corradini and others."));
  }

  private String solids(Results results) {
    SolidFigures figures = new SolidFigures(results);
    return element("h2", "Densities of states of the insulators")
        + element(
            "p",
            "Each pole counts with its spectral weight, and the tallest spikes are cut off. Semicore bands are frozen at the energies of the first moment, which has no correlation. They therefore lie too high in MFbSDFT, as the Ca 3p peak of figure 11 does.")
        + figures(figures.insulators())
        + element("h2", "Nickel, without spin polarisation")
        + element(
            "p",
            "The paper gives neither numbers nor a lattice constant for nickel, and does not name the functional. We use LDA. The satellite peak is the highest maximum from "
                + Decimals.number(Nickel.PEAK_FROM, 0)
                + " to "
                + Decimals.number(Nickel.DEEP, 0)
                + " eV of the three-pole DOS, smoothed over "
                + Nickel.SMOOTHING
                + " eV.")
        + new PaperTables(results).nickel()
        + figures(figures.nickel());
  }

  private static String runs(Results results) {
    List<String> remarks = new ArrayList<>();
    for (PaperRun run : PaperRun.all()) {
      results
          .of(run)
          .map(Findings::warnings)
          .orElse(List.of(results.whyMissing(run)))
          .forEach(remark -> remarks.add(run.label() + ": " + remark));
    }
    return element("h2", "Warnings of the runs")
        + (remarks.isEmpty() ? element("p", "None.") : Html.list(remarks))
        + element("p", "Each run's settings, log and report are in its folder beside this page.");
  }

  private String figures(List<Figure> figures) {
    return figures.stream()
        .map(Figure::html)
        .collect(Collectors.joining("", "<div class=\"figures\">\n", "</div>\n"));
  }
}
