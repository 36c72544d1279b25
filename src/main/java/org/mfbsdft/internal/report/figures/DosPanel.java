package org.mfbsdft.internal.report.figures;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.report.figures.Scene.Curve;
import org.mfbsdft.internal.report.plot.Axis;
import org.mfbsdft.internal.report.plot.Axis.Tick;
import org.mfbsdft.internal.report.plot.Frame;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.report.plot.Svg;
import org.mfbsdft.internal.report.plot.Svg.Anchor;

/** The DOS of a scene, with the energy across or, beside the bands, upwards. */
record DosPanel(Scene scene) {
  /** A peak that is narrower than this share of the view may run out of the frame. */
  private static final double NARROW = 1.0 / 60;

  /** So may one below this energy in eV, such as that of a full d shell, if the gap is in view. */
  private static final double DEEP = -8;

  /** The energy runs along x, and the DOS from one place to another along y. */
  void across(Svg svg, Axis energy, double start, double end) {
    Frame frame = new Frame(energy, states(start, end));
    frame.show(svg, content(frame, false, Key::shown));
    frame.below(svg, energy.ticks(50), scene.axis());
    frame.beside(svg, unsigned(frame.y().ticks(38)), "DOS (states per eV and cell)");
    if (scene.mirrored()) {
      svg.text("up", energy.start() + 8, end + 12, Anchor.START, 13);
      svg.text("down", energy.start() + 8, start - 12, Anchor.START, 13);
    }
  }

  /** The energy runs along y, and the DOS from one place to another along x. */
  void upright(Svg svg, Axis energy, double start, double end) {
    Frame frame = new Frame(states(start, end), energy);
    frame.show(svg, content(frame, true, Key::shown));
    // The name of the path's end stands close to the first number.
    List<Tick> ticks =
        frame.x().ticks(32).stream()
            .filter(tick -> frame.x().place(tick.value()) > start + 8)
            .toList();
    frame.below(svg, unsigned(ticks), "DOS (states per eV and cell)");
    if (scene.mirrored()) {
      svg.text("down", start + 2, energy.end() - 12, Anchor.START, 13);
      svg.text("up", end - 2, energy.end() - 12, Anchor.END, 13);
    }
  }

  private Axis states(double start, double end) {
    double height =
        scene.curves().stream().filter(Curve::total).mapToDouble(this::height).max().orElseThrow();
    return new Axis(scene.mirrored() ? -height : 0, height, start, end);
  }

  /** The curves of some keys, each in its key's group. */
  Svg content(Frame frame, boolean upright, Predicate<Key> wanted) {
    Svg svg = new Svg();
    if (upright) {
      frame.horizontalRule(svg, 0, Frame.RULE);
    } else {
      frame.verticalRule(svg, 0, Frame.RULE);
    }
    // Totals go underneath, the first run's last.
    List<Curve> all = scene.curves().stream().filter(curve -> wanted.test(curve.key())).toList();
    Stream.concat(
            all.reversed().stream().filter(Curve::total), all.stream().filter(c -> !c.total()))
        .forEach(
            c ->
                svg.group(
                    "key", scene.keys().indexOf(c.key()), () -> draw(svg, frame, c, upright)));
    return svg;
  }

  private void draw(Svg content, Frame frame, Curve curve, boolean upright) {
    Axis energy = upright ? frame.y() : frame.x();
    int from = bin(curve, energy.from(), -1);
    int to = bin(curve, energy.to(), 2);
    if (to - from < 2) {
      return;
    }
    // Of a flat stretch, such as a gap, the ends are enough.
    double[] all = curve.values();
    int[] bins =
        IntStream.range(from, to)
            .filter(i -> i == from || i == to - 1 || differs(all, i - 1) || differs(all, i))
            .toArray();
    double[] energies = Arrays.stream(bins).mapToDouble(curve.grid()::energy).toArray();
    double[] values = Arrays.stream(bins).mapToDouble(i -> all[i]).toArray();
    Ink ink = curve.key().pen().ink();
    if (curve.total()) {
      double[] along =
          Doubles.join(energies, new double[] {energies[bins.length - 1], energies[0]});
      double[] away = Doubles.join(values, new double[2]);
      content.fill(upright ? frame.polygon(away, along) : frame.polygon(along, away), ink, 0.1);
    }
    content.stroke(
        upright ? frame.curve(values, energies) : frame.curve(energies, values),
        new Pen(ink, curve.total() ? 1 : curve.key().pen().width(), curve.key().pen().dashed()));
  }

  /** Whether the DOS changes from a bin to the next by what a figure can show. */
  private static boolean differs(double[] values, int bin) {
    return Math.round(1000 * values[bin]) != Math.round(1000 * values[bin + 1]);
  }

  private double height(Curve curve) {
    double low = scene.range().from();
    int from = bin(curve, scene.range().to() > 0 ? Math.max(low, DEEP) : low, 0);
    int to = bin(curve, scene.range().to(), 1);
    int span = (int) Math.ceil(NARROW * (scene.range().to() - low) / curve.grid().bin());
    double peak = 0;
    double broad = 0;
    double sum = 0;
    for (int bin = from; bin < to; bin++) {
      double value = Math.abs(curve.values()[bin]);
      sum += value - (bin - span < from ? 0 : Math.abs(curve.values()[bin - span]));
      peak = Math.max(peak, value);
      broad = Math.max(broad, sum / span);
    }
    return Math.max(Math.min(1.08 * peak, 1.6 * broad), 0.01);
  }

  /** The bin that is so many away from that of an energy, or else the nearest end. */
  private static int bin(Curve curve, double energy, int away) {
    long bin = Math.round((energy - curve.grid().first()) / curve.grid().bin()) + away;
    return Math.clamp(bin, 0, curve.values().length);
  }

  private static List<Tick> unsigned(List<Tick> ticks) {
    return ticks.stream().map(t -> new Tick(t.value(), t.label().replace("−", ""))).toList();
  }
}
