package org.mfbsdft.internal.spectrum.edges;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mfbsdft.internal.spectrum.points.Count;

/** What the edge search minimises over the zone. */
public enum Target {
  VALENCE_TOP,
  CONDUCTION_BOTTOM,
  DIRECT_GAP;

  /** Of two values that differ by less, in Hartree, the earlier point is kept. */
  private static final double TIE = 1e-8;

  /** The value in Hartree; infinite where the count is not sound. */
  double of(Count count) {
    if (!count.sound()) {
      return Double.POSITIVE_INFINITY;
    }
    return switch (this) {
      case VALENCE_TOP -> -count.valence().energy();
      case CONDUCTION_BOTTOM -> count.conduction().energy();
      case DIRECT_GAP -> count.conduction().energy() - count.valence().energy();
    };
  }

  /** What the value would be with the next band in place of an edge's band. */
  List<ToDoubleFunction<Count>> rivals() {
    ToDoubleFunction<Count> valence = count -> of(count) + count.below();
    ToDoubleFunction<Count> conduction = count -> of(count) + count.above();
    return switch (this) {
      case VALENCE_TOP -> List.of(valence);
      case CONDUCTION_BOTTOM -> List.of(conduction);
      case DIRECT_GAP -> List.of(valence, conduction);
    };
  }

  public Count best(List<Count> counts) {
    Count best = counts.getFirst();
    for (Count count : counts) {
      if (of(count) < of(best) - TIE) {
        best = count;
      }
    }
    return best;
  }

  public double least(List<Count> counts) {
    return of(best(counts));
  }

  /** Whether a point might be the best of some, if each edge may be wrong by so much. */
  public boolean isRival(Count point, List<Count> counts, double error) {
    return !point.sound() || of(point) < least(counts) + (this == DIRECT_GAP ? 4 : 2) * error;
  }

  /** The fundamental gap among these points; negative if the bands overlap. */
  static double gap(List<Count> counts) {
    return CONDUCTION_BOTTOM.least(counts) + VALENCE_TOP.least(counts);
  }
}
