package org.mfbsdft.internal.lapw;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;

/**
 * Sorts the local orbitals into the {@link Sector}s.
 *
 * <p>Local orbitals transform as the surface functions of their l do, and those show their symmetry
 * in the matching B: a combination of one sector meets no plane wave of another. So over the
 * functions of one site and l, the eigenvectors of B† B that have an eigenvalue span that sector.
 */
final class LocalSectors {
  /** An eigenvalue of B† B is a share of a norm. Below this it is rounding. */
  private static final double ZERO = 1e-9;

  private LocalSectors() {}

  /**
   * For each sector, its local orbitals as columns of combinations of all. Empty if the plane waves
   * are too few to tell.
   */
  static Optional<List<Matrix>> of(Hamiltonian operator, List<NativeMatrix> matchings) {
    int locals = operator.localStarts[operator.cell.atoms()];
    if (matchings.size() == 1) {
      return Optional.of(List.of(Matrix.identity(operator.cell.numbers(), locals)));
    }
    List<Matrix> sectors =
        matchings.stream().map(matching -> of(operator, matching, locals)).toList();
    return sectors.stream().mapToInt(Matrix::columns).sum() == locals
        ? Optional.of(sectors)
        : Optional.empty();
  }

  private static Matrix of(Hamiltonian operator, NativeMatrix matching, int locals) {
    Matrix all = Matrix.zeros(matching.numbers(), locals, locals);
    int found = 0;
    for (int s = 0; s < operator.sites.size(); s++) {
      SphereBasis site = operator.sites.get(s);
      int[] spheres = operator.cell.geometry.spheresOf(s);
      Map<Integer, Matrix> byL = new HashMap<>();
      for (int f = site.site.species().lmax() + 1; f < site.functions.size(); f++) {
        Matrix span =
            byL.computeIfAbsent(
                site.functions.get(f).l(), l -> span(operator, matching, spheres, l));
        int width = span.rows() / spheres.length;
        for (int i = 0; i < spheres.length; i++) {
          int row = operator.localStarts[spheres[i]] + site.start(f) - site.surfaceSize();
          all.setBlock(row, found, span.block(i * width, 0, width, span.columns()));
        }
        found += span.columns();
      }
    }
    return all.columns(0, found);
  }

  private static Matrix span(Hamiltonian operator, NativeMatrix matching, int[] spheres, int l) {
    int width = 2 * l + 1;
    int size = spheres.length * width;
    try (Arena arena = Scratch.open()) {
      NativeMatrix part = NativeMatrix.zeros(arena, matching.numbers(), matching.rows(), size);
      for (int i = 0; i < spheres.length; i++) {
        part.columns(i * width, width)
            .set(matching.columns(operator.surfaceStarts[spheres[i]] + l * l, width));
      }
      NativeMatrix square = Blas.product(arena, part, Op.ADJOINT, part, Op.PLAIN);
      int kept =
          (int) Arrays.stream(Lapack.diagonalise(square)).filter(value -> value > ZERO).count();
      return square.columns(size - kept, kept).toHeap();
    }
  }
}
