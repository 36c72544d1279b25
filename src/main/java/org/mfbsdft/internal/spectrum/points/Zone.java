package org.mfbsdft.internal.spectrum.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.LatticeReduction;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The Brillouin zone with its symmetry. Points are fractional; steps are Cartesian, in 1/Bohr. */
public final class Zone {
  /** Keys resolve this many steps per reciprocal vector: a multiple of 1 … 16, below 2^21. */
  private static final long STEPS = 1_441_440;

  /** Moves the bounds between keys off simple fractions, which rounding puts on either side. */
  private static final double OFF_TIES = Math.PI / 100;

  private static final double SAME = 1e-7;

  private final List<Mat3> rotations;
  private final Periodicity periodicity;
  private final List<Integer> vacuumAxes;
  private final Symmetry symmetry;
  private final Mat3 toCartesian;
  private final Mat3 toFractional;
  private final Mat3 toReduced;
  private final Mat3 reducedToCartesian;

  public Zone(Symmetry symmetry) {
    Lattice reciprocal = symmetry.crystal().lattice().reciprocal();
    this.symmetry = symmetry;
    rotations = symmetry.kRotations();
    periodicity = symmetry.periodicity();
    vacuumAxes = symmetry.vacuumAxes();
    toCartesian = reciprocal.vectors().transpose();
    toFractional = toCartesian.inverse();
    Mat3 reduced = LatticeReduction.basis(reciprocal).transpose();
    toReduced = reduced.inverse();
    reducedToCartesian = toCartesian.times(reduced);
  }

  /** The directions in which the bands disperse. */
  public Periodicity periodicity() {
    return periodicity;
  }

  /** Whether a point or a step has no component across a vacuum. */
  public boolean holds(Vec3 k) {
    return vacuumAxes.stream().allMatch(axis -> k.get(axis) == 0);
  }

  /** The maps of fractional k that the bands have. */
  public List<Mat3> rotations() {
    return rotations;
  }

  /** The same maps of Cartesian vectors. */
  public List<Mat3> cartesianRotations() {
    return rotations.stream()
        .map(rotation -> toCartesian.times(rotation).times(toFractional))
        .toList();
  }

  List<ZonePatch> octants() {
    return ZonePatch.octants(symmetry);
  }

  public Vec3 cartesian(Vec3 k) {
    return toCartesian.times(k);
  }

  public Vec3 moved(Vec3 k, Vec3 step) {
    return k.plus(toFractional.times(step));
  }

  /** A number that all equivalent points share. */
  public long key(Vec3 k) {
    long least = Long.MAX_VALUE;
    for (Mat3 rotation : rotations) {
      Vec3 image = rotation.times(k);
      long key = 0;
      for (int axis = 0; axis < 3; axis++) {
        key = key * STEPS + Math.floorMod(Math.round(image.get(axis) * STEPS + OFF_TIES), STEPS);
      }
      least = Math.min(least, key);
    }
    return least;
  }

  public List<Vec3> images(Vec3 k) {
    return rotations.stream().map(rotation -> rotation.times(k)).toList();
  }

  /** The image to show: components in (−1/2, 1/2], and as positive as can be. */
  public Vec3 representative(Vec3 k) {
    Vec3 preference = new Vec3(1.002, 1.001, 1);
    return images(k).stream()
        .map(image -> new Vec3(fold(image.x()), fold(image.y()), fold(image.z())))
        .max(Comparator.comparingDouble(preference::dot))
        .orElseThrow();
  }

  /** The distance between the nearest images of two points. */
  public double distance(Vec3 a, Vec3 b) {
    double least = Double.POSITIVE_INFINITY;
    for (Mat3 rotation : rotations) {
      least = Math.min(least, step(a, rotation.times(b)).norm());
    }
    return least;
  }

  /** The middle between a point and the nearest image of another. */
  public Vec3 between(Vec3 a, Vec3 b) {
    Vec3 shortest =
        images(b).stream()
            .map(image -> step(a, image))
            .min(Comparator.comparingDouble(Vec3::norm))
            .orElseThrow();
    return moved(a, shortest.times(0.5));
  }

  /** The point moved onto the planes, lines and points of symmetry that lie within a radius. */
  public Vec3 snapped(Vec3 k, double radius) {
    Vec3 point = k;
    // The near operations may not yet form a group; those of the first mean do.
    for (int pass = 0; pass < 3; pass++) {
      Vec3 sum = Vec3.ZERO;
      int count = 0;
      for (Mat3 rotation : rotations) {
        Vec3 step = step(point, rotation.times(point));
        if (step.norm() < 2 * radius) {
          sum = sum.plus(step);
          count++;
        }
      }
      point = moved(point, sum.times(1.0 / count));
    }
    return point;
  }

  public LittleGroup littleGroup(Vec3 k) {
    return new LittleGroup(
        rotations.stream()
            .filter(rotation -> rotation.times(k).minus(k).centred().norm() < SAME)
            .map(rotation -> toCartesian.times(rotation).times(toFractional))
            .toList(),
        periodicity.across());
  }

  /** The points that symmetry alone makes stationary, such as Γ, X, L, W and K; one of each. */
  public List<Vec3> stationaryPoints() {
    List<Vec3> points = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    // Crystallographic rotations pin only halves, quarters and thirds, or in hexagonal cells both.
    for (int n = 0; n < 12 * 12 * 12; n++) {
      int row = n / 12;
      int plane = row / 12;
      Vec3 k = new Vec3(plane / 12.0, (row % 12) / 12.0, (n % 12) / 12.0).centred();
      double traces = 0;
      for (Mat3 rotation : rotations) {
        if (rotation.times(k).minus(k).centred().norm() < SAME) {
          for (int axis = 0; axis < 3; axis++) {
            traces += vacuumAxes.contains(axis) ? 0 : rotation.get(axis, axis);
          }
        }
      }
      // The mean trace of a group counts the directions that it leaves fixed.
      if (traces < 0.5 && holds(k) && seen.add(key(k))) {
        points.add(k);
      }
    }
    return points;
  }

  /** The shortest step between two points, up to a reciprocal lattice vector. */
  public Vec3 step(Vec3 from, Vec3 to) {
    return reducedToCartesian.times(toReduced.times(to.minus(from)).centred());
  }

  private static double fold(double component) {
    double folded = component - Math.ceil(component - 0.5 - SAME);
    return Math.rint(folded * 1e12) / 1e12 + 0.0;
  }
}
