package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The map x → rotation · x + translation of fractional coordinates, as tables list it. */
public record AffineMap(Mat3 rotation, Vec3 translation) {
  public static final AffineMap IDENTITY = new AffineMap(Mat3.IDENTITY, Vec3.ZERO);

  /** Translations that differ by less than one part in this many count as equal. */
  private static final int GRID = 5040;

  /** Reads "-y,x-y,z+1/3". Throws IllegalArgumentException for any other text. */
  public static AffineMap parse(String text) {
    String sums = text.replace(" ", "").replace("\t", "").toLowerCase(Locale.ROOT);
    Vec3 shift = at(sums, 0, 0, 0);
    Mat3 columns =
        new Mat3(
            at(sums, 1, 0, 0).minus(shift),
            at(sums, 0, 1, 0).minus(shift),
            at(sums, 0, 0, 1).minus(shift));
    return new AffineMap(columns.transpose(), shift);
  }

  /** All products of these maps, up to lattice vectors. Empty if there are more than limit. */
  public static Optional<List<AffineMap>> generate(List<AffineMap> generators, int limit) {
    List<AffineMap> group = new ArrayList<>(List.of(IDENTITY));
    Set<List<Long>> seen = new HashSet<>(Set.of(IDENTITY.key()));
    List<AffineMap> needed = new ArrayList<>();
    for (AffineMap generator : generators) {
      if (!seen.contains(generator.key())) {
        needed.add(generator);
        for (int i = 0; i < group.size() && group.size() <= limit; i++) {
          for (AffineMap factor : needed) {
            AffineMap product = factor.after(group.get(i));
            if (seen.add(product.key())) {
              group.add(new AffineMap(product.rotation, product.translation.centred()));
            }
          }
        }
      }
      if (group.size() > limit) {
        return Optional.empty();
      }
    }
    return Optional.of(group);
  }

  /** How many of these maps differ by more than a lattice vector. */
  public static int countDistinct(List<AffineMap> maps) {
    return (int) maps.stream().map(AffineMap::key).distinct().count();
  }

  /** The image of a fractional position. */
  public Vec3 apply(Vec3 position) {
    return rotation.times(position).plus(translation);
  }

  /** Whether it maps the points of a lattice one to one onto each other. */
  public boolean isUnimodular() {
    return Matrices.isWhole(rotation) && Math.abs(Math.abs(rotation.determinant()) - 1) < 1e-6;
  }

  /** The largest relative change that it makes to a length or an angle of this cell. */
  public double distortion(Lattice lattice) {
    Mat3 cell = lattice.vectors();
    Mat3 turned = rotation.transpose().times(cell);
    double worst = 0;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        double change = turned.row(i).dot(turned.row(j)) - cell.row(i).dot(cell.row(j));
        worst = Math.max(worst, Math.abs(change) / (2 * cell.row(i).norm() * cell.row(j).norm()));
      }
    }
    return worst;
  }

  /** The map that does the other one first. */
  public AffineMap after(AffineMap first) {
    return new AffineMap(rotation.times(first.rotation), apply(first.translation));
  }

  /** The same map in the coordinates x' = change(x). */
  AffineMap inCoordinates(AffineMap change) {
    Mat3 inverse = change.rotation.inverse();
    return change
        .after(this)
        .after(new AffineMap(inverse, inverse.times(change.translation).times(-1)));
  }

  private List<Long> key() {
    List<Long> key = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      key.add((long) Math.floorMod(Math.round(translation.get(i) * GRID), GRID));
      for (int j = 0; j < 3; j++) {
        key.add(Math.round(rotation.get(i, j)));
      }
    }
    return key;
  }

  private static Vec3 at(String sums, double x, double y, double z) {
    return LinearForm.evaluate(sums, Map.of("x", x, "y", y, "z", z));
  }
}
