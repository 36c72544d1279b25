package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.math.Vec3;

/** Distances between the atoms of a crystal and their periodic images. */
public final class Neighbours {
  private final Crystal reduced;
  private final Bins bins;
  private final Vec3[] positions;
  private final double radius;

  /** Atom first, and an image of atom second at a Cartesian vector from it, in Bohr. */
  public record Pair(int first, int second, Vec3 bond) {
    public double distance() {
      return bond.norm();
    }
  }

  Neighbours(Crystal crystal, double radius) {
    this.radius = radius;
    reduced = LatticeReduction.reduce(crystal);
    positions = new Vec3[crystal.atoms().size()];
    bins = new Bins(reduced.lattice(), positions.length, radius);
    for (int i = 0; i < positions.length; i++) {
      positions[i] = reduced.atoms().get(i).position();
      bins.at(positions[i]).add(i);
    }
  }

  /**
   * Every pair no further apart than this, in order of {@code first}. Each bond appears from both
   * of its ends, and an atom's own images count.
   */
  public static List<Pair> within(Crystal crystal, double bohr) {
    Neighbours search = new Neighbours(crystal, bohr);
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < crystal.atoms().size(); i++) {
      pairs.addAll(search.of(i));
    }
    return pairs;
  }

  /** One pair no further apart than this, found without listing the others. */
  static Optional<Pair> anyWithin(Crystal crystal, double bohr) {
    Neighbours search = new Neighbours(crystal, bohr);
    for (int i = 0; i < crystal.atoms().size(); i++) {
      List<Pair> pairs = search.of(i);
      if (!pairs.isEmpty()) {
        return Optional.of(pairs.getFirst());
      }
    }
    return Optional.empty();
  }

  /** The shortest bond. */
  public static Pair shortest(Crystal crystal) {
    // No packing is denser than fcc, whose bond is (√2 V / N)^(1/3).
    double bound = Math.cbrt(1.5 * crystal.lattice().volume() / crystal.atoms().size());
    Pair best = new Pair(0, 0, new Vec3(Double.POSITIVE_INFINITY, 0, 0));
    for (double radius = bound / 8; Double.isInfinite(best.distance()); radius *= 2) {
      Neighbours search = new Neighbours(crystal, radius);
      for (int i = 0; i < crystal.atoms().size(); i++) {
        for (Pair pair : search.of(i)) {
          best = pair.distance() < best.distance() * (1 - 1e-12) ? pair : best;
        }
      }
    }
    return best;
  }

  /** The pairs of one atom. */
  List<Pair> of(int first) {
    List<Pair> pairs = new ArrayList<>();
    for (Bins.Visit visit : bins.around(positions[first])) {
      for (int second : visit.atoms()) {
        Vec3 shift = visit.cell().minus(bins.cell(positions[second]));
        Vec3 bond =
            reduced.lattice().cartesian(positions[second].minus(positions[first]).plus(shift));
        double distance = bond.norm();
        if (distance <= radius && (second != first || distance > 0)) {
          pairs.add(new Pair(first, second, bond));
        }
      }
    }
    return pairs;
  }
}
