package org.mfbsdft.internal.report.figures;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mfbsdft.internal.report.plot.Axis;
import org.mfbsdft.internal.report.plot.Frame;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.report.plot.Svg;
import org.mfbsdft.internal.results.HostLevels;
import org.mfbsdft.internal.results.Setup;

/** The levels of a defect between its host's bands. */
public final class LevelDiagram {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 460;

  /** Levels that lie closer than this share of the gap stand side by side, with one label. */
  private static final double CLOSE = 0.05;

  private record Rung(double energy, double occupation, double capacity) {}

  private LevelDiagram() {}

  /** Takes the gap between the bands of the supercell itself too. */
  public static String svg(Setup setup, HostLevels host, double cellGap) {
    double fermiLevel = host.bandFilling().fermiLevel();
    double margin = 0.2 * Math.max(1, Math.max(host.gap(), Math.abs(fermiLevel)));
    Frame frame =
        new Frame(
            new Axis(0, 1, 72, WIDTH - 18),
            new Axis(
                Math.min(0, fermiLevel) - margin,
                Math.max(Math.max(host.gap(), cellGap), fermiLevel) + margin,
                HEIGHT - 40,
                36));
    Svg content = new Svg();
    band(content, frame, frame.y().from(), 0, Ink.BLUE, "valence band");
    band(
        content,
        frame,
        frame.y().to(),
        host.gap(),
        Ink.ORANGE,
        "conduction band, from " + fixed(host.gap(), 2) + " eV");
    if (Math.abs(cellGap - host.gap()) > CLOSE * host.gap()) {
      frame.namedRule(
          content,
          cellGap,
          new Pen(Ink.ORANGE, 1.2, true),
          "its bottom in this supercell",
          cellGap < host.gap() ? 11 : -11);
    }
    if (fermiLevel < 0 || fermiLevel > cellGap) {
      frame.namedRule(
          content,
          fermiLevel,
          new Pen(Ink.BLACK, 1.2, true),
          "Fermi level",
          fermiLevel < 0 ? -11 : 11);
    }
    boolean spin = host.levels().stream().anyMatch(level -> level.spins().isPresent());
    List<String> columns = spin ? List.of("up", "down") : List.of("");
    List<Axis.Tick> ticks = new ArrayList<>();
    for (String name : columns) {
      double middle = (ticks.size() + 0.4) / columns.size();
      ticks.add(new Axis.Tick(middle, spin ? "spin " + name : "both spins"));
      column(
          content, frame, rungs(host, name), middle, CLOSE * (frame.y().to() - frame.y().from()));
    }
    Svg svg = new Svg();
    frame.show(svg, content);
    frame.below(svg, ticks, "");
    frame.beside(svg, frame.y().ticks(38), "Energy from the host's VBM (eV)");
    frame.above(
        svg,
        setup.formula()
            + setup
                .structure()
                .charge()
                .map(
                    charge ->
                        String.format(", charge %s%s", charge > 0 ? "+" : "", charge)
                            .replaceFirst("\\.0$", ""))
                .orElse("")
            + ", in "
            + setup.methodLabel()
            + ". A dot is an electron.",
        WIDTH - 90);
    return svg.document(WIDTH, HEIGHT);
  }

  private static List<Rung> rungs(HostLevels host, String spin) {
    return host.levels().stream()
        .flatMap(
            level ->
                level
                    .spins()
                    .map(
                        all ->
                            Stream.ofNullable(all.get(spin))
                                .map(own -> new Rung(own.energy(), own.occupation(), 1)))
                    .orElse(Stream.of(new Rung(level.energy(), level.occupation(), 2))))
        .sorted(Comparator.comparingDouble(Rung::energy))
        .toList();
  }

  private static void band(Svg svg, Frame frame, double outer, double edge, Ink ink, String name) {
    svg.fill(
        frame.polygon(new double[] {0, 1, 1, 0}, new double[] {outer, outer, edge, edge}),
        ink,
        0.25);
    frame.horizontalRule(svg, edge, new Pen(ink, 1.5));
    svg.text(
        name,
        frame.x().start() + 8,
        frame.y().place(outer) + (outer < edge ? -14 : 14),
        Svg.Anchor.START,
        Svg.FONT);
  }

  private static void column(Svg svg, Frame frame, List<Rung> rungs, double middle, double close) {
    double lastLabel = Double.POSITIVE_INFINITY;
    for (int first = 0, end = 1; end <= rungs.size(); end++) {
      if (end == rungs.size() || rungs.get(end).energy - rungs.get(first).energy > close) {
        List<Rung> set = rungs.subList(first, end);
        double width = Math.min(56, 160.0 / set.size());
        double left = frame.x().place(middle) - width * set.size() / 2;
        for (int i = 0; i < set.size(); i++) {
          rung(svg, set.get(i), left + width * i, width, frame.y().place(set.get(i).energy));
        }
        double mean = set.stream().mapToDouble(Rung::energy).average().orElseThrow();
        lastLabel = Math.min(frame.y().place(mean), lastLabel - Svg.FONT - 3);
        svg.text(
            fixed(mean, 2) + " eV",
            left + width * set.size() + 4,
            lastLabel,
            Svg.Anchor.START,
            Svg.FONT);
        first = end;
      }
    }
  }

  /** A dot's area is the part of an electron that it stands for. */
  private static void rung(Svg svg, Rung rung, double left, double width, double y) {
    svg.line(left + 0.1 * width, y, left + 0.9 * width, y, new Pen(Ink.BLACK, 2));
    for (int place = 0; place < rung.capacity; place++) {
      double x = left + width * (place + 1) / (rung.capacity + 1);
      double share = Math.clamp(rung.occupation - place, 0, 1);
      svg.disc(x, y, 5, Ink.WHITE, Ink.BLACK);
      if (share > 0.02) {
        svg.disc(x, y, 5 * Math.sqrt(share), Ink.BLACK, Ink.BLACK);
      }
    }
  }
}
