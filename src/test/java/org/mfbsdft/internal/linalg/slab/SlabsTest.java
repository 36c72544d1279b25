package org.mfbsdft.internal.linalg.slab;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.SparseMatrix;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.RandomMatrices;

class SlabsTest {
  @Property(tries = 12, seed = "1")
  void oneRankKeepsTheContract(@ForAll long seed, @ForAll Numbers numbers, @ForAll Digits digits) {
    try (Team team = Team.alone(2)) {
      SlabContract.check(ProcessGrid.of(team), numbers, digits, seed);
    }
  }

  /** The lengths cross the end of a vector register in every way. */
  @Property(tries = 30, seed = "1")
  void sparseAndDiagonalProductsAreThoseOfDenseMatrices(
      @ForAll long seed, @ForAll Numbers numbers, @ForAll Digits digits) {
    Random random = new Random(seed);
    int rows = random.nextInt(1, 40);
    Matrix source = RandomMatrices.general(random, numbers, rows, 3);
    Matrix target = RandomMatrices.general(random, numbers, rows, 3);
    Matrix dense = RandomMatrices.general(random, numbers, 3, 3);
    SparseMatrix.Builder sparse = new SparseMatrix.Builder();
    IntStream.range(0, 9)
        .forEach(i -> sparse.add(i % 3, i / 3, dense.re(i % 3, i / 3), dense.im(i % 3, i / 3)));
    double[] factors = random.doubles(rows + 2L).toArray();
    double tolerance = digits == Digits.SINGLE ? 1e-5 : 1e-13;
    try (Arena arena = Scratch.open()) {
      NativeMatrix sum = target.in(arena, digits);
      sparse.build(3, 3).adjoint().addProduct(source.in(arena, digits), sum);
      RandomMatrices.assertClose(
          target.plus(1, source.times(Op.PLAIN, Op.ADJOINT, dense)), sum.toHeap(), tolerance);

      Matrix real = source.as(Numbers.REAL);
      NativeMatrix product = target.as(Numbers.REAL).in(arena, digits);
      new Diagonal(factors).multiply(2, real.in(arena, digits), product, false);
      new Diagonal(factors).multiply(2, real.in(arena, digits), product, true);
      RandomMatrices.assertClose(
          real.scaleRows(Doubles.scaled(2, Arrays.copyOfRange(factors, 2, rows + 2))),
          product.toHeap(),
          tolerance);
    }
  }
}
