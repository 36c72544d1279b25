package org.mfbsdft.internal.report.plot;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.report.plot.Axis.Tick;
import org.mfbsdft.internal.report.plot.Svg.Anchor;

/** A box with two axes: x from left to right, and y from the bottom up. */
public record Frame(Axis x, Axis y) {
  /** A thin dashed line, for a level or a border. */
  public static final Pen RULE = new Pen(Ink.GREY, 0.8, true);

  private static final Pen BORDER = new Pen(Ink.BLACK, 1);
  private static final int TICK = 4;
  private static final int LABEL = 15;
  private static final int ROW = 18;

  /** The pieces of a curve that reach into the box. A NaN breaks it. */
  public Outline curve(double[] xs, double[] ys) {
    Outline outline = new Outline();
    boolean joined = false;
    for (int i = 1; i < xs.length; i++) {
      boolean shown = x.meets(xs[i - 1], xs[i]) && y.meets(ys[i - 1], ys[i]);
      if (shown && !joined) {
        outline.move(x.place(xs[i - 1]), y.place(ys[i - 1]));
      }
      if (shown) {
        outline.line(x.place(xs[i]), y.place(ys[i]));
      }
      joined = shown;
    }
    return outline;
  }

  /** A closed shape through all the points. */
  public Outline polygon(double[] xs, double[] ys) {
    Outline outline = new Outline();
    for (int i = 0; i < xs.length; i++) {
      if (i == 0) {
        outline.move(x.place(xs[i]), y.place(ys[i]));
      } else {
        outline.line(x.place(xs[i]), y.place(ys[i]));
      }
    }
    return outline;
  }

  public void verticalRule(Svg svg, double at, Pen pen) {
    svg.line(x.place(at), y.start(), x.place(at), y.end(), pen);
  }

  public void horizontalRule(Svg svg, double at, Pen pen) {
    svg.line(x.start(), y.place(at), x.end(), y.place(at), pen);
  }

  /** Draws what the content has inside the box, and the box. */
  public void show(Svg svg, Svg content) {
    svg.addClipped(content, x.start(), y.end(), x.end() - x.start(), y.start() - y.end());
    svg.stroke(
        polygon(
            new double[] {x.from(), x.to(), x.to(), x.from(), x.from()},
            new double[] {y.from(), y.from(), y.to(), y.to(), y.from()}),
        BORDER);
  }

  /** Draws the ticks and the name of the x axis. */
  public void below(Svg svg, List<Tick> ticks, String name) {
    for (Tick tick : ticks) {
      double at = x.place(tick.value());
      svg.line(at, y.start(), at, y.start() + TICK, BORDER);
      svg.text(tick.label(), at, y.start() + 15, Anchor.MIDDLE, Svg.FONT);
    }
    svg.text(name, (x.start() + x.end()) / 2, y.start() + 38, Anchor.MIDDLE, LABEL);
  }

  /** Writes names below the x axis, each in the first row where it meets no other. */
  public void names(Svg svg, List<Tick> marks) {
    int[] rows = rows(marks);
    for (int i = 0; i < rows.length; i++) {
      double at = x.place(marks.get(i).value());
      svg.text(marks.get(i).label(), at, y.start() + 15 + ROW * rows[i], Anchor.MIDDLE, Svg.FONT);
    }
  }

  /** The height that those take. */
  public int heightOf(List<Tick> marks) {
    return 24 + ROW * Arrays.stream(rows(marks)).max().orElse(0);
  }

  private int[] rows(List<Tick> marks) {
    double[] taken = new double[marks.size()];
    Arrays.fill(taken, Double.NEGATIVE_INFINITY);
    int[] rows = new int[marks.size()];
    for (int i = 0; i < rows.length; i++) {
      double at = x.place(marks.get(i).value());
      double half = Svg.width(marks.get(i).label(), Svg.FONT) / 2 + 1;
      while (at - half < taken[rows[i]]) {
        rows[i]++;
      }
      taken[rows[i]] = at + half;
    }
    return rows;
  }

  /** Draws the ticks and the name of the y axis. */
  public void beside(Svg svg, List<Tick> ticks, String name) {
    double widest = 0;
    for (Tick tick : ticks) {
      double at = y.place(tick.value());
      svg.line(x.start() - TICK, at, x.start(), at, BORDER);
      svg.text(tick.label(), x.start() - 7, at, Anchor.END, Svg.FONT);
      widest = Math.max(widest, Svg.width(tick.label(), Svg.FONT));
    }
    svg.uprightText(name, Math.max(10, x.start() - widest - 22), (y.start() + y.end()) / 2, LABEL);
  }

  /** Draws a title from the left end of the box on, smaller if it would be wider than the room. */
  public void above(Svg svg, String title, double room) {
    double size = Math.min(16, 16 * room / Svg.width(title, 16));
    svg.text(title, x.start(), y.end() - 16, Anchor.START, size);
  }

  /** A horizontal rule with its name at the right end, so far below it. */
  public void namedRule(Svg svg, double value, Pen pen, String name, double below) {
    horizontalRule(svg, value, pen);
    svg.text(name, x.end() - 8, y.place(value) + below, Svg.Anchor.END, Svg.FONT);
  }
}
