package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.Arrays;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.DealtRows;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/**
 * The coefficients of some states at one k-point. Each rank of the grid holds every so-manieth
 * state.
 *
 * @param count the states of all ranks
 * @param bras a row for each of this rank's states: the conjugates of its plane-wave coefficients
 *     as {@link WaveBasis} stores them, and then of those of each atom's sphere functions
 */
public record StateVectors(
    SphereFunctions spheres, WaveBasis waves, ProcessGrid grid, int count, Matrix bras) {
  /** Where each atom's columns begin; last, the total. */
  static int[] atomStarts(SphereFunctions spheres, WaveBasis waves) {
    int[] starts = new int[spheres.surfaceStarts().length];
    Arrays.setAll(
        starts, atom -> waves.size() + spheres.surfaceStarts()[atom] + spheres.localStarts()[atom]);
    return starts;
  }

  /** Which states this rank holds. */
  public int[] own() {
    return DealtRows.owned(grid, DealtRows.inTurn(grid, 0, count));
  }

  /** The columns of one atom. */
  public Matrix inSphere(int atom) {
    int before = spheres.surfaceStarts()[atom] + spheres.localStarts()[atom];
    return bras.columns(
        waves.size() + before,
        spheres.surfaceStarts()[atom + 1] + spheres.localStarts()[atom + 1] - before);
  }

  /** Other states of the same k-point. */
  StateVectors with(int otherCount, Matrix otherBras) {
    return new StateVectors(spheres, waves, grid, otherCount, otherBras);
  }

  /** The same states in complex numbers, so that they can be combined with complex factors. */
  public StateVectors asComplex() {
    return new StateVectors(spheres, waves, grid, count, bras.as(Numbers.COMPLEX));
  }

  /** The combinations of these states that the columns of a matrix give. Collective. */
  public StateVectors combined(TiledMatrix columns) {
    try (Arena arena = Scratch.open()) {
      Tiles all = DealtRows.join(arena, grid, bras.in(arena), DealtRows.inTurn(grid, 0, count));
      Tiles product = Tiles.zeros(arena, grid, bras.numbers(), columns.columns(), bras.columns());
      grid.multiply(1, columns.in(arena), Op.ADJOINT, all, Op.PLAIN, 1, product);
      Matrix rows =
          DealtRows.take(arena, product, DealtRows.inTurn(grid, 0, columns.columns())).toHeap();
      return new StateVectors(spheres, waves, grid, columns.columns(), rows);
    }
  }
}
