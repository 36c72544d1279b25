package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.mfbsdft.internal.report.figures.Scene.Edge;
import org.mfbsdft.internal.report.figures.Scene.Lines;
import org.mfbsdft.internal.report.plot.Axis.Tick;
import org.mfbsdft.internal.report.plot.Frame;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Outline;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.report.plot.Svg;
import org.mfbsdft.internal.results.Bands.Point;
import org.mfbsdft.internal.results.Bands.Pole;
import org.mfbsdft.internal.results.Bands.Segment;

/** The bands of a scene in a frame. A line's width, or a dot's area, is the pole's weight. */
final class BandPanel {
  /** Widths go in so many steps from weight 0 to 1, so that most of a band is one stroke. */
  private static final int STEPS = 20;

  private static final double FAINTEST_DOT = 0.01;

  /** What one path draws: a mixture of parts, or else its run's ink. */
  private record Stroke(double width, boolean dashed, SortedMap<Integer, Integer> mixture) {}

  private final Scene scene;
  private final Frame frame;
  private final boolean onPage;
  private final Svg content = new Svg();
  private final Set<Ink> hues = new HashSet<>();
  private final List<Edge> marked = new ArrayList<>();

  /** Lines are grouped by their keys. On a page, each pole has a note for the script. */
  BandPanel(Scene scene, Frame frame, boolean onPage) {
    this.scene = scene;
    this.frame = frame;
    this.onPage = onPage;
    for (Tick mark : scene.route().marks()) {
      frame.verticalRule(content, mark.value(), new Pen(Ink.PALE, 0.8));
    }
    frame.horizontalRule(content, 0, Frame.RULE);
    if (scene.gap() > 0) {
      frame.horizontalRule(content, scene.gap(), Frame.RULE);
    }
    for (Lines lines : scene.lines().reversed()) {
      content.group("key", scene.keys().indexOf(lines.key()), () -> draw(lines));
    }
  }

  /** What lies inside the frame. */
  Svg content() {
    return content;
  }

  /** The frame with its content, its names and the markers of the edges. */
  Svg framed() {
    Svg svg = new Svg();
    frame.show(svg, content);
    frame.beside(svg, frame.y().ticks(38), scene.axis());
    frame.names(svg, scene.route().marks());
    scene.edges().forEach(edge -> mark(svg, edge));
    return svg;
  }

  /** The inks that the parts have given to bands in view. */
  Set<Ink> hues() {
    return hues;
  }

  /** The edges that have a marker. */
  List<Edge> marked() {
    return marked;
  }

  private void draw(Lines lines) {
    Map<Stroke, Outline> strokes = new LinkedHashMap<>();
    int first = 0;
    for (Segment segment : lines.segments()) {
      for (int band = 0; band < segment.start().bands().size(); band++) {
        trace(strokes, lines, segment.points(), first, band);
      }
      for (Point point : segment.points()) {
        for (Pole pole : point.loose()) {
          if (pole.weight() > FAINTEST_DOT && frame.y().meets(pole.energy(), pole.energy())) {
            // A line of no length stays round when a page stretches its panel.
            Stroke dot = stroke(lines, pole, pole, 2 * Math.sqrt(pole.weight()), true);
            Outline outline = strokes.computeIfAbsent(dot, _ -> new Outline());
            note(outline.move(x(point), y(pole)), lines, first, pole);
            note(outline.line(x(point), y(pole)), lines, first, pole);
          }
        }
        first++;
      }
    }
    strokes.forEach((own, path) -> draw(lines, own, path));
  }

  /** A page's script blends the colour anew from the keys and their shares. */
  private void draw(Lines lines, Stroke stroke, Outline path) {
    Ink ink = lines.coloured() ? scene.parts().blend(stroke.mixture) : lines.key().pen().ink();
    Runnable drawing = () -> content.stroke(path, new Pen(ink, stroke.width, stroke.dashed));
    stroke.mixture.forEach(
        (part, shares) -> {
          if (shares > 1 || stroke.mixture.size() == 1) {
            hues.add(scene.parts().ink(part));
          }
        });
    if (onPage && lines.coloured()) {
      List<List<Integer>> pairs = new ArrayList<>();
      stroke.mixture.forEach((part, shares) -> pairs.add(List.of(key(part), shares)));
      content.group("mixture", pairs, drawing);
    } else {
      drawing.run();
    }
  }

  /** Adds each step of a band to the stroke of its width and ink. */
  private void trace(
      Map<Stroke, Outline> strokes, Lines lines, List<Point> points, int first, int band) {
    Outline last = null;
    for (int i = 1; i < points.size(); i++) {
      Pole before = points.get(i - 1).bands().get(band);
      Pole pole = points.get(i).bands().get(band);
      if (!frame.y().meets(before.energy(), pole.energy())) {
        last = null;
        continue;
      }
      Stroke stroke = stroke(lines, before, pole, (before.weight() + pole.weight()) / 2, false);
      Outline outline = strokes.computeIfAbsent(stroke, _ -> new Outline());
      if (!outline.equals(last)) {
        note(outline.move(x(points.get(i - 1)), y(before)), lines, first + i - 1, before);
      }
      last = outline.line(x(points.get(i)), y(pole));
      note(outline, lines, first + i, pole);
    }
  }

  private Stroke stroke(Lines lines, Pole from, Pole to, double share, boolean solid) {
    Pen full = lines.key().pen();
    return new Stroke(
        full.width() * Math.max(1, Math.round(STEPS * share)) / STEPS,
        full.dashed() && !solid,
        lines.coloured() ? scene.parts().mixture(from, to) : Collections.emptySortedMap());
  }

  /** The point's index, the weight in thousandths, and any largest part with its percentage. */
  private void note(Outline outline, Lines lines, int point, Pole pole) {
    if (onPage) {
      String text = point + " " + Math.round(1000 * pole.weight());
      if (lines.coloured()) {
        Parts.Largest largest = scene.parts().largest(pole);
        text += " " + key(largest.part()) + " " + Math.round(100 * largest.share());
      }
      outline.note(text);
    }
  }

  private int key(int part) {
    return scene.keys().size() - scene.parts().keys().size() + part;
  }

  private double x(Point point) {
    return frame.x().place(point.distance());
  }

  private double y(Pole pole) {
    return frame.y().place(pole.energy());
  }

  private void mark(Svg svg, Edge edge) {
    if (edge.distance().isPresent() && frame.y().meets(edge.energy(), edge.energy())) {
      marked.add(edge);
      double x = frame.x().place(edge.distance().getAsDouble());
      svg.disc(x, frame.y().place(edge.energy()), 4, edge.ink(), Ink.BLACK);
    }
  }
}
