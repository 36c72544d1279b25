package org.mfbsdft.internal.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Random;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.eigen.DenseSolver;
import org.mfbsdft.internal.linalg.eigen.Eigenpairs;
import org.mfbsdft.internal.linalg.eigen.Pencil;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/**
 * A problem whose levels and vectors are known: H = A ε A† and S = A A†, for an A near the unit
 * matrix.
 */
public record ModelPencil(ProcessGrid grid, Matrix hamiltonian, Matrix overlap) implements Pencil {
  private static final int UNIT = 3;

  /**
   * The same seed gives the same A, and so the same eigenvector for each place among the levels.
   */
  public static ModelPencil of(ProcessGrid grid, Numbers numbers, long seed, double[] levels) {
    int n = levels.length;
    Matrix root = Matrix.identity(numbers, n);
    Matrix noise = RandomMatrices.general(new Random(seed), numbers, n - UNIT, n - UNIT);
    root.setBlock(UNIT, UNIT, Matrix.identity(numbers, n - UNIT).plus(0.1 / Math.sqrt(n), noise));
    return new ModelPencil(
        grid, root.scaleColumns(levels).times(root.adjoint()), root.times(root.adjoint()));
  }

  /**
   * Demands that some solutions are the lowest, orthonormal, and within a tolerance. Collective.
   */
  public void check(Eigenpairs found, int count, double tolerance) {
    double[] exact;
    try (Arena arena = Scratch.open()) {
      exact =
          DenseSolver.solve(arena, new ModelPencil(ProcessGrid.SOLO, hamiltonian, overlap), count)
              .values();
    }
    assertArrayEquals(Arrays.copyOf(exact, count), Arrays.copyOf(found.values(), count), 1e-10);
    TiledMatrix x = found.vectors().apply(count);
    TiledMatrix timesOverlap = TiledMatrix.of(grid, overlap).times(x);
    TiledMatrix residuals =
        TiledMatrix.of(grid, hamiltonian)
            .times(x)
            .plus(-1, timesOverlap.scaleColumns(found.values()));
    TiledMatrix skew =
        x.times(Op.ADJOINT, Op.PLAIN, timesOverlap)
            .plus(-1, TiledMatrix.of(grid, Matrix.identity(numbers(), count)));
    assertArrayEquals(new double[count], residuals.squaredNorms(_ -> 1), tolerance * tolerance);
    assertArrayEquals(new double[count], skew.squaredNorms(_ -> 1), 1e-20);
  }

  @Override
  public Numbers numbers() {
    return hamiltonian.numbers();
  }

  @Override
  public int size() {
    return hamiltonian.rows();
  }

  @Override
  public int unitSize() {
    return UNIT;
  }

  @Override
  public void write(Tiles h, Tiles s) {
    h.setWhole(lower(hamiltonian));
    s.setWhole(lower(overlap));
  }

  private static Matrix lower(Matrix whole) {
    Matrix lower = whole.plus(0, whole);
    for (int j = 0; j < whole.columns(); j++) {
      Arrays.fill(lower.data(), lower.index(0, j), lower.index(j, j), 0);
    }
    return lower;
  }
}
