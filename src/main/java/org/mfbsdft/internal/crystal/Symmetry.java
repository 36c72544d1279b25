package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** A crystal that has been moved exactly onto its symmetry, and the operations of its cell. */
public final class Symmetry {
  /** How far an atom's image may miss its partner by default: 0.001 Å, in Bohr. */
  public static final double TOLERANCE = 1e-3 / Units.BOHR_ANGSTROM;

  /** Operations are kept if their tables of atoms have no more entries than this in all. */
  private static final int KEPT_IMAGES = 1 << 20;

  private final Crystal crystal;
  private final PrimitiveCell primitive;
  private final List<SymmetryOperation> primitiveOperations;
  private final List<SymmetryOperation> operations;
  private final List<Mat3> rotations;
  private final List<Mat3> kRotations;
  private final boolean searched;

  /** Found when it is first needed. */
  private volatile @Nullable Periodicity periodicity;

  Symmetry(
      Crystal crystal,
      PrimitiveCell primitive,
      List<SymmetryOperation> primitiveOperations,
      boolean searched) {
    this.searched = searched;
    this.crystal = crystal;
    this.primitive = primitive;
    this.primitiveOperations = primitiveOperations;
    CellOperations all = new CellOperations(crystal, primitive, primitiveOperations);
    operations = (long) all.size() * crystal.atoms().size() <= KEPT_IMAGES ? List.copyOf(all) : all;
    rotations = all.rotations();
    kRotations = withTimeReversal(rotations);
  }

  /** The same crystal, whose bands keep only some maps of k. */
  Symmetry(Symmetry other, List<Mat3> kRotations) {
    this.kRotations = List.copyOf(kRotations);
    searched = other.searched;
    periodicity = other.periodicity;
    crystal = other.crystal;
    primitive = other.primitive;
    primitiveOperations = other.primitiveOperations;
    operations = other.operations;
    rotations = other.rotations;
  }

  /** The symmetry within {@link #TOLERANCE}. */
  public static Symmetry find(Crystal crystal) {
    return find(crystal, TOLERANCE);
  }

  /**
   * The symmetry within a tolerance in Bohr. If the operations that hold so well form no group, the
   * tolerance shrinks until they do.
   */
  public static Symmetry find(Crystal crystal, double widest) {
    for (double tolerance = widest; tolerance > 1e-8; tolerance *= 0.7) {
      Symmetry symmetry = SymmetrySearch.attempt(crystal, tolerance);
      if (symmetry != null) {
        return symmetry;
      }
    }
    throw new InputException("Two atoms lie on top of each other. Remove one of them.");
  }

  /** The crystal as it is, with the identity as its only operation. */
  public static Symmetry none(Crystal crystal) {
    int[] images = new int[crystal.atoms().size()];
    List<Integer> sources = new ArrayList<>();
    for (int i = 0; i < images.length; i++) {
      images[i] = i;
      sources.add(i);
    }
    Mat3 basis = LatticeReduction.basis(crystal.lattice());
    return new Symmetry(
        crystal,
        new PrimitiveCell(crystal.inBasis(basis), Matrices.round(basis.inverse()), sources),
        List.of(new SymmetryOperation(Mat3.IDENTITY, Vec3.ZERO, images)),
        false);
  }

  /** The snapped crystal, with the given one's order of atoms, origin and orientation. */
  public Crystal crystal() {
    return crystal;
  }

  /** The directions in which the structure goes on. */
  public Periodicity periodicity() {
    Periodicity known = periodicity;
    if (known == null) {
      known = Periodicity.of(crystal);
      periodicity = known;
    }
    return known;
  }

  /** The same, taken for a bulk crystal however far apart its atoms are. */
  public Symmetry asBulk() {
    Symmetry bulk = new Symmetry(this, kRotations);
    bulk.periodicity = Periodicity.BULK;
    return bulk;
  }

  /** Which lattice vectors cross a vacuum, counted from 0. */
  public List<Integer> vacuumAxes() {
    return periodicity().crossing(crystal.lattice());
  }

  /**
   * The operations that keep the cell's lattice, a supercell's pure translations included. The
   * identity is first, and the first {@link #rotationCount} have one of each rotation.
   */
  public List<SymmetryOperation> operations() {
    return operations;
  }

  /** The number of distinct rotations. */
  public int rotationCount() {
    return rotations.size();
  }

  /** The number of operations in the cell, with those that do not keep a supercell's lattice. */
  public int order() {
    return primitiveOperations.size() * primitive.copies();
  }

  /**
   * The distinct maps {@code k → m.times(k)} of fractional k, time reversal included. A {@link
   * MomentAxis} leaves fewer.
   */
  public List<Mat3> kRotations() {
    return kRotations;
  }

  private static List<Mat3> withTimeReversal(List<Mat3> rotations) {
    List<Mat3> maps = new ArrayList<>();
    boolean inversion = false;
    for (Mat3 rotation : rotations) {
      maps.add(rotation.transpose());
      inversion |= Matrices.trace(rotation) == -3;
    }
    for (int i = 0; !inversion && i < rotations.size(); i++) {
      maps.add(Matrices.round(maps.get(i).times(-1)));
    }
    return List.copyOf(maps);
  }

  /** All the symmetry that the crystal has, also if it is switched off. */
  Symmetry whole() {
    return searched ? this : find(crystal);
  }

  PrimitiveCell primitiveCell() {
    return primitive;
  }

  /** The whole space group, in the primitive cell. A supercell may keep only a part of it. */
  List<SymmetryOperation> primitiveOperations() {
    return primitiveOperations;
  }
}
