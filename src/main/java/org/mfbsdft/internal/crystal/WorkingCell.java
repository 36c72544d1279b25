package org.mfbsdft.internal.crystal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The user's cell, and the one in which the engine works. They differ where the user's vectors are
 * so skewed that the mesh or the grids would be far too large. A sheet or wire is also set upright,
 * so that the way in which its images are stacked costs it no symmetry.
 *
 * @param basis the working vectors, as whole multiples (rows) of the user's
 */
public record WorkingCell(Symmetry shown, Symmetry working, Mat3 basis) {
  /** By how much the mesh, and the grids, may be too large. */
  private static final double MESH_WASTE = 2;

  private static final double GRID_WASTE = 6;

  /** Takes what finds the symmetry of a crystal. */
  public static WorkingCell of(Symmetry shown, Mat3 basis, Function<Crystal, Symmetry> search) {
    Crystal given = shown.crystal();
    Crystal cell =
        shown.periodicity().upright(basis.equals(Mat3.IDENTITY) ? given : given.inBasis(basis));
    return new WorkingCell(shown, cell.equals(given) ? shown : search.apply(cell), basis);
  }

  /** The basis whose reciprocal vectors are the shortest, and which suits any vacuum. */
  public static Mat3 reducedBasis(Symmetry symmetry) {
    Lattice lattice = symmetry.crystal().lattice();
    return symmetry.periodicity().isBulk()
        ? reducedBasis(lattice)
        : symmetry.periodicity().basis(lattice);
  }

  private static Mat3 reducedBasis(Lattice lattice) {
    return Matrices.round(LatticeReduction.basis(lattice.reciprocal()).inverse().transpose());
  }

  /** A mesh that keeps the symmetry of a skewed cell follows its longest reciprocal vector. */
  public static boolean isSkewed(Symmetry symmetry) {
    Periodicity periodicity = symmetry.periodicity();
    if (!periodicity.suits(symmetry.crystal().lattice())) {
      return true;
    }
    Lattice lattice = periodicity.upright(symmetry.crystal().lattice());
    Lattice reduced = new Lattice(reducedBasis(lattice).times(lattice.vectors()));
    return Math.pow(longest(lattice.reciprocal()) / longest(reduced.reciprocal()), 3) > MESH_WASTE
        || Matrices.lengthProduct(lattice.vectors())
            > GRID_WASTE * Matrices.lengthProduct(reduced.vectors());
  }

  public boolean isReduced() {
    return !basis.equals(Mat3.IDENTITY);
  }

  /** The user's coordinates of a k-point. */
  public Vec3 shownK(Vec3 k) {
    return isReduced() ? Matrices.round(basis.inverse()).times(k) : k;
  }

  /** The same, for a point of which any image will do. */
  public Vec3 shownImage(Vec3 k) {
    return isReduced() ? shownK(k).centred() : k;
  }

  /** A path of the user's, in the working coordinates. */
  public BandPath working(BandPath path) {
    return path.mapped(basis::times);
  }

  /** The standard path, in the user's coordinates. */
  public BandPath path() {
    return shown.periodicity().isBulk()
        ? BandPath.standard(shown)
        : BandPath.standard(working).mapped(this::shownK);
  }

  /** The maps of k that the bands have, in the user's coordinates. */
  List<Mat3> shownRotations() {
    return working.kRotations().stream()
        .map(own -> Matrices.round(basis.inverse().times(own).times(basis)))
        .toList();
  }

  /** The divisions of the working vectors that resolve what those of the user's do. */
  public int[] workingMesh(int[] divisions) {
    int[] own = {1, 1, 1};
    for (int n = 0; n < 9; n++) {
      int multiple = (int) basis.get(n / 3, n % 3);
      own[n / 3] =
          Math.max(own[n / 3], divisions[n % 3] / ArithmeticUtils.gcd(divisions[n % 3], multiple));
    }
    return own;
  }

  private static double longest(Lattice lattice) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> lattice.vectors().row(i).norm())
        .max()
        .orElseThrow();
  }
}
