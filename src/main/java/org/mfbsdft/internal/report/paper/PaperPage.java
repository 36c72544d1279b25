package org.mfbsdft.internal.report.paper;

import static org.mfbsdft.internal.report.Html.element;
import static org.mfbsdft.internal.report.Html.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.report.Html;

/** The page with every figure of the paper and its table. It is one file and needs no network. */
public final class PaperPage {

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
    PaperTables tables = new PaperTables(results);
    SolidFigures solids = new SolidFigures(results);
    Comparison comparison = new Comparison(results);
    Map<String, String> slots = new HashMap<>();
    slots.put("title", "The MFbSDFT paper, reproduced");
    slots.put("version", Text.escape(Version.current()));
    slots.put(
        "cautions",
        cautions(results).stream()
            .map(text -> element("aside", text))
            .collect(Collectors.joining()));
    slots.put("headline", Text.escape(comparison.headline()));
    slots.put("gaps", tables.gaps());
    slots.put("densities", tables.densitiesAndErrors());
    slots.put("gapLimit", number(Comparison.GAP_LIMIT, 1));
    slots.put("rsLimit", number(Comparison.RS_LIMIT, 0));
    slots.put(
        "differences",
        Html.list(
            Stream.concat(comparison.differences().stream(), gasDifferences.stream()).toList()));
    slots.put("gas", gasFigures);
    slots.put("insulators", figures(solids.insulators()));
    slots.put("peakRange", number(Nickel.PEAK_FROM, 0) + " to " + number(Nickel.DEEP, 0));
    slots.put("smoothing", number(Nickel.SMOOTHING, 1));
    slots.put("nickelTable", tables.nickel());
    slots.put("nickel", figures(solids.nickel()));
    slots.put("remarks", remarks(results));
    return Html.page("paper/paper.html", "paper/paper.css", slots);
  }

  private static String remarks(Results results) {
    List<String> remarks = new ArrayList<>();
    for (PaperRun run : PaperRun.all()) {
      results
          .of(run)
          .map(Findings::warnings)
          .orElse(List.of(results.whyMissing(run)))
          .forEach(remark -> remarks.add(run.label() + ": " + remark));
    }
    return remarks.isEmpty() ? element("p", "None.") : Html.list(remarks);
  }

  private static String figures(List<Figure> figures) {
    return figures.stream().map(Figure::html).collect(Collectors.joining());
  }
}
