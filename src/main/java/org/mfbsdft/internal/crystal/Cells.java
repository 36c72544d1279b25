package org.mfbsdft.internal.crystal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Other cells of the same crystal. The atoms stay where they are in space. */
public final class Cells {
  /** A familiar cell is kept unless its grids, which grow as a · b · c, are this much too large. */
  private static final double WASTE = 1.5;

  private Cells() {}

  /** The cell repeated along its three vectors. */
  public static Crystal supercell(Crystal crystal, int[] repeats) {
    if (repeats.length != 3 || Math.min(repeats[0], Math.min(repeats[1], repeats[2])) < 1) {
      throw new InputException(
          "A supercell needs three whole numbers of at least 1, not "
              + Arrays.toString(repeats)
              + ".");
    }
    return supercell(crystal, Matrices.diagonal(repeats[0], repeats[1], repeats[2]));
  }

  /**
   * The cell whose vectors are these whole multiples (rows) of a crystal's. The first copy is that
   * crystal itself.
   */
  public static Crystal supercell(Crystal crystal, Mat3 multiples) {
    CrystalChecks.checkAtomCount(
        crystal.atoms().size() * Math.rint(Math.abs(multiples.determinant())));
    CrystalChecks.checkLattice(new Lattice(multiples.times(crystal.lattice().vectors())));
    Mat3 inverse = multiples.inverse();
    // Steps along the crystal's vectors reach every copy. Their places in the supercell are whole
    // multiples of 1/copies.
    int copies = (int) Math.rint(Math.abs(multiples.determinant()));
    Function<Vec3, Vec3> place =
        step ->
            Vec3.fromArray(
                Arrays.stream(inverse.combine(step).toArray())
                    .map(x -> Math.floorMod(Math.round(copies * x), copies))
                    .toArray());
    Set<Vec3> places =
        new TreeSet<>(
            Comparator.comparingDouble(Vec3::x)
                .thenComparingDouble(Vec3::y)
                .thenComparingDouble(Vec3::z));
    for (Deque<Vec3> open = new ArrayDeque<>(List.of(Vec3.ZERO)); !open.isEmpty(); ) {
      Vec3 step = open.pop();
      if (places.add(place.apply(step))) {
        Mat3.IDENTITY.rows().forEach(unit -> open.add(step.plus(unit)));
      }
    }
    List<Atom> atoms = new ArrayList<>();
    for (Vec3 own : places) {
      Vec3 step = Matrices.round(multiples.combine(own.times(1.0 / copies)));
      crystal.atoms().forEach(atom -> atoms.add(atom.at(atom.position().plus(step))));
    }
    return new Crystal(crystal.lattice(), atoms).inBasis(multiples);
  }

  /**
   * A compact primitive cell, snapped onto its symmetry. It is the given cell if that qualifies,
   * else the standard primitive cell, else the one with the shortest vectors.
   */
  public static Crystal primitive(Crystal crystal, Symmetry symmetry) {
    Crystal reduced = symmetry.primitiveCell().crystal();
    Mat3 shortest = reduced.lattice().vectors();
    double limit = WASTE * Matrices.lengthProduct(shortest);
    if (reduced.atoms().size() == crystal.atoms().size()
        && Matrices.lengthProduct(crystal.lattice().vectors()) <= limit) {
      return symmetry.crystal();
    }
    Mat3 standard = StandardCell.of(symmetry).primitive().vectors();
    Mat3 basis =
        Matrices.lengthProduct(standard) <= limit
            ? Matrices.round(standard.times(shortest.inverse()))
            : Mat3.IDENTITY.times(Math.signum(shortest.determinant()));
    Crystal chosen = reduced.inBasis(basis);
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : chosen.atoms()) {
      Vec3 at = atom.position();
      atoms.add(atom.at(new Vec3(wrap(at.x()), wrap(at.y()), wrap(at.z()))));
    }
    return new Crystal(chosen.lattice(), atoms);
  }

  /** Into [0, 1), without turning -1e-17 into 1. */
  private static double wrap(double coordinate) {
    return Math.max(0, coordinate - Math.floor(coordinate + 1e-13));
  }
}
