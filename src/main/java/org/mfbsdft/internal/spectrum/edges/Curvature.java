package org.mfbsdft.internal.spectrum.edges;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;

/**
 * The second derivative of a band along a line through its edge, from central differences whose
 * widths go by factors of two. A wide one sees that the band is no parabola, and a narrow one the
 * solver's noise. So a value counts only if two widths agree on it. Like a {@link Descent}, it
 * names what it needs and goes on once that is solved.
 */
final class Curvature {
  private static final double AGREEMENT = 0.02;

  /** A difference over which the band rises by less may be spoilt by that noise: 0.05 meV. */
  private static final double CLEAR = 5e-5 / Units.HARTREE_EV;

  /** One over which it rises by less says nothing. */
  private static final double FAINT = CLEAR / 20;

  /** The first widths are 0.008/Å and twice that. */
  private static final double FIRST = 0.008 * Units.BOHR_ANGSTROM;

  private static final double NARROWEST = FIRST / 16;
  private static final double WIDEST = 8 * FIRST;

  private final DoubleUnaryOperator band;

  /** The mean rise on both sides, by width. */
  private final NavigableMap<Double, Double> rises = new TreeMap<>();

  private List<Double> widths = List.of(FIRST, 2 * FIRST);
  private double value = Double.NaN;

  /** Takes the band as a function of the distance, with its edge as a minimum. */
  Curvature(DoubleUnaryOperator band) {
    this.band = band;
  }

  /** The distances to solve before {@link #advance}; none at the end. */
  List<Double> wanted() {
    return widths.stream().flatMap(width -> Stream.of(-width, width)).toList();
  }

  /** Positive, in atomic units; NaN if there is a {@link #doubt}. */
  double value() {
    return value;
  }

  Optional<String> doubt() {
    if (!Double.isNaN(value)) {
      return Optional.empty();
    }
    return Optional.of(
        rises.lastEntry().getValue() < 4 * CLEAR
            ? "the band is flat along some direction"
            : "the band is no parabola at its edge, as at a cusp, a jump or a near crossing");
  }

  void advance() {
    if (widths.isEmpty()) {
      return;
    }
    for (double width : widths) {
      rises.put(
          width,
          (band.applyAsDouble(width) + band.applyAsDouble(-width)) / 2 - band.applyAsDouble(0));
    }
    value = agreed();
    double narrow = rises.firstKey();
    double wide = rises.lastKey();
    double rise = rises.firstEntry().getValue();
    if (!Double.isNaN(value)) {
      widths = List.of();
    } else if (narrow > NARROWEST && rise > 4 * FAINT) {
      widths = List.of(narrow / 2);
    } else {
      widths = wide < WIDEST ? List.of(2 * wide) : List.of();
    }
  }

  /** Richardson's limit of the narrowest widths that agree. No clear one may be passed over. */
  private double agreed() {
    for (double width : rises.keySet()) {
      double rise = rises.getOrDefault(width, Double.NaN);
      double limit = limit(width);
      if (rise > FAINT
          && (agree(difference(width), difference(2 * width)) || agree(limit, limit(2 * width)))) {
        return limit;
      } else if (!(Math.abs(rise) < CLEAR)) {
        break;
      }
    }
    return Double.NaN;
  }

  private double difference(double width) {
    return 2 * rises.getOrDefault(width, Double.NaN) / (width * width);
  }

  private double limit(double width) {
    return (4 * difference(width) - difference(2 * width)) / 3;
  }

  private static boolean agree(double one, double other) {
    return Math.abs(one - other) < AGREEMENT * one;
  }
}
