package org.mfbsdft.internal.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.RandomMatrices;

/** Products against sums that are written out, on views whose leading dimension matters. */
class BlasTest {
  private static final int SIZE = 37;
  private static final int WIDTH = 5;

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource
  void everyRoutineAgreesWithItsSum(Numbers numbers) {
    try (Arena arena = Arena.ofConfined()) {
      NativeMatrix a = random(arena, numbers, SIZE);
      NativeMatrix b = random(arena, numbers, WIDTH);
      NativeMatrix c = random(arena, numbers, WIDTH);
      for (Op op : Op.values()) {
        Matrix expected =
            Matrix.zeros(numbers, SIZE, WIDTH)
                .plus(-2, c.toHeap())
                .plus(0.5, sum(a.toHeap(), op, b.toHeap()));
        Blas.multiply(0.5, a, op, b, Op.PLAIN, -2, c);
        RandomMatrices.assertClose(expected, c.toHeap(), 1e-12);
      }

      Matrix positive =
          Matrix.identity(numbers, SIZE).plus(1, sum(a.toHeap(), Op.PLAIN, a.toHeap().adjoint()));
      NativeMatrix factor = Matrix.identity(numbers, SIZE).in(arena);
      Blas.addOuterProduct(a, factor);
      c.set(sum(positive, Op.PLAIN, b.toHeap()));

      assertTrue(Lapack.tryCholesky(factor));
      Blas.solveTriangular(factor, Op.PLAIN, c);
      Blas.solveTriangular(factor, Op.ADJOINT, c);
      RandomMatrices.assertClose(b.toHeap(), c.toHeap(), 1e-11);
      assertFalse(Lapack.tryCholesky(Matrix.diagonal(numbers, new double[] {1, -1}).in(arena)));
    }
  }

  /** OpenBLAS 0.3.34 itself fails this on a processor with AVX-512. */
  @Test
  void threadsDoNotDisturbEachOthersSmallProducts() {
    try (Team team = Team.alone(2)) {
      team.each(2, i -> repeatTransposedProduct(5 + 2 * i));
    }
  }

  private static void repeatTransposedProduct(int rows) {
    Random random = new Random(rows);
    Matrix a = RandomMatrices.general(random, Numbers.REAL, 8, rows);
    Matrix b = RandomMatrices.general(random, Numbers.REAL, 16, 8);
    try (Arena arena = Arena.ofConfined()) {
      NativeMatrix left = a.in(arena, Digits.SINGLE);
      NativeMatrix right = b.in(arena, Digits.SINGLE);
      // The spare columns take what a wrong table would write beyond the product.
      NativeMatrix room = left.alike(arena, rows, 32);
      NativeMatrix product = room.columns(0, 16);
      Blas.multiply(1, left, Op.TRANSPOSE, right, Op.TRANSPOSE, 0, product);
      RandomMatrices.assertClose(b.times(a).adjoint(), product.toHeap(), 1e-5);
      MemorySegment first = arena.allocate(room.memory().byteSize()).copyFrom(room.memory());
      for (int turn = 0; turn < 500_000; turn++) {
        Blas.multiply(1, left, Op.TRANSPOSE, right, Op.TRANSPOSE, 0, product);
        assertEquals(-1, first.mismatch(room.memory()));
      }
    }
  }

  @Test
  void anUnfitLibraryIsRefusedWithTheLoadersWords() {
    assertTrue(
        refusal("libm.so.6:/no/such/libblas.so").contains("/no/such/libblas.so: cannot open"));
    assertTrue(refusal("libm.so.6").contains("has no zgemm"));
  }

  private static String refusal(String files) {
    return assertThrows(CalculationException.class, () -> Backends.site(files)).getMessage();
  }

  /** op(A) B, for a square A. */
  private static Matrix sum(Matrix a, Op op, Matrix b) {
    Matrix c = Matrix.zeros(Numbers.COMPLEX, b.rows(), b.columns());
    for (int i = 0; i < c.rows(); i++) {
      for (int j = 0; j < c.columns(); j++) {
        for (int k = 0; k < b.rows(); k++) {
          double re = op == Op.PLAIN ? a.re(i, k) : a.re(k, i);
          double im = op == Op.PLAIN ? a.im(i, k) : op == Op.TRANSPOSE ? a.im(k, i) : -a.im(k, i);
          c.data()[c.index(i, j)] += re * b.re(k, j) - im * b.im(k, j);
          c.data()[c.index(i, j) + 1] += re * b.im(k, j) + im * b.re(k, j);
        }
      }
    }
    return c.as(a.numbers());
  }

  private NativeMatrix random(Arena arena, Numbers numbers, int columns) {
    double[] data = random.doubles((long) (SIZE + 3) * columns * numbers.width(), -1, 1).toArray();
    return new Matrix(numbers, SIZE + 3, columns, data).in(arena).rows(0, SIZE);
  }
}
