package org.mfbsdft.internal.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.testing.RandomMatrices;

class EigenproblemTest {
  @Property(tries = 40, seed = "1")
  void eigenvectorsSolveTheProblemAlsoWhereLevelsCoincide(
      @ForAll long seed, @ForAll Numbers numbers, @ForAll @IntRange(min = 1, max = 25) int size) {
    solveThreefold(seed, numbers, size);
  }

  private static void solveThreefold(long seed, Numbers numbers, int size) {
    // Three equal blocks make every level threefold, and the tridiagonal matrix falls apart.
    Random random = new Random(seed);
    Matrix block = RandomMatrices.hermitian(random, numbers, size);
    Matrix root = RandomMatrices.general(random, numbers, size, size);
    Matrix metric = root.times(root.adjoint()).plus(1, Matrix.identity(numbers, size));
    int n = 3 * size + 2;
    Matrix h = Matrix.identity(numbers, n);
    Matrix s = Matrix.identity(numbers, n);
    for (int at = 2; at < n; at += size) {
      h.setBlock(at, at, block);
      s.setBlock(at, at, metric);
    }
    int count = n / 2;
    try (Arena arena = Scratch.open()) {
      NativeMatrix factor = s.block(2, 2, n - 2, n - 2).in(arena);
      assertTrue(Lapack.tryCholesky(factor));
      GeneralEigenproblem problem = new GeneralEigenproblem(arena, h.in(arena), factor);
      NativeMatrix vectors = NativeMatrix.zeros(arena, numbers, n, count);
      problem.lowest(vectors);
      Matrix x = vectors.toHeap();
      RandomMatrices.assertClose(
          Matrix.identity(numbers, count), x.adjoint().times(s).times(x), 1e-10);
      RandomMatrices.assertClose(s.times(x).scaleColumns(problem.values()), h.times(x), 1e-10);
    }
  }

  @Test
  void aFailedCallNamesItsRoutine() {
    Matrix broken = Matrix.diagonal(Numbers.COMPLEX, new double[] {1, Double.NaN, 2});
    assertTrue(
        assertThrows(CalculationException.class, broken::eigen).getMessage().contains("zheevd"));
    try (Arena arena = Scratch.open()) {
      assertFalse(
          Lapack.tryCholesky(Matrix.diagonal(Numbers.REAL, new double[] {1, -1}).in(arena)));
    }
  }

  @Test
  void scratchMemoryIsZeroEachTimeItIsHandedOut() {
    for (int round = 0; round < 3; round++) {
      try (Arena arena = Scratch.open()) {
        NativeMatrix matrix = NativeMatrix.zeros(arena, Numbers.REAL, 3, 3);
        assertArrayEquals(new double[9], matrix.toHeap().data());
        matrix.set(Matrix.identity(Numbers.REAL, 3));
      }
    }
  }
}
