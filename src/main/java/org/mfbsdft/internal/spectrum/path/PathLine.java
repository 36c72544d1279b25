package org.mfbsdft.internal.spectrum.path;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * One straight piece of a band path, cut into equal intervals between nodes that are solved.
 *
 * @param length 1/Bohr
 */
public record PathLine(BandPath.Point from, BandPath.Point to, double length, int intervals) {
  /** The spacing is widened so that a path has about this many intervals at most. */
  static final int MOST_INTERVALS = 5000;

  /** The step between drawn points: 0.02/Å. */
  private static final double DRAWING_STEP = 0.02 * Units.BOHR_ANGSTROM;

  /** A point that is this near a line lies on it: 0.001/Å. */
  private static final double ON_LINE = 1e-3 * Units.BOHR_ANGSTROM;

  /**
   * Cuts a path with no step above the spacing. Of three interval counts, each piece takes the one
   * that leaves the fewest points to solve.
   */
  public static List<PathLine> along(
      BandPath path, double spacing, Zone zone, SolvedPoints solved) {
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
        Math.max(spacing, whole.stream().mapToDouble(PathLine::length).sum() / MOST_INTERVALS);
    List<PathLine> lines = new ArrayList<>();
    for (PathLine line : whole) {
      int least = Math.max(3, (int) Math.ceil(line.length / step - 1e-6));
      PathLine best = line.cut(least);
      for (PathLine other : List.of(line.cut(least + 1), line.cut(least + 2))) {
        best = other.unsolved(solved) <= best.unsolved(solved) ? other : best;
      }
      lines.add(best);
    }
    return lines;
  }

  /** The nodes of a whole path. */
  public static List<Vec3> nodes(List<PathLine> lines) {
    return lines.stream().flatMap(line -> line.nodes().stream()).toList();
  }

  /** The intervals of a whole path, which are about as many as its distinct nodes. */
  public static int intervals(List<PathLine> lines) {
    return lines.stream().mapToInt(line -> line.intervals).sum();
  }

  /** The drawn steps in each interval. */
  int pieces() {
    return (int) Math.ceil(length / intervals / DRAWING_STEP);
  }

  int steps() {
    return intervals * pieces();
  }

  /** The drawn points that are solved, by their step. The nodes are among them. */
  SortedMap<Integer, KSpectrum> known(SolvedPoints solved) {
    SortedMap<Integer, KSpectrum> known = new TreeMap<>();
    for (int step = 0; step <= steps(); step++) {
      if (solved.hasCharacters(at(step))) {
        known.put(step, solved.at(at(step)));
      }
    }
    return known;
  }

  /** The point at a position that counts drawn steps from 0, also beyond the ends. */
  Vec3 at(double position) {
    return from.k().plus(to.k().minus(from.k()).times(position / steps()));
  }

  List<Vec3> nodes() {
    return IntStream.rangeClosed(0, intervals)
        .mapToObj(node -> at((double) node * pieces()))
        .toList();
  }

  /** The positions at which the line meets an image of a point. */
  List<Double> crossings(Vec3 k, Zone zone) {
    Vec3 direction = zone.cartesian(to.k().minus(from.k())).times(1 / length);
    List<Double> positions = new ArrayList<>();
    for (Vec3 image : zone.images(k)) {
      for (int node = 0; node <= steps(); node += pieces()) {
        Vec3 offset = zone.step(at(node), image);
        double ahead = offset.dot(direction);
        double position = node + ahead * steps() / length;
        if (offset.minus(direction.times(ahead)).norm() < ON_LINE
            && position > 0
            && position < steps()
            && positions.stream().noneMatch(known -> Math.abs(known - position) < 1e-6)) {
          positions.add(position);
        }
      }
    }
    return positions;
  }

  private PathLine cut(int count) {
    return new PathLine(from, to, length, count);
  }

  private long unsolved(SolvedPoints solved) {
    return nodes().stream().filter(k -> !solved.hasCharacters(k)).count();
  }
}
