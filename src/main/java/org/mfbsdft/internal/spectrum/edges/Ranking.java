package org.mfbsdft.internal.spectrum.edges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.Zone;

/** The solved points at which a target is low, each with the lower ones that lie near it. */
final class Ranking {
  private Ranking() {}

  /**
   * One of them.
   *
   * @param lower the nearest first; none at the bottom of a valley
   */
  record Place(Vec3 k, List<Vec3> lower) {}

  /** The points up to a margin above the best one, rising. Each is made only when it is read. */
  static Stream<Place> of(Target target, List<Count> all, double margin, double near, Zone zone) {
    Count best = target.best(all);
    List<Count> counts = new ArrayList<>(all);
    counts.remove(best);
    counts.removeIf(count -> target.of(count) > target.of(best) + margin);
    counts.sort(Comparator.comparingDouble(target::of));
    counts.addFirst(best);
    List<Vec3> points = counts.stream().map(Count::k).toList();
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                new Place(
                    points.get(i),
                    points.subList(0, i).stream()
                        .filter(k -> zone.distance(points.get(i), k) < near)
                        .sorted(Comparator.comparingDouble(k -> zone.distance(points.get(i), k)))
                        .toList()));
  }
}
