package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/**
 * Some local orbitals, made orthogonal to the solved bands of one spin and diagonalised. They stand
 * in for all higher bands. Every method is collective on the bands' grid.
 *
 * @param overlaps those of the solved bands with the local orbitals
 * @param vectors a column for each level, by local orbital
 */
record HigherBands(double[] levels, TiledMatrix overlaps, TiledMatrix vectors) {
  /**
   * A local orbital that has no more than this outside the bands gets {@link #HIGH} as its level.
   */
  private static final double DEPENDENT = 1e-5;

  private static final double HIGH = 1e3;

  /** The same for bands that are only roughly orthonormal. Their level is as much lower. */
  private static final double ROUGHLY_DEPENDENT = 3e-3;

  /** From the energies of the solved bands, and the Hamiltonian among the local orbitals. */
  static HigherBands of(
      double[] solved, TiledMatrix overlaps, TiledMatrix hamiltonian, boolean rough) {
    int size = hamiltonian.rows();
    if (size == 0) {
      return new HigherBands(new double[0], overlaps, hamiltonian);
    }
    try (Arena arena = Scratch.open()) {
      Tiles energy =
          hamiltonian
              .plus(-1, overlaps.times(Op.ADJOINT, Op.PLAIN, overlaps.scaleRows(solved)))
              .in(arena);
      Tiles metric =
          hamiltonian
              .blank(size, size)
              .plus(-1, overlaps.times(Op.ADJOINT, Op.PLAIN, overlaps))
              .in(arena);
      energy.addToDiagonal(_ -> DEPENDENT * HIGH);
      metric.addToDiagonal(_ -> 1 + (rough ? ROUGHLY_DEPENDENT : DEPENDENT));
      double[] levels =
          hamiltonian
              .grid()
              .diagonalise(energy, metric, size)
              .orElseThrow(
                  () ->
                      new CalculationException(
                          "The bands are not orthonormal. Run `mfbsdft doctor` to test the libraries."));
      return new HigherBands(levels, overlaps, energy.toHeap());
    }
  }

  /** An operator's columns for them, from those for the solved bands and the local orbitals. */
  TiledMatrix columns(TiledMatrix withBands, TiledMatrix withLocals) {
    return levels.length == 0
        ? withLocals
        : withLocals.plus(-1, withBands.times(overlaps)).times(vectors);
  }
}
