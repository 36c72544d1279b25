package org.mfbsdft.internal.crystal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The operations of a cell: each rotation that keeps its lattice, with each pure translation. An
 * operation is made when it is asked for, as a large supercell has too many to keep.
 */
final class CellOperations extends AbstractList<SymmetryOperation> {
  /** The crystal is snapped, so its atoms match to rounding. In Bohr. */
  private static final double ROUNDING = 1e-5;

  private final List<Mat3> rotations = new ArrayList<>();
  private final List<Vec3> translations = new ArrayList<>();
  private final List<Vec3> shifts = new ArrayList<>();
  private final Mat3 reducedBasis;
  private final AtomMatcher matcher;
  private final int atomCount;

  CellOperations(Crystal crystal, PrimitiveCell primitive, List<SymmetryOperation> group) {
    Mat3 toCell = primitive.multiples().inverse();
    for (SymmetryOperation operation : group) {
      Mat3 rotation = Matrices.inBasis(operation.rotation(), primitive.multiples());
      if (Matrices.isWhole(rotation)) {
        rotations.add(Matrices.round(rotation));
        translations.add(toCell.combine(operation.translation()));
      }
    }
    atomCount = crystal.atoms().size();
    for (int i = 0; i < atomCount; i++) {
      if (primitive.sources().get(i) == 0) {
        Vec3 shift = crystal.atoms().get(i).position().minus(crystal.atoms().get(0).position());
        shifts.add(Matrices.round(shift.times(primitive.copies())).times(1.0 / primitive.copies()));
      }
    }
    reducedBasis = LatticeReduction.basis(crystal.lattice());
    matcher = new AtomMatcher(crystal.inBasis(reducedBasis), ROUNDING);
  }

  List<Mat3> rotations() {
    return List.copyOf(rotations);
  }

  @Override
  public int size() {
    return rotations.size() * shifts.size();
  }

  @Override
  public SymmetryOperation get(int index) {
    int turn = Objects.checkIndex(index, size()) % rotations.size();
    Vec3 translation = translations.get(turn).plus(shifts.get(index / rotations.size())).centred();
    Mat3 reducedRotation = Matrices.inBasis(rotations.get(turn), reducedBasis);
    Vec3 reducedTranslation = reducedBasis.inverse().combine(translation);
    int[] images = new int[atomCount];
    for (int i = 0; i < atomCount; i++) {
      images[i] = matcher.image(reducedRotation, reducedTranslation, i);
    }
    return new SymmetryOperation(rotations.get(turn), translation, images);
  }
}
