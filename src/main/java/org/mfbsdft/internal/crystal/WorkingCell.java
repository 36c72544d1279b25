package org.mfbsdft.internal.crystal;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The user's cell, and the one in which the engine works. They differ where the user's vectors are
 * so skewed that the mesh or the grids would be far too large.
 *
 * @param basis the working vectors, as whole multiples (rows) of the user's
 */
public record WorkingCell(Symmetry shown, Symmetry working, Mat3 basis) {
  /** By how much the mesh, and the grids, may be too large. */
  private static final double MESH_WASTE = 2;

  private static final double GRID_WASTE = 6;

  /** Takes what finds the symmetry of a crystal. */
  public static WorkingCell of(Crystal crystal, Mat3 basis, Function<Crystal, Symmetry> search) {
    Symmetry shown = search.apply(crystal);
    return new WorkingCell(
        shown,
        basis.equals(Mat3.IDENTITY) ? shown : search.apply(shown.crystal().inBasis(basis)),
        basis);
  }

  /** The basis whose reciprocal vectors are the shortest. */
  public static Mat3 reducedBasis(Lattice lattice) {
    return Matrices.round(LatticeReduction.basis(lattice.reciprocal()).inverse().transpose());
  }

  /** A mesh that keeps the symmetry of a skewed cell follows its longest reciprocal vector. */
  public static boolean isSkewed(Lattice lattice) {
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
    return new BandPath(
        path.lattice(),
        path.branches().stream()
            .map(
                branch ->
                    branch.stream()
                        .map(point -> new BandPath.Point(point.label(), basis.times(point.k())))
                        .toList())
            .toList());
  }

  private static double longest(Lattice lattice) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> lattice.vectors().row(i).norm())
        .max()
        .orElseThrow();
  }
}
