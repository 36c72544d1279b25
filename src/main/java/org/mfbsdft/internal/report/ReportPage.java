package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.escape;
import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.report.figures.RunNames;
import org.mfbsdft.internal.report.figures.Scene;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import org.mfbsdft.internal.results.Course;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.StateMap;
import org.mfbsdft.internal.results.StoredRun;

/** Fills the template of report.html, which is one file and needs no network. */
final class ReportPage {
  private final List<RunResult> results;
  private final List<String> names;
  private final RunResult first;

  /** The crystal and the convergence are those of the first run. */
  ReportPage(List<StoredRun> runs) {
    results = runs.stream().map(StoredRun::result).toList();
    names = RunNames.of(runs);
    first = results.getFirst();
  }

  /** Takes the SVG files by name, and the figures' notes. */
  String html(Optional<Scene> scene, Map<String, String> files, List<String> notes) {
    Map<String, String> slots = new HashMap<>();
    slots.put("title", escape(first.setup().title()));
    slots.put("subtitle", escape(first.setup().formula() + " in " + first.setup().methodLabel()));
    slots.put("gap", escape(Summary.gapName(first) + ": " + Summary.gap(first)));
    slots.put("comparison", comparison());
    slots.put("warnings", warnings(notes));
    slots.put("results", results(first) + others());
    slots.put("spectra", scene.map(own -> new SpectraSection(own).html()).orElse(""));
    slots.put("unfolded", section("Unfolded bands", files.get(Reports.UNFOLDED)));
    slots.put("relaxation", section("Relaxation", files.get(Reports.RELAXATION)));
    slots.put(
        "defects", section("Defect levels", files.get(Reports.DEFECT_LEVELS)) + states(files));
    slots.put("optics", section("Optics", files.get(Reports.OPTICS)));
    slots.put("vacuum", vacuum(files));
    slots.put("cell", files.get(Reports.CELL));
    slots.put("zone", files.getOrDefault("zone.svg", ""));
    slots.put("residuals", residuals());
    slots.put("whose", results.size() > 1 ? escape(": " + names.getFirst()) : "");
    slots.put("crystal", CrystalTables.html(first));
    slots.put("convergence", convergence());
    slots.put("settings", SettingsTable.html(results, names));
    slots.put("citations", Html.list(Citations.of(results)));
    slots.put(
        "script",
        scene.map(_ -> Html.resource("spectra.js")).orElse("") + Html.resource("model.js"));
    return Html.page("report.html", "report.css", slots);
  }

  private String states(Map<String, String> files) {
    return first
        .diagnostics()
        .states()
        .map(
            all ->
                all.stream()
                    .map(own -> "<div>" + files.get(StateMap.stem(own.name()) + ".svg") + "</div>")
                    .collect(
                        Collectors.joining(
                            "",
                            "<section>" + Html.element("h2", "States") + "<div class=\"columns\">",
                            "</div></section>")))
        .orElse("");
  }

  private static String vacuum(Map<String, String> files) {
    return section("Levels", files.get(Reports.LEVELS))
        + section("Vacuum level", files.get(Reports.POTENTIAL));
  }

  private static String section(String title, @Nullable String svg) {
    return svg == null
        ? ""
        : "<section>"
            + Html.element("h2", title)
            + "<div class=\"figure\" role=\"img\" aria-label=\""
            + title
            + "\">"
            + svg
            + "</div></section>";
  }

  private String comparison() {
    StringBuilder html = new StringBuilder();
    Stream.of(MechanicsText.relaxation(first), Summary.choices(first), DefectText.levels(first))
        .flatMap(List::stream)
        .forEach(fact -> html.append(Html.element("p", fact.label().strip() + ": " + fact.text())));
    for (int i = 1; i < results.size(); i++) {
      html.append(Html.element("p", names.get(i) + ": " + Summary.gap(results.get(i))));
    }
    return html.toString();
  }

  private String warnings(List<String> notes) {
    List<String> own = first.warnings();
    List<String> warnings = new ArrayList<>(own);
    for (int i = 1; i < results.size(); i++) {
      for (String warning : results.get(i).warnings()) {
        if (!own.contains(warning)) {
          warnings.add(names.get(i) + ": " + warning);
        }
      }
    }
    warnings.addAll(notes);
    return warnings.isEmpty()
        ? ""
        : "<div id=\"warnings\"><h2>Warnings</h2>" + Html.list(warnings) + "</div>";
  }

  private String others() {
    StringBuilder html = new StringBuilder();
    for (int i = 1; i < results.size(); i++) {
      html.append("<details>").append(Html.element("summary", "Results of " + names.get(i)));
      html.append(results(results.get(i))).append("</details>");
    }
    return html.toString();
  }

  private static String results(RunResult result) {
    Summary summary = new Summary(result, Optional.empty());
    return "<div class=\"columns\">"
        + table(Stream.concat(summary.edges().stream(), summary.results().stream()).toList())
        + summary.masses().stream()
            .map(MassTable::html)
            .collect(Collectors.joining("", "<div>", "</div>"))
        + "</div><details>"
        + Html.element("summary", "Diagnostics")
        + table(new DiagnosticsText(result).facts())
        + filling(result)
        + "</details>";
  }

  private static String table(List<Summary.Fact> facts) {
    return facts.isEmpty()
        ? ""
        : Html.facts(
            facts.stream().map(f -> List.of(Text.capital(f.label().strip()), f.text())).toList());
  }

  /** Why an insulator has electrons in its conduction band. */
  private static String filling(RunResult result) {
    if (!result.converged()
        || result.spectral().isEmpty()
        || result.levels().isPresent()
        || !result.gapped()
        || !result.setup().has(Keys.MODEL, "two-pole")) {
      return "";
    }
    return "<p class=\"quiet filling\">"
        + escape(
            "The solid is an insulator although poles are filled into the conduction band: MFbSDFT fills a valence pole of weight a only to (1\u00a0+\u00a0a)/2, so the electrons that are left over ("
                + fixed(result.spectral().orElseThrow().conductionElectrons(), 3)
                + " per cell) go into the conduction band.")
        + "</p>";
  }

  /** Both axes are long enough to get whole numbers. */
  private String residuals() {
    List<Course.Pass> history = first.course().history();
    double[] steps = history.stream().mapToDouble(Course.Pass::iteration).toArray();
    double[] logs =
        history.stream()
            .mapToDouble(step -> Math.log10(Math.max(step.residual().orElse(Double.NaN), 1e-16)))
            .toArray();
    DoubleSummaryStatistics all = Arrays.stream(logs).filter(Double::isFinite).summaryStatistics();
    return new Plot("", "Iteration", "log₁₀ of the change of the density")
        .line("", steps, logs, Ink.BLUE)
        .points("residual", steps, logs, Ink.BLUE)
        .xRange(1, Math.max(steps.length, 7))
        .yRange(Math.min(all.getMin(), -5), Math.max(all.getMax(), 0))
        .svg();
  }

  private String convergence() {
    List<List<String>> rows = new ArrayList<>();
    for (Course.Pass step : first.course().history()) {
      rows.add(
          List.of(
              String.valueOf(step.iteration()),
              String.valueOf(step.kpoints()),
              step.residual().map(r -> String.format(Locale.ROOT, "%.2e", r)).orElse(""),
              fixed(step.seconds(), 2)));
    }
    return Html.element("p", first.converged() ? "Converged." : "Not converged.")
        + Html.table(List.of("Iteration", "k-points", "Residual", "Seconds"), rows);
  }
}
