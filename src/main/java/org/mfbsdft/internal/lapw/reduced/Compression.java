package org.mfbsdft.internal.lapw.reduced;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Erf;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.Tiles;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * Finds the few functions that span some states best, by a weighted singular value decomposition.
 */
final class Compression {
  /**
   * What a band far above the focus still counts for, and over how many Hartree it sinks to that.
   */
  private static final double HIGH_BANDS = 0.03;

  private static final double FADE = 2 / Units.HARTREE_EV;

  /** A wave counts with its kinetic energy plus this, in Hartree. */
  private static final double OFFSET = 1;

  /** A local orbital counts with this. */
  private static final double LOCAL = 2;

  /** The states of one point as rows of {@link PeriodicParts}. */
  record Snapshot(double[] energies, Matrix rows) {}

  private Compression() {}

  /**
   * Those functions, as rows. The most important come first, so that Gram and Schmidt mix no minor
   * one into them.
   *
   * @param focus the bands below this energy count fully
   * @param least a function is kept if the states have more than this of it, on average
   */
  static Matrix of(
      List<Snapshot> snapshots, WaveBasis centre, double focus, double least, Team threads) {
    Matrix shape = snapshots.getFirst().rows;
    double[] metric = new double[shape.columns()];
    List<Vec3> momenta = centre.momenta();
    Arrays.setAll(
        metric,
        g ->
            Math.sqrt(
                g < momenta.size() ? OFFSET + momenta.get(g).dot(momenta.get(g)) / 2 : LOCAL));
    int count = snapshots.stream().mapToInt(own -> own.energies.length).sum();
    ProcessGrid grid = ProcessGrid.of(threads);
    try (Arena arena = Scratch.open()) {
      NativeMatrix all =
          NativeMatrix.unset(arena, shape.numbers(), Digits.SINGLE, count, metric.length);
      int first = 0;
      for (Snapshot own : snapshots) {
        double[] weights =
            Arrays.stream(own.energies)
                .map(
                    level ->
                        (HIGH_BANDS + Erf.erfc((level - focus) / FADE) / 2)
                            / Math.sqrt(snapshots.size()))
                .toArray();
        all.rows(first, weights.length).set(own.rows.scaleRows(weights));
        first += weights.length;
      }
      all.setScaledColumns(all, metric);
      NativeMatrix gram = all.alike(arena, count, count).cleared();
      grid.addOuterProduct(all, all, Tiles.of(grid, gram));
      NativeMatrix vectors = gram.as(arena, Digits.DOUBLE);
      double[] values = grid.diagonalise(Tiles.of(grid, vectors));
      double[] factors =
          Arrays.stream(values)
              .filter(value -> value > least)
              .map(value -> 1 / Math.sqrt(value))
              .toArray();
      NativeMatrix kept = all.alike(arena, count, factors.length);
      for (int j = 0; j < factors.length; j++) {
        kept.columns(j, 1)
            .setScaledColumns(
                vectors.columns(count - 1 - j, 1), new double[] {factors[factors.length - 1 - j]});
      }
      NativeMatrix basis = all.alike(arena, factors.length, metric.length);
      grid.multiply(
          1,
          Tiles.of(grid, kept),
          Op.ADJOINT,
          Tiles.of(grid, all),
          Op.PLAIN,
          0,
          Tiles.of(grid, basis));
      return basis.toHeap().scaleColumns(Arrays.stream(metric).map(root -> 1 / root).toArray());
    }
  }
}
