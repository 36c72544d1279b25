package org.mfbsdft.internal.report.figures;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.report.plot.Axis;
import org.mfbsdft.internal.report.plot.Frame;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Legend;
import org.mfbsdft.internal.report.plot.Outline;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.report.plot.Svg;
import org.mfbsdft.internal.results.HostLevels;
import org.mfbsdft.internal.results.Setup;
import org.mfbsdft.internal.results.Table;

/** Draws unfolded.csv: a dot for each pole, whose area is the weight. */
public final class UnfoldedFigure {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 540;

  /** The diameter of a whole state's dot. */
  private static final double DOT = 4.2;

  /** The diameters go in so many steps, each of which is one path of the file. */
  private static final int SIZES = 10;

  private UnfoldedFigure() {}

  /** In the range of energies that the other spectra have. */
  public static String svg(Table table, Scene scene) {
    double[] distances = table.numbers("distance_per_A");
    double length = Arrays.stream(distances).max().orElse(0);
    if (!(length > 0)) {
      throw table.damaged("it holds no path");
    }
    Frame frame =
        new Frame(
            new Axis(0, length, 72, WIDTH - 18),
            new Axis(scene.range().from(), scene.range().to(), HEIGHT - 40, 36));
    List<Axis.Tick> marks = marks(table, distances);
    Svg content = new Svg();
    marks.forEach(mark -> frame.verticalRule(content, mark.value(), new Pen(Ink.PALE, 0.8)));
    frame.horizontalRule(content, 0, Frame.RULE);
    scene
        .first()
        .result()
        .levels()
        .filter(HostLevels::disturbed)
        .map(host -> host.bandFilling().fermiLevel())
        .ifPresent(
            level ->
                frame.namedRule(content, level, new Pen(Ink.BLACK, 0.8, true), "Fermi level", -9));
    Legend legend = new Legend();
    List<String> spins =
        !table.has("spin")
            ? List.of("")
            : scene.spinsAreEqual() ? List.of("up") : List.of("up", "down");
    for (String spin : spins) {
      Ink ink = spin.equals("down") ? Ink.RED : Ink.BLUE;
      dots(content, frame, table, spin, ink);
      if (spins.size() > 1) {
        legend.disc("spin " + spin, ink);
      }
    }
    Svg svg = new Svg();
    frame.show(svg, content);
    frame.names(svg, marks);
    frame.beside(svg, frame.y().ticks(38), scene.axis());
    Setup setup = scene.first().result().setup();
    frame.above(
        svg,
        setup.formula()
            + " in "
            + setup.methodLabel()
            + ", unfolded. A dot's area is its spectral weight.",
        WIDTH - 90);
    legend.column(svg, frame.x().end() - 6 - legend.width(), frame.y().end() + 6);
    return svg.document(WIDTH, HEIGHT - 30 + frame.heightOf(marks));
  }

  /** Poles that lie within a pixel make one dot. */
  private static void dots(Svg svg, Frame frame, Table table, String spin, Ink ink) {
    double[] x = Arrays.stream(table.numbers("distance_per_A")).map(frame.x()::place).toArray();
    double[] energies = table.numbers("energy_eV");
    double[] y = Arrays.stream(energies).map(frame.y()::place).toArray();
    double[] weights = table.numbers("weight");
    List<Outline> bySize = Stream.generate(Outline::new).limit(SIZES + 1).toList();
    int[] rows =
        IntStream.range(0, x.length)
            .filter(
                row ->
                    frame.y().meets(energies[row], energies[row])
                        && (spin.isEmpty() || table.text(row, "spin").equals(spin)))
            .toArray();
    for (int i = 0; i < rows.length; ) {
      int first = rows[i];
      double weight = 0;
      while (i < rows.length && x[rows[i]] == x[first] && Math.abs(y[rows[i]] - y[first]) < 1) {
        weight += weights[rows[i++]];
      }
      bySize
          .get((int) Math.round(SIZES * Math.sqrt(Math.clamp(weight, 0, 1))))
          .move(x[first], y[first])
          .line(x[first] + 0.01, y[first]);
    }
    for (int size = 1; size <= SIZES; size++) {
      svg.stroke(bySize.get(size), new Pen(ink, DOT * size / SIZES));
    }
  }

  private static List<Axis.Tick> marks(Table table, double[] distances) {
    Map<Double, Set<String>> labels = new TreeMap<>();
    for (int row = 0; row < distances.length; row++) {
      String label = table.text(row, "label");
      if (!label.isEmpty()) {
        labels
            .computeIfAbsent(distances[row], _ -> new LinkedHashSet<>())
            .add(Text.subscripted(label));
      }
    }
    return labels.entrySet().stream()
        .map(own -> new Axis.Tick(own.getKey(), String.join("|", own.getValue())))
        .toList();
  }
}
