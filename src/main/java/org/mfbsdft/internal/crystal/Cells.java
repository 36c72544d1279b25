package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    CrystalChecks.checkAtomCount(
        (double) crystal.atoms().size() * repeats[0] * repeats[1] * repeats[2]);
    List<Atom> atoms = new ArrayList<>();
    for (int i = 0; i < repeats[0]; i++) {
      for (int j = 0; j < repeats[1]; j++) {
        for (int k = 0; k < repeats[2]; k++) {
          for (Atom atom : crystal.atoms()) {
            atoms.add(atom.at(atom.position().plus(new Vec3(i, j, k))));
          }
        }
      }
    }
    Crystal supercell =
        new Crystal(crystal.lattice(), atoms)
            .inBasis(Matrices.diagonal(repeats[0], repeats[1], repeats[2]));
    CrystalChecks.checkLattice(supercell.lattice());
    return supercell;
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
