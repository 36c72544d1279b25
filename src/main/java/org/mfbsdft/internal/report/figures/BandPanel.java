package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  private final Scene scene;
  private final Frame frame;
  private final Svg svg = new Svg();
  private final Set<Ink> hues = EnumSet.noneOf(Ink.class);
  private final List<Edge> marked = new ArrayList<>();

  BandPanel(Scene scene, Frame frame) {
    this.scene = scene;
    this.frame = frame;
    Svg content = new Svg();
    List<Tick> marks = scene.route().marks();
    marks.forEach(mark -> frame.verticalRule(content, mark.value(), new Pen(Ink.PALE, 0.8)));
    frame.horizontalRule(content, 0, Frame.RULE);
    if (scene.gap() > 0) {
      frame.horizontalRule(content, scene.gap(), Frame.RULE);
    }
    scene.lines().reversed().forEach(lines -> draw(content, lines));
    frame.show(svg, content);
    frame.beside(svg, frame.y().ticks(38), scene.axis());
    name(marks);
    scene.edges().forEach(this::mark);
  }

  Svg svg() {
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

  private void draw(Svg content, Lines lines) {
    Pen pen = lines.key().pen();
    Map<Pen, Outline> strokes = new LinkedHashMap<>();
    for (Segment segment : lines.segments()) {
      for (int band = 0; band < segment.start().bands().size(); band++) {
        trace(strokes, lines, segment.points(), band);
      }
      for (Point point : segment.points()) {
        for (Pole pole : point.loose()) {
          if (pole.weight() > FAINTEST_DOT && frame.y().meets(pole.energy(), pole.energy())) {
            content.disc(
                frame.x().place(point.distance()),
                frame.y().place(pole.energy()),
                pen.width() * Math.sqrt(pole.weight()),
                ink(lines, pole));
          }
        }
      }
    }
    strokes.forEach((own, outline) -> content.stroke(outline, own));
  }

  /** Adds each step of a band to the stroke of its width and ink. */
  private void trace(Map<Pen, Outline> strokes, Lines lines, List<Point> points, int band) {
    Pen full = lines.key().pen();
    Outline last = null;
    for (int i = 1; i < points.size(); i++) {
      Pole before = points.get(i - 1).bands().get(band);
      Pole pole = points.get(i).bands().get(band);
      if (!frame.y().meets(before.energy(), pole.energy())) {
        last = null;
        continue;
      }
      long step = Math.max(1, Math.round(STEPS * (before.weight() + pole.weight()) / 2));
      Pen pen = new Pen(ink(lines, pole), full.width() * step / STEPS, full.dashed());
      Outline outline = strokes.computeIfAbsent(pen, _ -> new Outline());
      if (!outline.equals(last)) {
        outline.move(
            frame.x().place(points.get(i - 1).distance()), frame.y().place(before.energy()));
      }
      last =
          outline.line(frame.x().place(points.get(i).distance()), frame.y().place(pole.energy()));
    }
  }

  private Ink ink(Lines lines, Pole pole) {
    if (!lines.coloured()) {
      return lines.key().pen().ink();
    }
    Ink ink = scene.parts().ink(scene.parts().largest(pole).part());
    hues.add(ink);
    return ink;
  }

  /** A name that would run into the one before it goes a line lower. */
  private void name(List<Tick> marks) {
    double taken = Double.NEGATIVE_INFINITY;
    for (Tick mark : marks) {
      double x = frame.x().place(mark.value());
      double half = Svg.width(mark.label(), Svg.FONT) / 2;
      boolean crowded = x - half < taken;
      svg.text(
          mark.label(), x, frame.y().start() + (crowded ? 31 : 15), Svg.Anchor.MIDDLE, Svg.FONT);
      taken = crowded ? taken : x + half;
    }
  }

  private void mark(Edge edge) {
    if (!edge.distances().isEmpty() && frame.y().meets(edge.energy(), edge.energy())) {
      marked.add(edge);
      for (double distance : edge.distances()) {
        svg.disc(
            frame.x().place(distance), frame.y().place(edge.energy()), 4, edge.ink(), Ink.BLACK);
      }
    }
  }
}
