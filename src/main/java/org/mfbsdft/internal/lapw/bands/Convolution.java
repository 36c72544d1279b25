package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.Team;

/**
 * Multiplies states by a function u(r) in plane waves, as (u c)_G = Σ u(G − G′) c_G′. In a small
 * basis that matrix is cheaper than a {@link StateTransform} to the grid and back.
 *
 * @param coefficients the complex u(G), laid out in the box
 */
record Convolution(Box box, double[] coefficients) {
  /** It pays in a basis of up to so many functions. */
  static final int MOST_FUNCTIONS = 900;

  /** The matrix is made in panels of so many columns, which stay in the cache. */
  private static final int PANEL = 64;

  /** The one for this function plus i times another. */
  Convolution plusImaginary(Convolution other) {
    double[] sum = coefficients.clone();
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] -= other.coefficients[i + 1];
      sum[i + 1] += other.coefficients[i];
    }
    return new Convolution(box, sum);
  }

  /**
   * Writes the plane-wave columns of the products, from those of some rows of {@link StateVectors}.
   * The waves must not use time reversal.
   */
  void apply(WaveBasis waves, NativeMatrix bras, NativeMatrix products, Team team) {
    int size = waves.size();
    int[] places = waves.vectors().placesIn(box);
    Numbers numbers = bras.numbers();
    team.each(
        Math.ceilDiv(size, PANEL),
        p -> {
          int count = Math.min(PANEL, size - p * PANEL);
          double[] column = new double[numbers.width() * size];
          try (Arena arena = Scratch.open()) {
            NativeMatrix panel = bras.alike(arena, size, count);
            for (int j = 0; j < count; j++) {
              conjugateRow(places, box.index(0, 0, 0) + places[p * PANEL + j], numbers, column);
              panel.write(0, j, column, 0, size);
            }
            Blas.multiply(
                1,
                bras.columns(0, size),
                Op.PLAIN,
                panel,
                Op.PLAIN,
                0,
                products.columns(p * PANEL, count));
          }
        });
  }

  /** u(G − G′)* for one G and all G′. */
  private void conjugateRow(int[] places, int origin, Numbers numbers, double[] target) {
    if (numbers == Numbers.REAL) {
      for (int g = 0; g < places.length; g++) {
        target[g] = coefficients[2 * (origin - places[g])];
      }
      return;
    }
    for (int g = 0; g < places.length; g++) {
      int at = 2 * (origin - places[g]);
      target[2 * g] = coefficients[at];
      target[2 * g + 1] = -coefficients[at + 1];
    }
  }
}
