package org.mfbsdft.internal.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.report.Drawing;
import org.mfbsdft.internal.report.Stored;
import org.w3c.dom.Element;

class PlotTest {
  @Test
  void aCurveRunsThroughItsPointsAlsoFromFarOutsideTheFrame() throws Exception {
    double[] x = {1e-6, 1e6};
    Plot plot = new Plot("", "x", "y").xRange(10, 100).yRange(10, 100);
    plot.points("point", new double[] {40}, new double[] {40}, Ink.BLUE)
        .line("line", x, x, Ink.RED);
    Drawing drawing = Drawing.of(plot.svg());
    Element point = drawing.all("circle").getFirst();
    assertEquals(40, drawing.value(Drawing.number(point, "cy")), 0.01);
    double[] from = drawing.points(Ink.RED).getFirst();
    double[] to = drawing.points(Ink.RED).getLast();
    double share = (Drawing.number(point, "cx") - from[0]) / (to[0] - from[0]);
    assertEquals(Drawing.number(point, "cy"), from[1] + share * (to[1] - from[1]), 0.02);
  }

  @Test
  void aNaNBreaksALine() throws Exception {
    double[] y = {1, 1, Double.NaN, 1, 1};
    String svg = new Plot("", "x", "y").line("a", new double[] {0, 1, 2, 3, 4}, y, Ink.RED).svg();
    assertEquals(4, Drawing.of(svg).points(Ink.RED).size());
  }

  @Test
  void textStaysTextAndDigitsAreLowered() throws Exception {
    double[] x = {0, 1};
    String svg = new Plot("Al₂O₃", Stored.HOSTILE, "a\1b").line("", x, x, Ink.RED).svg();
    Drawing drawing = Drawing.of(svg);
    assertTrue(drawing.texts().containsAll(List.of("Al2O3", Stored.HOSTILE, "a b")));
    assertEquals(
        List.of(4.0, -4.0, 4.0),
        drawing.all("tspan").stream().map(span -> Drawing.number(span, "dy")).toList());
  }

  @Test
  void ticksAreRoundNumbers() {
    assertEquals(List.of("−0.2", "0.0", "0.2", "0.4", "0.6"), labels(new Axis(-0.3, 0.6, 0, 300)));
    assertEquals(List.of("0", "100", "200"), labels(new Axis(0, 250, 200, 0)));
  }

  private static List<String> labels(Axis axis) {
    return axis.ticks(50).stream().map(Axis.Tick::label).toList();
  }

  @Test
  void namesThatWouldMeetStandInRowsOfTheirOwn() throws Exception {
    Frame frame = new Frame(new Axis(0, 1, 0, 400), new Axis(0, 1, 100, 0));
    List<Axis.Tick> marks =
        List.of(
            new Axis.Tick(0, "Γ"),
            new Axis.Tick(0.5, "X|U"),
            new Axis.Tick(0.52, "K"),
            new Axis.Tick(1, "L"));
    Svg svg = new Svg();
    frame.names(svg, marks);
    Drawing drawing = Drawing.of(svg.document(400, 100 + frame.heightOf(marks)));
    List<Double> heights = drawing.all("text").stream().map(t -> Drawing.number(t, "y")).toList();
    assertEquals(List.of(heights.get(0), heights.get(0)), List.of(heights.get(1), heights.get(3)));
    assertTrue(heights.get(2) >= heights.get(1) + Svg.FONT);
    assertTrue(heights.get(2) < 100 + frame.heightOf(marks));
  }
}
