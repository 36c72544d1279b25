package org.mfbsdft.internal.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * An x-y figure for print, as SVG, with no display. Text is stored as outlines, so a figure looks
 * the same everywhere. Drawing needs one installed font: ask {@link #available} first.
 *
 * <p>A series with an empty name stays out of the legend, and a y of NaN breaks its line.
 */
public final class Plot {
  static {
    System.setProperty("java.awt.headless", "true");
  }

  /** The palette of Okabe and Ito, which colour-blind readers can tell apart, with grey. */
  public enum Ink {
    BLUE(0x0072b2),
    RED(0xd55e00),
    GREEN(0x009e73),
    BLACK(0x000000),
    GREY(0x8c8c8c);

    private final int rgb;

    Ink(int rgb) {
      this.rgb = rgb;
    }

    /** One of the colours, round and round. */
    public static Ink cycle(int index) {
      return values()[index % values().length];
    }

    private Color color(int alpha) {
      return new Color(alpha << 24 | rgb, true);
    }
  }

  /** Where the legend goes. */
  public enum Legend {
    TOP_LEFT,
    TOP_RIGHT,
    OUTSIDE
  }

  /** A vertical line. */
  private record Rule(double x, String label) {}

  private record Ribbon(double[] x, double[] y, double[] width, Ink ink) {}

  private record Curve(double[] x, double[] y, Ink ink, BasicStroke stroke, boolean filled) {}

  private record Dot(double x, double y, double diameter, Ink ink) {}

  static final int WIDTH = 640;
  static final int HEIGHT = 440;
  private static final Color CLEAR = new Color(0, true);
  private static final float[] DASHES = {6, 4};
  private static final Pattern LONG_DECIMAL = Pattern.compile("(\\.\\d\\d)\\d++(?!E)");

  private final Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  private final FramedChart chart = new FramedChart(WIDTH, HEIGHT);
  private final XYStyler style = chart.getStyler();
  private final List<Rule> rules = new ArrayList<>();
  private final List<Ribbon> ribbons = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();
  private final List<Dot> dots = new ArrayList<>();
  private int seriesCount;

  /** An empty figure. The title may be empty. */
  public Plot(String title, String xLabel, String yLabel) {
    // XChart would read a title between dollar signs as TeX.
    chart.setTitle(" " + title + " ");
    chart.setXAxisTitle(xLabel);
    chart.setYAxisTitle(yLabel);
    style.setLocale(Locale.ROOT).setChartBackgroundColor(Color.WHITE).setChartPadding(14);
    style.setChartTitleFont(font.deriveFont(16f)).setChartTitleVisible(!title.isEmpty());
    style.setLegendFont(font.deriveFont(13f)).setLegendVisible(false).setLegendPadding(6);
    style
        .setLegendBackgroundColor(CLEAR)
        .setLegendBorderColor(CLEAR)
        .setLegendPosition(LegendPosition.InsideNE);
    style.setPlotBorderVisible(false).setMarkerSize(7);
    style.setAxisTitleFont(font.deriveFont(15f)).setAxisTickLabelsFont(font);
    style.setPlotGridLinesVisible(false).setAxisTicksLineVisible(false).setPlotMargin(0);
    style.setAxisTickMarksColor(Color.BLACK).setAxisTickMarkLength(4);
    style.setXAxisTickMarkSpacingHint(90).setYAxisTickMarkSpacingHint(56);
    style.setYAxisLabelAlignment(TextAlignment.Right);
  }

  /** Whether this machine can draw text. A bare cluster node may have no font or font library. */
  public static boolean available() {
    try {
      Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
      FontRenderContext context = new FontRenderContext(null, true, false);
      return !new TextLayout("x", plain, context).getBounds().isEmpty();
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }

  public Plot line(String name, double[] x, double[] y, Ink ink) {
    return curve(name, new Curve(x, y, ink, stroke(1.8f, false), false));
  }

  public Plot thinLine(String name, double[] x, double[] y, Ink ink) {
    return curve(name, new Curve(x, y, ink, stroke(1.1f, false), false));
  }

  public Plot points(String name, double[] x, double[] y, Ink ink) {
    add(name, x, y, ink)
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(ink.color(255));
    return this;
  }

  /** A thin line with a pale fill below it. */
  public Plot area(String name, double[] x, double[] y, Ink ink) {
    return curve(name, new Curve(x, y, ink, stroke(0.8f, false), true));
  }

  /**
   * A line whose width in points changes along it. It has no legend entry and does not widen the
   * axes, so set both ranges.
   */
  public Plot ribbon(double[] x, double[] y, double[] width, Ink ink) {
    ribbons.add(new Ribbon(x, y, width, ink));
    return this;
  }

  /** A disc with a diameter in points. Like a ribbon, it does not widen the axes. */
  public Plot dot(double x, double y, double diameter, Ink ink) {
    dots.add(new Dot(x, y, diameter, ink));
    return this;
  }

  public Plot xRange(double from, double to) {
    style.setXAxisMin(from).setXAxisMax(to);
    return this;
  }

  public Plot yRange(double from, double to) {
    style.setYAxisMin(from).setYAxisMax(to);
    return this;
  }

  /** Lets the axes end exactly at their ranges, with no margin. */
  public Plot tight() {
    style.setPlotContentSize(1);
    return this;
  }

  public Plot legend(Legend place) {
    style.setLegendPosition(
        switch (place) {
          case TOP_LEFT -> LegendPosition.InsideNW;
          case TOP_RIGHT -> LegendPosition.InsideNE;
          case OUTSIDE -> LegendPosition.OutsideE;
        });
    return this;
  }

  public Plot verticalRule(double x) {
    rules.add(new Rule(x, ""));
    return this;
  }

  /** A vertical line with a name below it. Such names replace the numbers of the x axis. */
  public Plot xLabel(double x, String label) {
    style.setXAxisTicksVisible(false);
    chart.setXAxisTitle("\u00a0");
    rules.add(new Rule(x, label));
    return this;
  }

  /** The figure as one svg element, which can stand in a file or inside an HTML page. */
  public String svg() {
    VectorGraphics2D graphics = new VectorGraphics2D();
    paint(graphics);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(WIDTH, HEIGHT))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = bytes.toString(StandardCharsets.UTF_8);
    String body = text.substring(text.indexOf('>', text.indexOf("<svg")) + 1);
    // Clip paths are named by a hash of their shape, so several figures can share a page.
    return String.format(
            Locale.ROOT,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\""
                + " viewBox=\"0 0 %1$d %2$d\">",
            WIDTH,
            HEIGHT)
        + LONG_DECIMAL.matcher(body).replaceAll("$1");
  }

  /**
   * XChart draws each piece of a line by itself, which breaks dashes and bloats an SVG. So it gets
   * only the curve's extent, for the axes and the legend, and the curve is drawn as one path.
   */
  private Plot curve(String name, Curve curve) {
    DoubleSummaryStatistics x = Arrays.stream(curve.x()).summaryStatistics();
    DoubleSummaryStatistics y =
        Arrays.stream(curve.y()).filter(Double::isFinite).summaryStatistics();
    if (y.getCount() > 0) {
      double[] xs = {x.getMin(), x.getMin(), x.getMax()};
      double room = y.getMin() < y.getMax() ? 0 : y.getMax() == 0 ? 1 : Math.abs(y.getMax()) / 10;
      double[] ys = {y.getMin() - room, Double.NaN, y.getMax() + room};
      add(name, xs, ys, curve.ink()).setLineStyle(curve.stroke());
      curves.add(curve);
    }
    return this;
  }

  private XYSeries add(String name, double[] x, double[] y, Ink ink) {
    XYSeries series = chart.addSeries("series " + seriesCount++, x, y);
    series.setMarker(SeriesMarkers.NONE).setLineColor(ink.color(255));
    series.setShowInLegend(!name.isEmpty());
    if (!name.isEmpty()) {
      series.setLabel(name);
      style.setLegendVisible(true);
    }
    return series;
  }

  private static BasicStroke stroke(float width, boolean dashed) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashed ? DASHES : null, 0);
  }

  void paint(Graphics2D graphics) {
    chart.paint(graphics, WIDTH, HEIGHT);
    Rectangle2D frame = chart.frame();
    for (Rule rule : rules) {
      paint(graphics, rule, frame);
    }
    graphics.setColor(Color.BLACK);
    graphics.setStroke(stroke(1, false));
    graphics.draw(frame);
    graphics.setClip(frame);
    for (Curve curve : curves) {
      if (curve.filled()) {
        Path2D area = path(curve, frame);
        area.lineTo(area.getBounds2D().getMaxX(), frame.getMaxY());
        area.lineTo(area.getBounds2D().getMinX(), frame.getMaxY());
        graphics.setColor(curve.ink().color(70));
        graphics.fill(area);
      }
      graphics.setColor(curve.ink().color(255));
      graphics.setStroke(curve.stroke());
      graphics.draw(path(curve, frame));
    }
    for (Ribbon ribbon : ribbons) {
      graphics.setColor(ribbon.ink().color(255));
      graphics.fill(outline(ribbon));
    }
    for (Dot dot : dots) {
      double size = dot.diameter();
      double x = chart.screenX(dot.x());
      double y = chart.screenY(dot.y());
      graphics.setColor(dot.ink().color(255));
      graphics.fill(new Ellipse2D.Double(x - size / 2, y - size / 2, size, size));
    }
  }

  private void paint(Graphics2D graphics, Rule rule, Rectangle2D frame) {
    graphics.setColor(Ink.GREY.color(255));
    graphics.setStroke(stroke(0.7f, rule.label().isEmpty()));
    double x = chart.screenX(rule.x());
    graphics.draw(new Line2D.Double(x, frame.getMinY(), x, frame.getMaxY()));
    if (!rule.label().isEmpty()) {
      TextLayout text = new TextLayout(rule.label(), font, graphics.getFontRenderContext());
      graphics.setColor(Color.BLACK);
      graphics.fill(
          text.getOutline(
              AffineTransform.getTranslateInstance(
                  x - text.getAdvance() / 2, frame.getMaxY() + 19)));
    }
  }

  /** The pieces of a curve that reach between the sides of the frame. */
  private Path2D path(Curve curve, Rectangle2D frame) {
    double[] x = Arrays.stream(curve.x()).map(chart::screenX).toArray();
    double[] y = Arrays.stream(curve.y()).map(chart::screenY).toArray();
    Path2D path = new Path2D.Double();
    boolean joined = false;
    for (int i = 1; i < x.length; i++) {
      boolean shown =
          Double.isFinite(y[i - 1] + y[i])
              && Math.max(x[i - 1], x[i]) >= frame.getMinX()
              && Math.min(x[i - 1], x[i]) <= frame.getMaxX();
      if (shown && !joined) {
        path.moveTo(x[i - 1], y[i - 1]);
      }
      if (shown) {
        path.lineTo(x[i], y[i]);
      }
      joined = shown;
    }
    if (path.getCurrentPoint() == null) {
      path.moveTo(frame.getMinX(), frame.getMaxY());
    }
    return path;
  }

  private Path2D outline(Ribbon ribbon) {
    int n = ribbon.x().length;
    Path2D path = new Path2D.Double();
    for (int step = 0; step < 2 * n; step++) {
      int i = step < n ? step : 2 * n - 1 - step;
      int before = Math.max(i - 1, 0);
      int after = Math.min(i + 1, n - 1);
      double slope =
          Math.atan2(
              chart.screenY(ribbon.y()[after]) - chart.screenY(ribbon.y()[before]),
              chart.screenX(ribbon.x()[after]) - chart.screenX(ribbon.x()[before]));
      double half = (step < n ? 0.5 : -0.5) * ribbon.width()[i];
      double x = chart.screenX(ribbon.x()[i]) - half * Math.sin(slope);
      double y = chart.screenY(ribbon.y()[i]) + half * Math.cos(slope);
      if (step == 0) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    path.closePath();
    return path;
  }
}
