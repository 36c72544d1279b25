package org.mfbsdft.internal.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Packaged;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.DeltaShift;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;

/**
 * Our gaps of the solids in record.csv beside the measured ones, which validation/record.py writes.
 */
public final class GapRecord {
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
   * for what the record lacks: metals, magnets, some methods, and all but the default form of
   * MFbSDFT.
   */
  public static Optional<Double> typicalError(Settings settings, double gapEv) {
    boolean usual =
        Stream.of(Keys.MODEL, Keys.GAMMA, Keys.EMPTY_BANDS, Keys.WINDOW_WIDTH)
            .allMatch(key -> settings.get(key).equals(key.fallback()));
    MethodKind method = settings.method();
    if (gapEv <= 0 || EngineOptions.isPolarised(settings) || (method.isSpectral() && !usual)) {
      return Optional.empty();
    }
    boolean coupled = settings.get(Keys.SPIN_ORBIT);
    List<Point> points = new ArrayList<>();
    for (Map<String, String> row : rows()) {
      computed(row, method, coupled)
          .ifPresent(gap -> points.add(new Point(gap, number(row, "experiment_eV").orElseThrow())));
    }
    return points.stream()
        .sorted(Comparator.comparingDouble(point -> Math.abs(point.computed - gapEv)))
        .limit(SIMILAR)
        .mapToDouble(point -> Math.abs(point.computed - point.measured))
        .average()
        .stream()
        .boxed()
        .findAny();
  }

  /** Only mBJ has been run with the coupling. */
  static Optional<Double> computed(Map<String, String> row, MethodKind method, boolean coupled) {
    if (!method.hasDiscontinuity()) {
      return number(
          row, "our_" + method + (coupled && method == MethodKind.MBJ ? "_soc_eV" : "_eV"));
    }
    DeltaShift shift =
        new DeltaShift(
            number(row, "our_delta_eV").orElse(0.0) / Units.HARTREE_EV,
            number(row, "our_d_share").orElse(0.0));
    return computed(row, method.cycle(), coupled)
        .map(gap -> gap + shift.energy() * Units.HARTREE_EV);
  }

  static Optional<Double> number(Map<String, String> row, String column) {
    return Optional.ofNullable(row.get(column)).map(Double::valueOf);
  }
}
