package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.slab.Slabs;
import org.mfbsdft.internal.linalg.tiled.Dealing;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * The coefficients of some states at one k-point. Each state lies whole on one rank of the grid.
 *
 * @param owners the rank of each state
 * @param digits those that suffice for products and transforms of these states
 * @param bras a row for each of this rank's states: the conjugates of its plane-wave coefficients
 *     as {@link WaveBasis} stores them, and then of those of each atom's sphere functions
 */
public record StateVectors(
    SphereFunctions spheres,
    WaveBasis waves,
    ProcessGrid grid,
    int[] owners,
    Digits digits,
    Matrix bras) {
  /** Where each atom's columns begin; last, the total. */
  public static int[] atomStarts(SphereFunctions spheres, WaveBasis waves) {
    int[] starts = new int[spheres.surfaceStarts().length];
    Arrays.setAll(
        starts, atom -> waves.size() + spheres.surfaceStarts()[atom] + spheres.localStarts()[atom]);
    return starts;
  }

  /** The states of all ranks. */
  public int count() {
    return owners.length;
  }

  /** Which states this rank holds. */
  public int[] own() {
    return Dealing.ofRows(grid, owners, 0).ownRows();
  }

  /** The columns of one atom. */
  public Matrix inSphere(int atom) {
    int before = spheres.surfaceStarts()[atom] + spheres.localStarts()[atom];
    return bras.columns(
        waves.size() + before,
        spheres.surfaceStarts()[atom + 1] + spheres.localStarts()[atom + 1] - before);
  }

  /** Other states in the place of the first so many. */
  StateVectors with(int count, Matrix otherBras) {
    return new StateVectors(spheres, waves, grid, Arrays.copyOf(owners, count), digits, otherBras);
  }

  /**
   * The same states with the coefficients of the plane waves themselves, and not of cosines and
   * sines.
   */
  public StateVectors withoutTimeReversal() {
    if (!waves.usesTimeReversal()) {
      return this;
    }
    Matrix plain = bras.as(Numbers.COMPLEX);
    for (int g = 0; g < waves.size(); g++) {
      int opposite = waves.opposites()[g];
      for (int n = 0; n < bras.rows() && opposite != g; n++) {
        plain.data()[plain.index(n, g)] = bras.re(n, Math.min(g, opposite)) * Math.sqrt(0.5);
        plain.data()[plain.index(n, g) + 1] =
            bras.re(n, Math.max(g, opposite)) * Math.copySign(Math.sqrt(0.5), g - opposite);
      }
    }
    int[] starts = atomStarts(spheres, waves);
    for (int atom = 0; atom + 1 < starts.length; atom++) {
      double phase = 2 * Math.PI * waves.k().dot(waves.geometry().spheres().get(atom).position());
      double cos = Math.cos(phase);
      double sin = Math.sin(phase);
      for (int i = plain.index(0, starts[atom]); i < plain.index(0, starts[atom + 1]); i += 2) {
        plain.data()[i + 1] = sin * plain.data()[i];
        plain.data()[i] *= cos;
      }
    }
    return new StateVectors(
        spheres,
        new WaveBasis(waves.geometry(), waves.k(), waves.vectors(), new int[0]),
        grid,
        owners,
        digits,
        plain);
  }

  /** The combinations of these states that the columns of a matrix give. Collective. */
  public StateVectors combined(TiledMatrix columns) {
    Slabs slabs = new Slabs(grid);
    int[] dealt = Dealing.inTurn(grid, columns.columns());
    try (Arena arena = Scratch.open()) {
      SlabMatrix product =
          SlabMatrix.unset(
              arena, slabs, bras.numbers(), digits, dealt.length, slabs.evenly(bras.columns()));
      try (Arena scope = Scratch.open()) {
        SlabMatrix all =
            SlabMatrix.ofRows(scope, slabs, firstColumns(scope, bras.columns()), owners);
        product.setCombinations(
            SlabMatrix.adjointOf(scope, slabs, columns, digits).allColumns(scope), all);
      }
      return new StateVectors(
          spheres, waves, grid, dealt, digits, product.rows(arena, dealt).toHeap(grid.team()));
    }
  }

  /** The same with some of their coefficients alone, in the numbers of that matrix. Collective. */
  public StateVectors combined(TiledMatrix columns, int[] coefficients) {
    Matrix chosen = select(coefficients);
    return with(
            count(), chosen.numbers() == columns.numbers() ? chosen : chosen.as(columns.numbers()))
        .combined(columns);
  }

  /** The overlaps of these states, if they had some of their coefficients alone. Collective. */
  public TiledMatrix overlaps(int[] coefficients) {
    TiledMatrix chosen = tiled(select(coefficients));
    return chosen.times(Op.PLAIN, Op.ADJOINT, chosen);
  }

  private Matrix select(int[] coefficients) {
    return bras.select(IntStream.range(0, bras.rows()).toArray(), coefficients);
  }

  /** A matrix with a row for each state, from the rows of this rank's. Collective. */
  TiledMatrix tiled(Matrix rows) {
    try (Arena arena = Scratch.open()) {
      return SlabMatrix.ofRows(arena, new Slabs(grid), rows.in(arena), owners).toTiles();
    }
  }

  /** So many of the first columns, off the heap. */
  NativeMatrix firstColumns(Arena arena, int count) {
    NativeMatrix copy = NativeMatrix.unset(arena, bras.numbers(), digits, bras.rows(), count);
    grid.team()
        .eachRun(
            bras.rows() == 0 ? 0 : count,
            (from, to) ->
                copy.write(0, from, bras.data(), bras.index(0, from), (to - from) * bras.rows()));
    return copy;
  }

  /**
   * Sums of this rank's states, off the heap.
   *
   * @param targets for each state, the row that it is added to; negative for none
   */
  NativeMatrix sums(Arena arena, int[] targets, int rows) {
    NativeMatrix sums = NativeMatrix.unset(arena, bras.numbers(), digits, rows, bras.columns());
    int width = bras.numbers().width();
    int[] places = new int[width * targets.length];
    Arrays.setAll(
        places, i -> width * (targets[i / width] < 0 ? rows : targets[i / width]) + i % width);
    grid.team()
        .eachRun(
            rows == 0 ? 0 : bras.columns(),
            (from, to) -> {
              double[] column = new double[width * (rows + 1)];
              for (int j = from; j < to; j++) {
                Arrays.fill(column, 0);
                scatter(bras.data(), bras.index(0, j), places, column);
                sums.write(0, j, column, 0, rows);
              }
            });
    return sums;
  }

  private static void scatter(double[] source, int first, int[] places, double[] target) {
    for (int i = 0; i < places.length; i++) {
      target[places[i]] += source[first + i];
    }
  }
}
