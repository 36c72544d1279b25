package org.mfbsdft.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * How many eigenvalues of a tridiagonal matrix T lie below each of many shifts x: the negative
 * pivots of T − x. A zero pivot makes the next one infinite, and the count stays right (Demmel,
 * Dhillon and Ren, Electron. Trans. Numer. Anal. 3, 116).
 */
public final class SturmCounts {
  /** The shifts must come in a multiple of this many. */
  public static final int GROUP = 8;

  private static final VectorSpecies<Double> SPECIES = Lanes.SPECIES;

  private SturmCounts() {}

  /**
   * Takes the pivots on to the next row, and counts the negative ones.
   *
   * @param square that of the element which joins this row to the last; above zero
   */
  public static void row(
      double diagonal, double square, double[] shifts, double[] pivots, double[] counts) {
    DoubleVector d = DoubleVector.broadcast(SPECIES, diagonal);
    DoubleVector e = DoubleVector.broadcast(SPECIES, square);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    for (int j = 0; j < shifts.length; j += SPECIES.length()) {
      DoubleVector pivot =
          d.sub(DoubleVector.fromArray(SPECIES, shifts, j))
              .sub(e.div(DoubleVector.fromArray(SPECIES, pivots, j)));
      pivot.intoArray(pivots, j);
      DoubleVector.fromArray(SPECIES, counts, j)
          .add(zero.blend(one, pivot.lt(zero)))
          .intoArray(counts, j);
    }
  }

  /** The scalar twin of {@link #row}. */
  public static void rowScalar(
      double diagonal, double square, double[] shifts, double[] pivots, double[] counts) {
    for (int j = 0; j < shifts.length; j++) {
      pivots[j] = diagonal - shifts[j] - square / pivots[j];
      counts[j] += pivots[j] < 0 ? 1 : 0;
    }
  }
}
