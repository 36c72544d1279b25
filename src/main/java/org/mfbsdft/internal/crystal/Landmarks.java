package org.mfbsdft.internal.crystal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Names a k-point by the standard band path, as in "X" or "0.82 of Γ-X". */
public final class Landmarks {
  /** How far a point may lie from the one that names it, in fractional coordinates. */
  private static final double NEAR = 0.005;

  /** Steps along a segment; at this number the samples are closer than {@link #NEAR}. */
  private static final int STEPS = 200;

  private final List<List<BandPath.Point>> branches;
  private final List<Mat3> rotations;

  /** A name, with the image of the k-point that lies on the path. */
  public record Place(String name, Vec3 k) {}

  /** In the user's coordinates. */
  public Landmarks(WorkingCell cell) {
    branches = cell.path().branches();
    rotations = cell.shownRotations();
  }

  /** The name, if the point or an equivalent one lies on the path. */
  public Optional<Place> of(Vec3 k) {
    List<Vec3> star = rotations.stream().map(rotation -> rotation.times(k)).toList();
    for (List<BandPath.Point> branch : branches) {
      for (BandPath.Point point : branch) {
        Vec3 step = step(star, point.k());
        if (step.norm() < NEAR) {
          return Optional.of(new Place(point.label(), point.k().plus(step)));
        }
      }
    }
    for (List<BandPath.Point> branch : branches) {
      for (int i = 1; i < branch.size(); i++) {
        boolean reversed = branch.get(i).label().equals("Γ");
        Optional<Place> place =
            along(star, branch.get(reversed ? i : i - 1), branch.get(reversed ? i - 1 : i));
        if (place.isPresent()) {
          return place;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Place> along(List<Vec3> star, BandPath.Point from, BandPath.Point to) {
    Vec3 line = to.k().minus(from.k());
    double least = NEAR;
    Optional<Place> best = Optional.empty();
    for (int n = 1; n < STEPS; n++) {
      double share = (double) n / STEPS;
      Vec3 point = from.k().plus(line.times(share));
      Vec3 step = step(star, point);
      if (step.norm() < least - 1e-12) {
        least = step.norm();
        String name = String.format(Locale.ROOT, "%.2f of %s-%s", share, from.label(), to.label());
        best = Optional.of(new Place(name, point.plus(step)));
      }
    }
    return best;
  }

  /** From a point to the nearest member of a star. */
  private static Vec3 step(List<Vec3> star, Vec3 k) {
    Vec3 shortest = star.getFirst().minus(k).centred();
    for (Vec3 member : star) {
      Vec3 step = member.minus(k).centred();
      shortest = step.norm() < shortest.norm() ? step : shortest;
    }
    return shortest;
  }
}
