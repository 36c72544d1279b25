package org.mfbsdft.internal.crystal;

import java.util.Optional;
import java.util.function.IntFunction;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * Refuses crystals that cannot be meant, or are too large. The rest of the package relies on it.
 */
public final class CrystalChecks {
  /** The most atoms in a cell. */
  public static final int MAX_ATOMS = 5000;

  /** The longest lattice vector, in Å. */
  public static final double MAX_LENGTH_ANGSTROM = 1000;

  /** The least distance of two atoms, in Å. The bond of H₂ is 0.74 Å. */
  public static final double MIN_DISTANCE_ANGSTROM = 0.5;

  /** The largest fractional coordinate. */
  private static final double MAX_COORDINATE = 1000;

  /** A cell is flat if its volume is less than this share of a · b · c. */
  private static final double FLAT = 1e-6;

  private CrystalChecks() {}

  /** Throws InputException unless the cell, the number of atoms and their places are sound. */
  public static void check(Crystal crystal) {
    checkLattice(crystal.lattice());
    checkAtoms(crystal, atom -> "");
  }

  /**
   * Checks the atoms in a sound lattice. A message about an atom starts with its place in a file.
   */
  public static void checkAtoms(Crystal crystal, IntFunction<String> place) {
    checkAtomCount(crystal.atoms().size());
    for (int i = 0; i < crystal.atoms().size(); i++) {
      Vec3 position = crystal.atoms().get(i).position();
      if (!(largest(position) <= MAX_COORDINATE)) {
        throw new InputException(
            "%sAtom %s is at (%.6g, %.6g, %.6g). Fractional coordinates must be finite numbers"
                + " between -%6$.0f and %6$.0f.",
            place.apply(i),
            name(crystal, i),
            position.x(),
            position.y(),
            position.z(),
            MAX_COORDINATE);
      }
    }
    Optional<Neighbours.Pair> close = overlap(crystal);
    if (close.isPresent()) {
      throw new InputException(
          "%sAtoms %s and %s lie on top of each other: they are %.3f Å apart, and the least allowed is"
              + " %.1f Å. Remove one of them, or check the coordinates and their unit.%s",
          place.apply(close.get().second()),
          name(crystal, close.get().first()),
          name(crystal, close.get().second()),
          close.get().distance() * Units.BOHR_ANGSTROM,
          MIN_DISTANCE_ANGSTROM,
          Slips.behindOverlap(crystal));
    }
  }

  /** Two atoms that are closer than is allowed. */
  static Optional<Neighbours.Pair> overlap(Crystal crystal) {
    return Neighbours.anyWithin(crystal, MIN_DISTANCE_ANGSTROM / Units.BOHR_ANGSTROM);
  }

  /** Throws InputException unless the vectors are finite, not too long, and span a volume. */
  public static void checkLattice(Lattice lattice) {
    Mat3 cell = lattice.vectors();
    for (int i = 0; i < 3; i++) {
      if (!Double.isFinite(largest(cell.row(i)))) {
        throw new InputException(
            "Lattice vector %d holds a number that is not finite. Correct it.", i + 1);
      }
      double length = cell.row(i).norm() * Units.BOHR_ANGSTROM;
      if (length > MAX_LENGTH_ANGSTROM) {
        throw new InputException(
            "Lattice vector %d is %.6g Å long, and the limit is %.0f Å. Check its unit.",
            i + 1, length, MAX_LENGTH_ANGSTROM);
      }
    }
    if (lattice.volume() <= FLAT * Math.max(1, Matrices.lengthProduct(cell))) {
      throw new InputException(
          "The cell is flat: its three vectors span no volume. Correct the lattice.");
    }
    Mat3 reduced = LatticeReduction.basis(lattice).times(cell);
    for (int i = 0; i < 3; i++) {
      double length = reduced.row(i).norm() * Units.BOHR_ANGSTROM;
      if (length <= MIN_DISTANCE_ANGSTROM) {
        throw new InputException(
            "The cell is flat or tiny: it repeats after %.3f Å, so each atom lies on top of its own"
                + " image. Correct the lattice. If its lengths are in nm, multiply them by 10.",
            length);
      }
    }
  }

  /** Throws InputException unless a cell may have this many atoms. */
  public static void checkAtomCount(double atoms) {
    if (atoms < 1) {
      throw new InputException("The cell has no atoms. Give at least one.");
    }
    if (atoms > MAX_ATOMS) {
      throw new InputException(
          "The cell has %,.0f atoms, and the limit is %,d. Use a smaller cell.", atoms, MAX_ATOMS);
    }
  }

  private static double largest(Vec3 v) {
    return Math.max(Math.abs(v.x()), Math.max(Math.abs(v.y()), Math.abs(v.z())));
  }

  private static String name(Crystal crystal, int atom) {
    return (atom + 1) + " (" + crystal.atoms().get(atom).element() + ")";
  }
}
