package org.mfbsdft.internal.report.figures;

import java.util.stream.Stream;
import org.mfbsdft.internal.report.figures.Scene.Lines;
import org.mfbsdft.internal.report.plot.Axis;
import org.mfbsdft.internal.report.plot.Frame;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Legend;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.report.plot.Svg;

/** The bands and the DOS of a scene as SVG, alone and side by side, with a legend below. */
public final class SpectrumFigures {
  /** The length of an eV, and of a state per eV, on a page. Two decimals keep their thousandths. */
  public static final int UNIT = 10;

  private static final int LEFT = 66;
  private static final int RIGHT = 622;
  private static final int TOP = 36;
  private static final int BOTTOM = 416;
  private static final int BESIDE = 236;
  private static final int MARGIN = 18;

  private final Scene scene;
  private final Frame frame;
  private final BandPanel bands;
  private final Svg framed;

  public SpectrumFigures(Scene scene) {
    this.scene = scene;
    frame = new Frame(new Axis(0, scene.route().length(), LEFT, RIGHT), energies(BOTTOM, TOP));
    bands = new BandPanel(scene, frame, false);
    framed = bands.framed();
  }

  public String bands() {
    Svg svg = new Svg();
    svg.add(framed);
    Stream<Key> runs =
        scene.lines().size() > 1 ? scene.lines().stream().map(Lines::key) : Stream.empty();
    Stream<Key> parts =
        scene.parts().keys().stream().filter(key -> bands.hues().contains(key.pen().ink()));
    return finish(svg, withBands(legend(Stream.concat(runs, parts))), RIGHT, below(16));
  }

  public String dos() {
    Svg svg = new Svg();
    new DosPanel(scene).across(svg, energies(LEFT, RIGHT), BOTTOM, TOP);
    return finish(svg, legend(scene.keys().stream()), RIGHT, BOTTOM + 54);
  }

  public String sideBySide() {
    Svg svg = new Svg();
    svg.add(framed);
    new DosPanel(scene).upright(svg, frame.y(), RIGHT + 14, RIGHT + BESIDE);
    return finish(
        svg,
        withBands(legend(scene.keys().stream())),
        RIGHT + BESIDE,
        Math.max(BOTTOM + 54, below(8)));
  }

  /** The bands at all energies for a page, which zooms by a view box. The path is 100 long. */
  public static String bandsOnPage(Scene scene) {
    Frame frame = onPage(scene, new Axis(0, scene.route().length(), 0, 100));
    Svg svg = new BandPanel(scene, frame, true).content();
    for (Scene.Edge edge : scene.edges()) {
      double y = frame.y().place(edge.energy());
      for (double distance : edge.distance().stream().toArray()) {
        double x = frame.x().place(distance);
        svg.line(x, y, x, y, new Pen(Ink.BLACK, 10));
        svg.line(x, y, x, y, new Pen(edge.ink(), 8));
      }
    }
    return svg.content();
  }

  /** Likewise the DOS, with all its parts, on an axis that is longer than any peak. */
  public static String dosOnPage(Scene scene) {
    Frame frame = onPage(scene, new Axis(-1e4, 1e4, -1e4 * UNIT, 1e4 * UNIT));
    return new DosPanel(scene).content(frame, true, _ -> true).content();
  }

  private static Frame onPage(Scene scene, Axis x) {
    View.Range all = scene.limits();
    return new Frame(x, new Axis(all.from(), all.to(), -UNIT * all.from(), -UNIT * all.to()));
  }

  /** The height that lies so far below the names of the path. */
  private int below(int room) {
    return BOTTOM + frame.heightOf(scene.route().marks()) + room;
  }

  private Axis energies(double start, double end) {
    return new Axis(scene.range().from(), scene.range().to(), start, end);
  }

  private static Legend legend(Stream<Key> keys) {
    Legend legend = new Legend();
    keys.filter(Key::shown)
        .forEach(key -> legend.line(key.name(), new Pen(key.pen().ink(), 2, key.pen().dashed())));
    return legend;
  }

  private Legend withBands(Legend legend) {
    if (bands.hues().contains(Ink.PALE)) {
      legend.line("other", new Pen(Ink.PALE, 2));
    }
    bands.marked().forEach(edge -> legend.disc(edge.name(), edge.ink()));
    return legend;
  }

  private String finish(Svg svg, Legend legend, int right, int bottom) {
    frame.above(svg, scene.title(), RIGHT - LEFT);
    return svg.document(right + MARGIN, bottom + legend.rows(svg, LEFT, right, bottom) + 8);
  }
}
