package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * Spin-orbit coupling among the scalar bands of one k-point. Every method is collective on their
 * grid.
 *
 * <p>The coupling acts near the nuclei, so bands alone converge slowly. The {@link HigherBands} a
 * enter by Löwdin's perturbation theory:
 *
 * <pre>
 * H_nm = ε_n δ_nm + V_nm + ½ Σ_a V_na V_am [1/(ε_n − ε_a) + 1/(ε_m − ε_a)].
 * </pre>
 *
 * @param spins up and down in a magnet, and else one that stands for both
 */
public record SecondVariation(List<Spin> spins) {
  /** The part that acts on both spins alike has this place, after those along x, y and z. */
  static final int SHIFT = 3;

  /** The least energy denominator, for the highest bands. */
  private static final double NEAREST = 0.1;

  /**
   * The bands of one spin. The coupling along x and y leads from them to the other spin, and that
   * along z and the shift to their own.
   *
   * @param withBands B L/i along each axis and the shift A, from the bands to the bands
   * @param withHigher the same from the bands to the higher ones
   */
  public record Spin(
      double[] levels,
      double[] higherLevels,
      List<TiledMatrix> withBands,
      List<TiledMatrix> withHigher) {
    /** The same with all but the filled bands raised by one energy. */
    public Spin raised(int filled, double shift) {
      double[] raised = new double[levels.length];
      Arrays.setAll(raised, n -> n < filled ? levels[n] : levels[n] + shift);
      return new Spin(
          raised,
          Arrays.stream(higherLevels).map(level -> level + shift).toArray(),
          withBands,
          withHigher);
    }

    private double[] levels(int from, int to) {
      return Arrays.copyOfRange(levels, from, Math.min(to, levels.length));
    }
  }

  /** A run of the rows or the columns of each spin. */
  private record Run(int first, int up, int down) {}

  /**
   * The spinors of the bands from one number up to another, as far as each spin has them. They end
   * where the bands of either spin do, so that none is missing below the last.
   */
  public Spinors spinors(int from, int to) {
    Spin up = spins.getFirst();
    Spin down = spins.getLast();
    Run bands = new Run(from, up.levels(from, to).length, down.levels(from, to).length);
    double[] own = Doubles.join(up.levels(from, to), down.levels(from, to));
    double[] higher = Doubles.join(up.higherLevels, down.higherLevels);
    TiledMatrix among = timesSpin(up.withBands, down.withBands, bands, bands);
    TiledMatrix out =
        timesSpin(
            up.withHigher,
            down.withHigher,
            bands,
            new Run(0, up.higherLevels.length, down.higherLevels.length));
    TiledMatrix divided = out.scaleElements((n, a) -> -1 / Math.max(NEAREST, higher[a] - own[n]));
    TiledMatrix.Eigen eigen =
        among
            .plus(1, TiledMatrix.diagonal(among.grid(), Numbers.COMPLEX, own))
            .plus(1, divided.times(Op.PLAIN, Op.ADJOINT, out))
            .hermitianPart()
            .eigen();
    double top = Math.min(own[bands.up - 1], own[own.length - 1]);
    int count = (int) Arrays.stream(own).filter(level -> level <= top).count();
    return new Spinors(
        Arrays.copyOf(eigen.values(), count),
        eigen.vectors().block(0, 0, bands.up, count),
        eigen.vectors().block(bands.up, 0, bands.down, count));
  }

  /** A + Σ i B K σ/2 over the axes, with all of spin up first. */
  private static TiledMatrix timesSpin(
      List<TiledMatrix> up, List<TiledMatrix> down, Run rows, Run columns) {
    TiledMatrix whole =
        TiledMatrix.zeros(
            up.getFirst().grid(), Numbers.COMPLEX, rows.up + rows.down, columns.up + columns.down);
    for (int sign : new int[] {1, -1}) {
      List<TiledMatrix> axes = sign > 0 ? up : down;
      int height = sign > 0 ? rows.up : rows.down;
      int same = sign > 0 ? columns.up : columns.down;
      int other = columns.up + columns.down - same;
      TiledMatrix x = axes.get(0).block(rows.first, columns.first, height, other);
      TiledMatrix y = axes.get(1).block(rows.first, columns.first, height, other);
      TiledMatrix z = axes.get(2).block(rows.first, columns.first, height, same);
      TiledMatrix shift = axes.get(SHIFT).block(rows.first, columns.first, height, same);
      int row = sign > 0 ? 0 : rows.up;
      whole.setBlock(
          row,
          sign > 0 ? 0 : other,
          z.timesComplex(0, sign * 0.5).plus(1, shift.timesComplex(1, 0)));
      whole.setBlock(
          row, sign > 0 ? same : 0, x.timesComplex(0, 0.5).plus(sign, y.timesComplex(0.5, 0)));
    }
    return whole;
  }
}
