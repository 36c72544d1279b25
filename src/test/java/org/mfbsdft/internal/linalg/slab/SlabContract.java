package org.mfbsdft.internal.linalg.slab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.Dealing;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.testing.RandomMatrices;

/** What slabs must do on any grid, against the same operations on whole matrices. */
public final class SlabContract {
  private static final int BANDS = 7;
  private static final int ORDER = 23;

  private SlabContract() {}

  /** Collective. */
  public static void check(ProcessGrid grid, Numbers numbers, Digits digits, long seed) {
    Random random = new Random(seed);
    Slabs slabs = new Slabs(grid);
    double tolerance = digits == Digits.SINGLE ? 1e-4 : 1e-12;
    Matrix a = RandomMatrices.general(random, numbers, BANDS, ORDER);
    Matrix b = RandomMatrices.general(random, numbers, BANDS, ORDER);
    Matrix square = RandomMatrices.general(random, numbers, BANDS, BANDS);
    Matrix hermitian =
        Matrix.identity(numbers, ORDER)
            .plus(0.02, RandomMatrices.hermitian(random, numbers, ORDER));
    double[] factors = random.doubles(BANDS).toArray();
    int[] owners = random.ints(BANDS, 0, grid.team().ranks()).toArray();
    BiConsumer<Matrix, TiledMatrix> same =
        (expected, found) ->
            RandomMatrices.assertClose(
                TiledMatrix.of(grid, expected).own(), found.own(), tolerance);
    try (Arena arena = Scratch.open()) {
      Function<Matrix, SlabMatrix> dealt =
          whole ->
              SlabMatrix.adjointOf(arena, slabs, TiledMatrix.of(grid, whole.adjoint()), digits);
      SlabMatrix x = dealt.apply(a);
      SlabMatrix y = dealt.apply(b);
      same.accept(
          a.times(Op.PLAIN, Op.ADJOINT, b), SlabMatrix.products(List.of(x), List.of(y), false));

      NativeMatrix rows = x.rows(arena, owners);
      RandomMatrices.assertClose(
          a.select(Dealing.ofRows(grid, owners, 0).ownRows(), IntStream.range(0, ORDER).toArray()),
          rows.toHeap(),
          tolerance);
      same.accept(a, SlabMatrix.ofRows(arena, slabs, rows, owners).toTiles());

      double[] products = new double[BANDS];
      x.addRowProducts(y, products);
      assertArrayEquals(
          TiledMatrix.of(grid, a.times(Op.PLAIN, Op.ADJOINT, b)).diagonal(),
          grid.team().total(products),
          tolerance);
      y.setSum(y, factors, x);
      y.setCombinations(dealt.apply(square).allColumns(arena), y);
      same.accept(square.times(b.plus(1, a.scaleRows(factors))), y.toTiles());

      SlabFactor lifted = written(arena, x, hermitian);
      lifted.addSquare(0.1, x.allRows(arena));
      assertTrue(lifted.factorise());
      SlabMatrix solved =
          dealt.apply(b.times(hermitian.plus(0.1, a.times(Op.ADJOINT, Op.PLAIN, a))));
      lifted.solve(solved.own());
      same.accept(b, solved.toTiles());

      double least = hermitian.eigen().values()[0];
      Matrix unit = Matrix.identity(numbers, ORDER);
      assertTrue(written(arena, x, hermitian.plus(1e-4 - least, unit)).isPositive());
      assertFalse(written(arena, x, hermitian.plus(-1e-4 - least, unit)).isPositive());
    }
  }

  private static SlabFactor written(Arena arena, SlabMatrix shape, Matrix whole) {
    Slabs slabs = shape.slabs();
    int[] widths = shape.widths();
    SlabFactor matrix = new SlabFactor(arena, slabs, whole.numbers(), shape.own().digits(), widths);
    for (SlabFactor.Panel panel : matrix.toWrite()) {
      int[] rows =
          IntStream.range(0, widths.length)
              .flatMap(
                  s ->
                      IntStream.range(0, panel.widths()[s])
                          .map(i -> Arrays.stream(widths, 0, s).sum() + panel.firsts()[s] + i))
              .toArray();
      int first = slabs.first(widths);
      panel
          .own()
          .set(
              whole.select(
                  rows,
                  IntStream.range(first + panel.firsts()[slabs.own()], first + widths[slabs.own()])
                      .toArray()));
    }
    return matrix;
  }
}
