package org.mfbsdft.internal.lapw.hubbard;

import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * The functions of a sphere that make up a Hubbard shell: all of its l, but for any semicore shell
 * (Shick, Liechtenstein and Pickett, Phys. Rev. B 60, 10763).
 */
record ShellSpace(SphereBasis basis, int l) {
  /** The matrix among the sphere's functions of an operator that acts on m in the shell. */
  Matrix spread(Matrix amongOrbitals) {
    Matrix matrix = Matrix.zeros(Numbers.REAL, basis.size(), basis.size());
    int[] own =
        IntStream.range(0, basis.functions.size())
            .filter(f -> basis.functions.get(f).l() == l)
            .toArray();
    for (int a : own) {
      for (int b : own) {
        double share =
            (a == b ? 1 : 0)
                - basis.semicore.stream()
                    .mapToDouble(shell -> shell.overlaps()[a] * shell.overlaps()[b])
                    .sum();
        matrix.setBlock(
            basis.start(a),
            basis.start(b),
            Matrix.real(2 * l + 1, Doubles.scaled(share, amongOrbitals.data())));
      }
    }
    return matrix;
  }

  /** The shell's part of the density that has this symmetric matrix. */
  HarmonicExpansion densityOf(Matrix occupation) {
    Matrix projector = spread(Matrix.identity(Numbers.REAL, 2 * l + 1));
    return basis.densityOf(projector.times(occupation).times(projector));
  }
}
