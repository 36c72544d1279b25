package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The directions in which a structure goes on without a break. All others cross a vacuum.
 *
 * @param along Cartesian and orthonormal: two for a sheet or slab, one for a wire, none for a
 *     molecule
 */
public record Periodicity(List<Vec3> along) {
  public static final Periodicity BULK =
      new Periodicity(List.of(Mat3.IDENTITY.a(), Mat3.IDENTITY.b(), Mat3.IDENTITY.c()));

  /** A vector's component is rounding if it is a smaller share of it. */
  private static final double TINY = 1e-7;

  /** Stretched so far, a vector that crosses the vacuum is longer than any that does not. */
  private static final double STRETCH = 1e3;

  /** That of a crystal, from the {@link Contacts} of its atoms. */
  public static Periodicity of(Crystal crystal) {
    Periodicity found = new Contacts(crystal).periodicity();
    if (found.isBulk()) {
      return found;
    }
    // Layers that interlock would touch if they were stacked otherwise.
    Crystal upright = found.upright(crystal.inBasis(found.basis(crystal.lattice())));
    return new Contacts(upright).periodicity().dimensions() == found.dimensions() ? found : BULK;
  }

  /** That of the lattice which some Cartesian vectors generate. */
  public static Periodicity spannedBy(List<Vec3> vectors) {
    List<Vec3> units = new ArrayList<>();
    vectors.forEach(vector -> extend(units, vector, 1e-4));
    // Twice the complement spans the same, with directions as near to x, y and z as can be.
    return new Periodicity(new Periodicity(new Periodicity(units).across()).across());
  }

  public int dimensions() {
    return along.size();
  }

  public boolean isBulk() {
    return dimensions() == 3;
  }

  /** Such as "a wire", for these dimensions. */
  public static String name(int dimensions) {
    return List.of("a molecule", "a wire", "a sheet or slab", "a bulk crystal").get(dimensions);
  }

  /** The orthonormal directions that cross the vacuum. */
  public List<Vec3> across() {
    List<Vec3> all = new ArrayList<>(along);
    BULK.along.forEach(unit -> extend(all, unit, 0.3));
    return List.copyOf(all.subList(dimensions(), 3));
  }

  /** A Cartesian vector without its part across the vacuum. */
  public Vec3 flattened(Vec3 vector) {
    return along.stream().map(unit -> unit.times(unit.dot(vector))).reduce(Vec3.ZERO, Vec3::plus);
  }

  /** Its components along those directions, and then zeros. */
  public Vec3 coordinates(Vec3 vector) {
    return Vec3.fromArray(Arrays.copyOf(along.stream().mapToDouble(vector::dot).toArray(), 3));
  }

  /** Which of a lattice's vectors cross the vacuum, counted from 0. */
  public List<Integer> crossing(Lattice lattice) {
    return IntStream.range(0, 3)
        .filter(
            axis -> {
              Vec3 vector = lattice.vectors().row(axis);
              return vector.minus(flattened(vector)).norm() > TINY * vector.norm();
            })
        .boxed()
        .toList();
  }

  /** Whether no more of a lattice's vectors cross the vacuum than must. */
  public boolean suits(Lattice lattice) {
    return crossing(lattice).size() + dimensions() == 3;
  }

  /** The shortest vectors that {@link #suits suit}, as whole multiples (rows) of a lattice's. */
  public Mat3 basis(Lattice lattice) {
    return LatticeReduction.basis(
        lattice.mapped(v -> flattened(v).plus(v.minus(flattened(v)).times(STRETCH))));
  }

  /** A lattice that suits, with its other vectors normal to the periodic ones. */
  public Lattice upright(Lattice lattice) {
    return lattice.mapped(
        v -> {
          Vec3 rest = v.minus(flattened(v));
          return Math.min(rest.norm(), flattened(v).norm()) < TINY * v.norm() ? v : rest;
        });
  }

  /** The same sheet or wire in that lattice. Only its images move, beyond the vacuum. */
  Crystal upright(Crystal crystal) {
    Lattice lattice = upright(crystal.lattice());
    return lattice.equals(crystal.lattice()) ? crystal : new Contacts(crystal).in(lattice);
  }

  /** Adds to orthonormal vectors what a candidate has besides, if that is longer than a limit. */
  static void extend(List<Vec3> units, Vec3 candidate, double least) {
    Vec3 rest = candidate.minus(new Periodicity(units).flattened(candidate));
    if (rest.norm() > least) {
      units.add(rest.times(1 / rest.norm()));
    }
  }
}
