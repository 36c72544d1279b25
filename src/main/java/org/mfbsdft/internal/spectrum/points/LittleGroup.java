package org.mfbsdft.internal.spectrum.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The Cartesian rotations that keep one k-point, and the directions that they single out.
 *
 * @param closed the orthonormal directions across a vacuum, which none of those has a part in
 */
public record LittleGroup(List<Mat3> rotations, List<Vec3> closed) {
  private static final double SMALL = 1e-6;
  private static final List<Vec3> UNITS =
      List.of(Mat3.IDENTITY.a(), Mat3.IDENTITY.b(), Mat3.IDENTITY.c());

  /** An orthonormal basis of the directions that keep the whole group. A gradient lies in them. */
  public List<Vec3> freeDirections() {
    return extended(List.of(), UNITS.stream().map(this::averaged).toList());
  }

  /** The axes and mirror lines that lead out of the free directions, the most symmetric first. */
  public List<Vec3> axes() {
    List<Vec3> free = freeDirections();
    List<Vec3> axes = new ArrayList<>();
    for (Mat3 rotation : rotations) {
      List<Vec3> kept = extended(free, cyclic(rotation).freeDirections());
      if (kept.size() == 1) {
        axes.add(kept.getFirst());
      }
    }
    axes.sort(
        Comparator.comparingLong(
            axis ->
                -rotations.stream().filter(r -> r.times(axis).minus(axis).norm() < SMALL).count()));
    return axes;
  }

  /** An orthonormal basis of the directions that lower the symmetry, along axes if it can be. */
  public List<Vec3> crossDirections() {
    List<Vec3> candidates = new ArrayList<>();
    for (Vec3 axis : axes()) {
      if (candidates.stream().allMatch(other -> Math.abs(other.dot(axis)) < SMALL)) {
        candidates.add(axis);
      }
    }
    candidates.addAll(UNITS);
    return extended(freeDirections(), candidates);
  }

  /** One of each kind among the free directions, the axes and the directions across. */
  public List<Vec3> mainDirections() {
    List<Vec3> kinds = new ArrayList<>();
    for (List<Vec3> candidates : List.of(freeDirections(), axes(), crossDirections())) {
      for (Vec3 candidate : candidates) {
        if (kinds.stream().noneMatch(known -> turnsInto(candidate, known))) {
          kinds.add(mostPositive(candidate));
        }
      }
    }
    return kinds;
  }

  /** Whether the mixed second derivative along two directions may differ from zero. */
  public boolean couples(Vec3 u, Vec3 v) {
    for (Vec3 unit : UNITS) {
      Vec3 sum = Vec3.ZERO;
      for (Mat3 rotation : rotations) {
        Vec3 p = rotation.times(u);
        Vec3 q = rotation.times(v);
        sum = sum.plus(p.times(q.dot(unit))).plus(q.times(p.dot(unit)));
      }
      if (sum.norm() > SMALL) {
        return true;
      }
    }
    return false;
  }

  private Vec3 mostPositive(Vec3 direction) {
    Vec3 preference = new Vec3(1.002, 1.001, 1);
    return rotations.stream()
        .map(rotation -> rotation.times(direction))
        .max(Comparator.comparingDouble(preference::dot))
        .orElseThrow();
  }

  private boolean turnsInto(Vec3 u, Vec3 v) {
    return rotations.stream().anyMatch(rotation -> rotation.times(u).cross(v).norm() < SMALL);
  }

  private Vec3 averaged(Vec3 v) {
    Vec3 sum = Vec3.ZERO;
    for (Mat3 rotation : rotations) {
      sum = sum.plus(rotation.times(v));
    }
    return sum.times(1.0 / rotations.size());
  }

  /** Twelve powers run a whole number of times through the group of any crystal rotation. */
  private LittleGroup cyclic(Mat3 rotation) {
    List<Mat3> powers = new ArrayList<>(List.of(rotation));
    while (powers.size() < 12) {
      powers.add(powers.getLast().times(rotation));
    }
    return new LittleGroup(powers, closed);
  }

  /** The orthonormal vectors that the candidates add to an orthonormal set, by Gram-Schmidt. */
  private List<Vec3> extended(List<Vec3> given, List<Vec3> candidates) {
    List<Vec3> all = new ArrayList<>(closed);
    all.addAll(given);
    for (Vec3 candidate : candidates) {
      Vec3 rest = candidate;
      for (Vec3 unit : all) {
        rest = rest.minus(unit.times(unit.dot(rest)));
      }
      if (rest.norm() > 0.1) {
        all.add(rest.times(1 / rest.norm()));
      }
    }
    return List.copyOf(all.subList(closed.size() + given.size(), all.size()));
  }
}
