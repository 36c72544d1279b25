package org.mfbsdft.internal.spectrum.path;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * One straight piece of a band path, cut into equal steps.
 *
 * @param length 1/Bohr
 */
public record PathLine(BandPath.Point from, BandPath.Point to, double length, int steps) {
  /** The spacing is widened so that a path has about this many steps at most. */
  static final int MOST_STEPS = 5000;

  /** A point that is this near a line lies on it: 0.001/Å. */
  private static final double ON_LINE = 1e-3 * Units.BOHR_ANGSTROM;

  /** Cuts a path with no step above the spacing. */
  public static List<PathLine> along(BandPath path, double spacing, Zone zone) {
    List<PathLine> whole = new ArrayList<>();
    for (List<BandPath.Point> branch : path.branches()) {
      for (int i = 1; i < branch.size(); i++) {
        double length = zone.cartesian(branch.get(i).k().minus(branch.get(i - 1).k())).norm();
        if (length > 0) {
          whole.add(new PathLine(branch.get(i - 1), branch.get(i), length, 1));
        }
      }
    }
    double step =
        Math.max(spacing, whole.stream().mapToDouble(PathLine::length).sum() / MOST_STEPS);
    return whole.stream()
        .map(
            line ->
                new PathLine(
                    line.from,
                    line.to,
                    line.length,
                    Math.max(3, (int) Math.ceil(line.length / step - 1e-6))))
        .toList();
  }

  /** The points of a whole path. */
  public static List<Vec3> points(List<PathLine> lines) {
    return lines.stream()
        .flatMap(line -> IntStream.rangeClosed(0, line.steps).mapToObj(line::at))
        .toList();
  }

  /** The point so many steps from the start. */
  public Vec3 at(double position) {
    return from.k().plus(to.k().minus(from.k()).times(position / steps));
  }

  /** The positions at which the line meets an image of a point. */
  public List<Double> crossings(Vec3 k, Zone zone) {
    Vec3 direction = zone.cartesian(to.k().minus(from.k())).times(1 / length);
    List<Double> positions = new ArrayList<>();
    for (Vec3 image : zone.images(k)) {
      for (int node = 0; node <= steps; node++) {
        Vec3 offset = zone.step(at(node), image);
        double ahead = offset.dot(direction);
        double position = node + ahead * steps / length;
        if (offset.minus(direction.times(ahead)).norm() < ON_LINE
            && position > -1e-6
            && position < steps + 1e-6
            && positions.stream().noneMatch(known -> Math.abs(known - position) < 1e-6)) {
          positions.add(position);
        }
      }
    }
    return positions;
  }
}
