package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Answers;

/**
 * The effective masses of some carriers along the same Cartesian directions.
 *
 * @param rows each a carrier's name, and then its masses
 */
record MassTable(List<String> directions, List<List<String>> rows) {
  private static final String TITLE = "Masses in m_e along";

  /** Principal masses that differ by less are the same in every direction. */
  private static final double ISOTROPIC = 0.005;

  /** Holes and electrons share a table if they have the same directions. */
  static List<MassTable> of(Answers answers) {
    List<MassTable> tables = new ArrayList<>();
    answers.vbm().flatMap(edge -> of(edge, "hole")).ifPresent(tables::add);
    Optional<MassTable> electrons = answers.cbm().flatMap(edge -> of(edge, "electron"));
    if (electrons.isEmpty()) {
      return tables;
    } else if (tables.isEmpty()) {
      return List.of(electrons.get());
    }
    MassTable holes = tables.getFirst();
    boolean fits =
        holes.directions.equals(electrons.get().directions)
            || (holes.directions.size() == electrons.get().directions.size()
                && isIsotropic(answers.cbm().orElseThrow()));
    if (!fits) {
      return List.of(holes, electrons.get());
    }
    List<List<String>> rows = new ArrayList<>(holes.rows);
    rows.addAll(electrons.get().rows);
    return List.of(new MassTable(holes.directions, rows));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(Text.row(TITLE, cells(directions))));
    rows.forEach(
        row -> lines.add(Text.row("  " + row.getFirst(), cells(row.subList(1, row.size())))));
    return lines;
  }

  String html() {
    List<String> head = new ArrayList<>(List.of("Effective mass in mₑ along"));
    head.addAll(directions);
    return Html.table(head, rows);
  }

  private String cells(List<String> texts) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < texts.size(); i++) {
      line.append(String.format("%-" + (directions.get(i).length() + 3) + "s", texts.get(i)));
    }
    return line.toString().stripTrailing();
  }

  private static Optional<MassTable> of(Answers.Edge edge, String carrier) {
    return edge.massesAlong()
        .map(along -> degenerate(along, carrier))
        .or(
            () ->
                edge.masses()
                    .flatMap(all -> edge.massAxes().map(axes -> principal(all, axes, carrier))));
  }

  /** In the order of the axes that they are nearest to. */
  private static MassTable principal(
      List<Optional<Double>> masses, List<Vec3> axes, String carrier) {
    List<Integer> order =
        IntStream.range(0, Math.min(masses.size(), axes.size()))
            .boxed()
            .sorted(Comparator.comparingInt(i -> nearestAxis(axes.get(i))))
            .toList();
    return new MassTable(
        order.stream().map(i -> Text.direction(axes.get(i).toArray())).toList(),
        List.of(row(carrier, order.stream().map(masses::get).toList())));
  }

  /** Each direction lists its masses from the lightest band on. */
  private static MassTable degenerate(Map<String, List<Optional<Double>>> along, String carrier) {
    int bands = along.values().stream().mapToInt(List::size).min().orElse(0);
    List<List<String>> rows = new ArrayList<>();
    for (int n = bands - 1; n >= 0; n--) {
      int band = n;
      String kind = n == bands - 1 ? "heavy " : n == 0 ? "light " : "medium ";
      rows.add(row(kind + carrier, along.values().stream().map(own -> own.get(band)).toList()));
    }
    return new MassTable(List.copyOf(along.keySet()), rows);
  }

  private static List<String> row(String carrier, List<Optional<Double>> masses) {
    List<String> row = new ArrayList<>(List.of(carrier));
    masses.forEach(mass -> row.add(mass.map(known -> fixed(known, 3)).orElse("?")));
    return row;
  }

  private static boolean isIsotropic(Answers.Edge edge) {
    List<Double> masses =
        edge.masses().orElse(List.of()).stream().map(mass -> mass.orElse(Double.NaN)).toList();
    return !masses.isEmpty() && Collections.max(masses) < (1 + ISOTROPIC) * Collections.min(masses);
  }

  private static int nearestAxis(Vec3 direction) {
    List<Double> sizes = Arrays.stream(direction.toArray()).map(Math::abs).boxed().toList();
    return sizes.indexOf(Collections.max(sizes));
  }
}
