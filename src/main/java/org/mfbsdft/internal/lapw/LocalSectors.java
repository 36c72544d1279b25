package org.mfbsdft.internal.lapw;

import java.lang.foreign.Arena;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;

/**
 * Sorts the local orbitals into the even and the odd {@link Sector}.
 *
 * <p>Local orbitals transform as the surface functions of their l do, and those show their symmetry
 * in the matching: an even combination of them meets no odd plane wave. So the eigenvectors of B₊†
 * B₊ − B₋† B₋, over the functions of one site and l, are even or odd as their eigenvalue's sign
 * says.
 */
final class LocalSectors {
  /** An eigenvalue below this share of the largest has no trustworthy sign. */
  private static final double UNCLEAR = 1e-7;

  private LocalSectors() {}

  /**
   * For each sector, its local orbitals as columns of combinations of all. Empty if the plane waves
   * are too few to tell.
   */
  static Optional<List<Matrix>> of(Hamiltonian operator, List<NativeMatrix> matchings) {
    Numbers numbers = operator.cell.numbers();
    int locals = operator.localStarts[operator.cell.atoms()];
    if (matchings.size() == 1) {
      return Optional.of(List.of(Matrix.identity(numbers, locals)));
    }
    // Even combinations fill the matrix from the left, odd ones from the right.
    Matrix all = Matrix.zeros(numbers, locals, locals);
    int even = 0;
    int odd = 0;
    for (int s = 0; s < operator.sites.size(); s++) {
      SphereBasis site = operator.sites.get(s);
      int[] spheres = operator.cell.geometry.spheresOf(s);
      Map<Integer, Matrix.Eigen> byL = new HashMap<>();
      for (int f = site.site.species().lmax() + 1; f < site.functions.size(); f++) {
        Matrix.Eigen eigen =
            byL.computeIfAbsent(
                site.functions.get(f).l(), l -> contrast(operator, matchings, spheres, l).eigen());
        double[] values = eigen.values();
        int width = values.length / spheres.length;
        for (int j = 0; j < values.length; j++) {
          if (Math.abs(values[j]) <= UNCLEAR * Math.max(-values[0], values[values.length - 1])) {
            return Optional.empty();
          }
          int column = values[j] > 0 ? even++ : locals - ++odd;
          for (int i = 0; i < spheres.length; i++) {
            int row = operator.localStarts[spheres[i]] + site.start(f) - site.surfaceSize();
            all.setBlock(row, column, eigen.vectors().block(i * width, j, width, 1));
          }
        }
      }
    }
    return Optional.of(List.of(all.columns(0, even), all.columns(even, odd)));
  }

  private static Matrix contrast(
      Hamiltonian operator, List<NativeMatrix> matchings, int[] spheres, int l) {
    int width = 2 * l + 1;
    try (Arena arena = Scratch.open()) {
      NativeMatrix contrast =
          NativeMatrix.zeros(
              arena, operator.cell.numbers(), spheres.length * width, spheres.length * width);
      for (int sector = 0; sector < 2; sector++) {
        NativeMatrix matching = matchings.get(sector);
        NativeMatrix part =
            NativeMatrix.zeros(arena, matching.numbers(), matching.rows(), contrast.rows());
        for (int i = 0; i < spheres.length; i++) {
          part.columns(i * width, width)
              .set(matching.columns(operator.surfaceStarts[spheres[i]] + l * l, width));
        }
        Blas.multiply(1 - 2 * sector, part, Op.ADJOINT, part, Op.PLAIN, 1, contrast);
      }
      return contrast.toHeap();
    }
  }
}
