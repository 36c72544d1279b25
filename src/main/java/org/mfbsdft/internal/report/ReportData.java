package org.mfbsdft.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.figures.Key;
import org.mfbsdft.internal.report.figures.Parts;
import org.mfbsdft.internal.report.figures.Picture;
import org.mfbsdft.internal.report.figures.Scene;
import org.mfbsdft.internal.report.plot.Model;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.results.Bands.Point;
import org.mfbsdft.internal.results.Bands.Pole;
import org.mfbsdft.internal.results.Diagnostics;
import org.mfbsdft.internal.results.RunResult;

/** What the scripts of report.html paint. Long lists hold whole thousandths, which are brief. */
final class ReportData {
  private ReportData() {}

  /** JSON that cannot end the script element that holds it. */
  static String json(
      RunResult result, Optional<Scene> scene, Picture cell, Optional<Picture> zone) {
    Map<String, Object> data = new LinkedHashMap<>();
    scene.ifPresent(known -> data.put("spectra", spectra(known)));
    data.put("cell", picture(cell));
    zone.ifPresent(known -> data.put("zone", picture(known)));
    data.put(
        "residuals",
        result.course().history().stream()
            .map(step -> step.residual().filter(Double::isFinite))
            .toList());
    return Json.MAPPER.valueToTree(data).toString().replace("<", "\\u003c");
  }

  private static Map<String, Object> spectra(Scene scene) {
    List<Key> keys = new ArrayList<>();
    scene.curves().stream()
        .filter(Scene.Curve::total)
        .map(Scene.Curve::key)
        .distinct()
        .forEach(keys::add);
    keys.addAll(scene.parts().keys());
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("keys", keys.stream().map(k -> List.of(k.name(), pen(k.pen()), k.shown())).toList());
    data.put("firstPart", keys.size() - scene.parts().keys().size());
    data.put("axis", scene.axis());
    data.put("range", List.of(scene.range().from(), scene.range().to()));
    data.put("limits", List.of(scene.limits().from(), scene.limits().to()));
    data.put("gap", scene.gap());
    Diagnostics levels = scene.first().result().diagnostics();
    data.put("fermi", levels.height(levels.fermiLevel()));
    data.put("mirrored", scene.mirrored());
    data.put(
        "marks", scene.route().marks().stream().map(m -> List.of(m.value(), m.label())).toList());
    data.put(
        "edges",
        scene.edges().stream()
            .map(edge -> List.of(edge.name(), edge.ink().hex(), edge.energy(), edge.distances()))
            .toList());
    data.put("curves", scene.curves().stream().map(curve -> curve(curve, keys)).toList());
    data.put("lines", scene.lines().stream().map(own -> lines(own, keys, scene.parts())).toList());
    return data;
  }

  private static List<Object> curve(Scene.Curve curve, List<Key> keys) {
    return List.of(
        keys.indexOf(curve.key()),
        curve.total(),
        curve.grid().first(),
        curve.grid().bin(),
        thousandths(curve.values()));
  }

  private static List<Object> lines(Scene.Lines lines, List<Key> keys, Parts parts) {
    Optional<Parts> hues = Optional.of(parts).filter(_ -> lines.coloured());
    return List.of(
        keys.indexOf(lines.key()),
        lines.coloured(),
        lines.segments().stream()
            .map(segment -> segment.points().stream().map(point -> point(point, hues)).toList())
            .toList());
  }

  private static List<Object> point(Point point, Optional<Parts> parts) {
    return List.of(
        rounded(point.distance()),
        thousandths(point.k().toArray()),
        point.solved(),
        poles(point.bands(), parts),
        poles(point.loose(), parts));
  }

  /** Of each pole in turn: the energy and the weight, and any largest part with its share. */
  private static int[] poles(List<Pole> poles, Optional<Parts> parts) {
    int[] numbers = new int[(parts.isPresent() ? 4 : 2) * poles.size()];
    int at = 0;
    for (Pole pole : poles) {
      numbers[at++] = thousandths(pole.energy());
      numbers[at++] = thousandths(pole.weight());
      if (parts.isPresent()) {
        Parts.Largest largest = parts.get().largest(pole);
        numbers[at++] = largest.part();
        numbers[at++] = thousandths(largest.share());
      }
    }
    return numbers;
  }

  private static Map<String, Object> picture(Picture picture) {
    Model model = picture.model();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("view", List.of(model.turn(), model.tilt()));
    data.put(
        "keys",
        picture.keys().entrySet().stream()
            .map(key -> List.of(key.getKey(), key.getValue().hex()))
            .toList());
    data.put("balls", model.balls().stream().map(ReportData::ball).toList());
    data.put("sticks", model.sticks().stream().map(ReportData::stick).toList());
    return data;
  }

  private static List<Object> ball(Model.Ball ball) {
    return List.of(place(ball.at()), thousandths(ball.radius()), ball.ink().hex(), ball.name());
  }

  private static List<Object> stick(Model.Stick stick) {
    return List.of(
        place(stick.from()),
        place(stick.to()),
        pen(stick.pen()),
        stick.faces().stream().map(ReportData::place).toList());
  }

  private static List<Object> pen(Pen pen) {
    return List.of(pen.ink().hex(), pen.width(), pen.dashed());
  }

  private static int[] place(Vec3 v) {
    return thousandths(v.toArray());
  }

  private static int[] thousandths(double[] values) {
    int[] whole = new int[values.length];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = thousandths(values[i]);
    }
    return whole;
  }

  private static int thousandths(double value) {
    return (int) Math.round(1e3 * value);
  }

  private static double rounded(double value) {
    return Math.round(value * 1e5) / 1e5;
  }
}
