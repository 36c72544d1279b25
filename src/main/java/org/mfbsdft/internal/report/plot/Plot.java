package org.mfbsdft.internal.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;

/** An x-y figure for print. A y of NaN breaks a line. */
public final class Plot {
  /** Where the legend goes. */
  public enum Corner {
    TOP_LEFT,
    TOP_RIGHT,
    BOTTOM_LEFT
  }

  private enum Style {
    LINE,
    AREA,
    POINTS
  }

  private record Series(double[] x, double[] y, Pen pen, Style style) {}

  private static final int WIDTH = 640;
  private static final int HEIGHT = 440;

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Series> series = new ArrayList<>();
  private final List<Double> rules = new ArrayList<>();
  private final Legend legend = new Legend();
  private double[] xRange = {};
  private double[] yRange = {};
  private List<Axis.Tick> xTicks = List.of();
  private double margin = 0.04;
  private Corner corner = Corner.TOP_RIGHT;

  /** An empty figure. The title may be empty. */
  public Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public Plot line(String name, double[] x, double[] y, Ink ink) {
    return add(name, new Series(x, y, new Pen(ink, 1.8), Style.LINE));
  }

  public Plot thinLine(String name, double[] x, double[] y, Ink ink) {
    return add(name, new Series(x, y, new Pen(ink, 1.1), Style.LINE));
  }

  public Plot dashedLine(String name, double[] x, double[] y, Ink ink) {
    return add(name, new Series(x, y, new Pen(ink, 1.4, true), Style.LINE));
  }

  public Plot points(String name, double[] x, double[] y, Ink ink) {
    return add(name, new Series(x, y, new Pen(ink, 1), Style.POINTS));
  }

  /** A thin line with a pale fill down to zero. It takes no NaN. */
  public Plot area(String name, double[] x, double[] y, Ink ink) {
    return add(name, new Series(x, y, new Pen(ink, 0.8), Style.AREA));
  }

  public Plot xRange(double from, double to) {
    xRange = new double[] {from, to};
    return this;
  }

  public Plot yRange(double from, double to) {
    yRange = new double[] {from, to};
    return this;
  }

  /** Puts names in the place of the numbers along x. */
  public Plot xTicks(List<Axis.Tick> ticks) {
    xTicks = ticks;
    return this;
  }

  /** Lets the axes end exactly at their ranges, with no margin. */
  public Plot tight() {
    margin = 0;
    return this;
  }

  public Plot legend(Corner place) {
    corner = place;
    return this;
  }

  public Plot verticalRule(double x) {
    rules.add(x);
    return this;
  }

  /** The figure as one svg element, which can stand in a file or inside an HTML page. */
  public String svg() {
    return drawn(0).document(WIDTH, HEIGHT);
  }

  /** Several plots in a row, as one figure. */
  public static String sideBySide(List<Plot> plots) {
    Svg all = new Svg();
    IntStream.range(0, plots.size()).forEach(i -> all.add(plots.get(i).drawn(i * WIDTH)));
    return all.document(plots.size() * WIDTH, HEIGHT);
  }

  private Svg drawn(int left) {
    Frame frame =
        new Frame(
            axis(xRange, Series::x, left + 72, left + WIDTH - 18),
            axis(yRange, Series::y, HEIGHT - 54, title.isEmpty() ? 14 : 36));
    Svg content = new Svg();
    rules.forEach(x -> frame.verticalRule(content, x, Frame.RULE));
    series.forEach(one -> draw(content, frame, one));
    Svg svg = new Svg();
    frame.show(svg, content);
    frame.below(svg, xTicks.isEmpty() ? frame.x().ticks(55) : xTicks, xLabel);
    frame.beside(svg, frame.y().ticks(38), yLabel);
    frame.above(svg, title, frame.x().end() - frame.x().start());
    legend.column(
        svg,
        corner == Corner.TOP_RIGHT ? frame.x().end() - 6 - legend.width() : frame.x().start() + 12,
        corner == Corner.BOTTOM_LEFT
            ? frame.y().start() - 6 - legend.height()
            : frame.y().end() + 6);
    return svg;
  }

  private Plot add(String name, Series one) {
    series.add(one);
    if (name.isEmpty()) {
      return this;
    } else if (one.style() == Style.POINTS) {
      legend.disc(name, one.pen().ink());
    } else {
      legend.line(name, one.pen());
    }
    return this;
  }

  /** Over the range if one is given, and else over the data. */
  private Axis axis(double[] range, Function<Series, double[]> data, double start, double end) {
    double[] values = range.length > 0 ? range : Doubles.join(series.stream().map(data).toList());
    DoubleSummaryStatistics all =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double room = all.getMax() > all.getMin() ? margin * (all.getMax() - all.getMin()) : 1;
    return new Axis(all.getMin() - room, all.getMax() + room, start, end);
  }

  private static void draw(Svg svg, Frame frame, Series one) {
    double[] x = one.x();
    double[] y = one.y();
    if (one.style() == Style.POINTS) {
      for (int i = 0; i < x.length; i++) {
        if (Double.isFinite(y[i])) {
          svg.disc(frame.x().place(x[i]), frame.y().place(y[i]), 4, one.pen().ink(), Ink.BLACK);
        }
      }
      return;
    }
    if (one.style() == Style.AREA && x.length > 0) {
      double[] back = {x[x.length - 1], x[0]};
      svg.fill(
          frame.polygon(Doubles.join(x, back), Doubles.join(y, new double[2])),
          one.pen().ink(),
          0.28);
    }
    svg.stroke(frame.curve(x, y), one.pen());
  }
}
