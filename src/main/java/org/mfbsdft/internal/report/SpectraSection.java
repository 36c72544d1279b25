package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.escape;
import static org.mfbsdft.internal.io.output.Text.fixed;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.report.figures.Key;
import org.mfbsdft.internal.report.figures.Scene;
import org.mfbsdft.internal.report.figures.SpectrumFigures;
import org.mfbsdft.internal.report.plot.Axis.Tick;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.results.Bands.Point;
import org.mfbsdft.internal.results.Diagnostics;
import org.mfbsdft.internal.results.HostLevels;

/** The page's bands and DOS, with their names and their legend. spectra.js brings them to life. */
record SpectraSection(Scene scene) {
  String html() {
    return Html.filled(
        "spectra.html",
        Map.of(
            "facts",
            facts(),
            "bands",
            SpectrumFigures.bandsOnPage(scene),
            "dos",
            SpectrumFigures.dosOnPage(scene),
            "axis",
            escape(scene.axis()),
            "marks",
            each(scene.route().marks(), this::mark),
            "spins",
            scene.mirrored() ? "" : "hidden",
            "gap",
            scene.gap() > 0 ? "Gap" : "Near zero",
            "legend",
            each(scene.keys(), SpectraSection::key) + each(scene.edges(), SpectraSection::edge),
            "hues",
            scene.lines().stream().anyMatch(Scene.Lines::coloured) ? "" : "hidden",
            "broadened",
            scene.broadening() > 0
                ? "folded with a Gaussian of σ = " + scene.broadening() + " eV"
                : "not broadened"));
  }

  /**
   * What the script knows: the axes, and the points of each key's path. None is the user's text.
   */
  private String facts() {
    Diagnostics levels = scene.first().result().diagnostics();
    ObjectNode facts = Json.MAPPER.createObjectNode();
    facts
        .put("unit", SpectrumFigures.UNIT)
        .put("gap", scene.gap())
        .put("mirrored", scene.mirrored());
    // MFbSDFT fills poles beyond an insulator's gap, which is no Fermi level to show.
    boolean doped = scene.first().result().levels().filter(HostLevels::disturbed).isPresent();
    facts.put("fermi", doped ? levels.height(levels.fermiLevel()) : 0);
    facts.putArray("usual").add(scene.range().from()).add(scene.range().to());
    facts.putArray("limits").add(scene.limits().from()).add(scene.limits().to());
    for (Scene.Lines lines : scene.lines()) {
      ArrayNode points =
          facts.withObject("points").putArray("" + scene.keys().indexOf(lines.key()));
      lines.segments().forEach(segment -> segment.points().forEach(p -> points.add(point(p))));
    }
    return facts.toString();
  }

  private static String point(Point point) {
    String k =
        fixed(point.k().x(), 3) + ", " + fixed(point.k().y(), 3) + ", " + fixed(point.k().z(), 3);
    return "k = (" + k + (point.solved() ? ")\nsolved" : ")\ninterpolated");
  }

  private String mark(Tick mark) {
    String left = fixed(100 * mark.value() / scene.route().length(), 2);
    return "<span style=\"left: " + left + "%\">" + escape(mark.label()) + "</span>";
  }

  private static String key(Key key) {
    return ("<label><input type=\"checkbox\"" + (key.shown() ? " checked>" : ">"))
        + ("<span style=\"color: " + key.pen().ink().hex() + "\"> ")
        + (key.pen().dashed() ? "╍" : "━")
        + (" </span>" + escape(key.name()) + "</label>");
  }

  private static String edge(Scene.Edge edge) {
    String marker = (edge.ink().equals(Ink.WHITE) ? "○ " : "● ") + edge.name();
    return Html.element(
        "label", edge.distance().isEmpty() ? "The " + edge.name() + " is off the path." : marker);
  }

  private static <T> String each(List<T> items, Function<T, String> html) {
    return items.stream().map(html).collect(Collectors.joining());
  }
}
