package org.mfbsdft.internal.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Packaged;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.io.input.Keys;

/**
 * Our gaps of the solids in record.csv beside the measured ones, which validation/record.py writes.
 */
final class GapRecord {
  /** The solids of the nearest gaps that make up a typical error. */
  private static final int SIMILAR = 20;

  private GapRecord() {}

  private record Point(double computed, double measured) {}

  /** The rows, each with its filled cells by column. */
  static List<Map<String, String>> rows() {
    List<List<String>> table = Packaged.rows(GapRecord.class, "record.csv");
    List<Map<String, String>> rows = new ArrayList<>();
    for (List<String> cells : table.subList(1, table.size())) {
      rows.add(
          IntStream.range(0, cells.size())
              .filter(i -> !cells.get(i).isEmpty())
              .boxed()
              .collect(Collectors.toMap(table.getFirst()::get, cells::get)));
    }
    return rows;
  }

  /**
   * The mean error in eV on the solids to which a method gives the gaps nearest to this one. None
   * for a method that the record lacks.
   */
  static OptionalDouble typicalError(String method, boolean coupled, double gapEv) {
    List<Point> points = new ArrayList<>();
    for (Map<String, String> row : rows()) {
      computed(row, method, coupled)
          .ifPresent(gap -> points.add(new Point(gap, number(row, "experiment_eV").orElseThrow())));
    }
    return points.stream()
        .sorted(Comparator.comparingDouble(point -> Math.abs(point.computed - gapEv)))
        .limit(SIMILAR)
        .mapToDouble(point -> Math.abs(point.computed - point.measured))
        .average();
  }

  /** Only mBJ has been run with the coupling. */
  static Optional<Double> computed(Map<String, String> row, String method, boolean coupled) {
    if (!method.equals(Keys.MBJ_DELTA)) {
      return number(
          row, "our_" + method + (coupled && method.equals(Keys.MBJ) ? "_soc_eV" : "_eV"));
    }
    DeltaShift shift =
        new DeltaShift(
            number(row, "our_delta_eV").orElse(0.0) / Units.HARTREE_EV,
            number(row, "our_d_share").orElse(0.0));
    return computed(row, Keys.MBJ, coupled).map(gap -> gap + shift.energy() * Units.HARTREE_EV);
  }

  static Optional<Double> number(Map<String, String> row, String column) {
    return Optional.ofNullable(row.get(column)).map(Double::valueOf);
  }
}
