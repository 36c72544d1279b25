package org.mfbsdft.internal.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  /** A further solid falls between the second and the last but one of 19 in four cases of five. */
  private static final int RANKED = 19;

  /** A gap of over this times the record's widest has no solids to compare with. */
  private static final double BEYOND = 1.25;

  private GapRecord() {}

  /**
   * A solid of the record.
   *
   * @param centre the gap that its range lies about
   */
  record Point(double computed, double centre, double measured) {}

  /** How a gap stands to a second method's. */
  public sealed interface Standing {
    record Alone() implements Standing {}

    /** That of MFbSDFT, with the gap of mbj-delta that bears it out. */
    record BorneOut(double other) implements Standing {}

    /** That of mbj-delta, where MFbSDFT's is far from it. */
    record Disputed() implements Standing {}
  }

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
    return nearest(points(settings, new Standing.Alone()), gapEv, SIMILAR).stream()
        .mapToDouble(point -> Math.abs(point.computed - point.measured))
        .average()
        .stream()
        .boxed()
        .findAny();
  }

  /** The two ends in eV between which about four of five measured gaps lie. */
  public static Optional<List<Double>> range(Settings settings, double gapEv, Standing standing) {
    double centre = standing instanceof Standing.BorneOut by ? (gapEv + by.other) / 2 : gapEv;
    return range(points(settings, standing), gapEv, centre, standing);
  }

  /**
   * The same from some solids. Errors grow as 1 eV plus the gap. Where two methods agree, it takes
   * in the run's own gap.
   */
  static Optional<List<Double>> range(
      List<Point> points, double gap, double centre, Standing standing) {
    List<Point> gapped = points.stream().filter(point -> point.computed > 0).toList();
    double[] likely =
        nearest(gapped, gap, RANKED).stream()
            .mapToDouble(
                point ->
                    centre + (point.measured - point.centre) * (1 + gap) / (1 + point.computed))
            .sorted()
            .toArray();
    if (likely.length < RANKED
        || gapped.stream().allMatch(point -> BEYOND * point.computed < gap)) {
      return Optional.empty();
    }
    double low = Math.max(0, likely[1]);
    double high = likely[RANKED - 2];
    return Optional.of(
        standing instanceof Standing.BorneOut
            ? List.of(Math.min(low, gap), Math.max(high, gap))
            : List.of(low, high));
  }

  /** The solids whose gap came about in the same way. */
  static List<Point> points(Settings settings, Standing standing) {
    MethodKind method = settings.method();
    if (EngineOptions.isPolarised(settings)
        || !settings.hubbardU().isEmpty()
        || (method.isSpectral() && !settings.hasUsualMoments())) {
      return List.of();
    }
    List<Point> points = new ArrayList<>();
    for (Map<String, String> row : rows()) {
      Optional<Double> gap =
          standing instanceof Standing.Alone
              ? computed(row, method, settings.get(Keys.SPIN_ORBIT))
              : number(row, "our_auto_eV")
                  .filter(_ -> method.toString().equals(row.get("our_auto_method")));
      Optional<Double> other =
          number(row, "our_auto_other_eV").filter(_ -> standing instanceof Standing.BorneOut);
      gap.ifPresent(
          own ->
              points.add(
                  new Point(
                      own,
                      (own + other.orElse(own)) / 2,
                      number(row, "experiment_eV").orElseThrow())));
    }
    return points;
  }

  /** None for a metal. */
  private static List<Point> nearest(List<Point> points, double gap, int count) {
    return points.stream()
        .sorted(Comparator.comparingDouble(point -> Math.abs(point.computed - gap)))
        .limit(gap > 0 ? count : 0)
        .toList();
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
