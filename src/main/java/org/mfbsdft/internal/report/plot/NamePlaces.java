package org.mfbsdft.internal.report.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Vec3;

/** Finds places for the names in a picture, clear of each other and, if it can be, of its lines. */
final class NamePlaces {
  static final int FONT = 15;

  private static final int DIRECTIONS = 16;
  private static final int RINGS = 8;
  private static final int RING = 4;

  /** The points within a radius of a line. A disc has a line of no length. */
  private record Obstacle(Vec3 from, Vec3 to, double radius, double weight) {
    double distance(Vec3 point) {
      Vec3 along = to.minus(from);
      double share = point.minus(from).dot(along) / Math.max(along.dot(along), 1e-9);
      return point.minus(from.plus(along.times(Math.clamp(share, 0, 1)))).norm() - radius;
    }
  }

  private final List<Obstacle> obstacles = new ArrayList<>();

  void line(Vec3 from, Vec3 to) {
    obstacles.add(new Obstacle(flat(from), flat(to), 1, 3));
  }

  void disc(Vec3 at, double radius) {
    obstacles.add(new Obstacle(flat(at), flat(at), radius, 10));
  }

  /** Returns the middle of a name near a point, and keeps later names away from it. */
  Vec3 take(String text, Vec3 near) {
    Vec3 arm = new Vec3(Math.max(0, Svg.width(text, FONT) - FONT) / 2, 0, 0);
    Vec3 best =
        IntStream.range(0, DIRECTIONS * RINGS)
            .mapToObj(
                i -> {
                  double angle = 2 * Math.PI * i / DIRECTIONS;
                  Vec3 direction = new Vec3(Math.cos(angle), Math.sin(angle), 0);
                  return direction.times(RING * Math.floorDiv(i, DIRECTIONS));
                })
            .min(Comparator.comparingDouble(step -> step.norm() + cost(flat(near).plus(step), arm)))
            .orElseThrow()
            .plus(flat(near));
    obstacles.add(new Obstacle(best.minus(arm), best.plus(arm), 0.65 * FONT, 1000));
    return best;
  }

  /** How far the obstacles reach into a name. */
  private double cost(Vec3 middle, Vec3 arm) {
    double cost = 0;
    for (Obstacle other : obstacles) {
      double distance =
          Math.min(other.distance(middle.minus(arm)), other.distance(middle.plus(arm)));
      cost += other.weight * Math.max(0, 0.6 * FONT - distance);
    }
    return cost;
  }

  private static Vec3 flat(Vec3 point) {
    return new Vec3(point.x(), point.y(), 0);
  }
}
