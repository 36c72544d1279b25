package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.Fourier;
import org.mfbsdft.internal.lapw.fourier.Slab;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * Takes rows of {@link StateVectors} to the density's grid and back, without their factor exp(i k ·
 * r)/√Ω. Two states with real coefficients travel as one, the second times i. Thread-safe.
 */
final class StateTransform {
  /** Values on the grid are best brought to the heap this many at a time. */
  static final int TILE = 1024;

  /** A batch has up to this many functions, and fewer on a large grid, to stay in the cache. */
  private static final int MOST_FUNCTIONS = 16;

  private static final int BATCH_POINTS = 1 << 17;
  private static final double HALF_ROOT = Math.sqrt(0.5);

  private final Box box;
  private final Slab grid;
  private final int[] places;
  private final int[] opposites;

  /** The states in one function. */
  private final int joined;

  StateTransform(WaveBasis waves, Box grid) {
    this.grid = Slab.whole(grid);
    box = waves.vectors().box();
    places = waves.vectors().placesIn(box);
    opposites = waves.opposites();
    joined = waves.numbers() == Numbers.REAL ? 2 : 1;
  }

  /** The states that are best transformed at once. */
  int batch() {
    return joined * Math.clamp(BATCH_POINTS / grid.count(), 1, MOST_FUNCTIONS);
  }

  /** The values of some rows, with a column for each function. */
  NativeMatrix toGrid(Arena arena, Matrix bras, int first, int count) {
    return Fourier.toGrid(arena, boxed(bras, first, count).in(arena), box, grid);
  }

  /** As {@link #toGrid}, with a real factor on each wave. */
  NativeMatrix toGrid(Arena arena, Matrix bras, int first, int count, double[] factors) {
    double[] inBox = new double[box.count()];
    for (int g = 0; g < places.length; g++) {
      inBox[places[g]] = factors[g];
    }
    return Fourier.toGrid(
        arena, boxed(bras, first, count).scaleColumns(inBox).in(arena), box, grid);
  }

  private Matrix boxed(Matrix bras, int first, int count) {
    Matrix boxed = Matrix.zeros(Numbers.COMPLEX, Math.ceilDiv(count, joined), box.count());
    double[] to = boxed.data();
    double[] from = bras.data();
    for (int g = 0; g < places.length; g++) {
      int target = boxed.index(0, places[g]);
      int source = bras.index(first, g);
      for (int n = 0; n < count; n++) {
        if (bras.numbers() == Numbers.REAL) {
          to[target + 2 * n / joined] = from[source + n];
        } else {
          to[target + 2 * n] = from[source + 2 * n];
          to[target + 2 * n + 1] = -from[source + 2 * n + 1];
        }
      }
    }
    mixOpposites(boxed, false);
    return boxed;
  }

  /** The adjoint of {@link #toGrid}: writes the plane-wave columns of some rows. */
  void toRows(Arena arena, NativeMatrix values, NativeMatrix bras) {
    Matrix boxed = Fourier.toBox(arena, values, grid, box).toHeap();
    mixOpposites(boxed, true);
    double[] from = boxed.data();
    for (int g = 0; g < places.length; g++) {
      int source = boxed.index(0, places[g]);
      for (int n = 0; n < bras.rows() && bras.numbers() == Numbers.COMPLEX; n++) {
        from[source + 2 * n + 1] *= -1;
      }
      bras.write(0, g, from, source, bras.rows());
    }
  }

  /** From the stored x and y of two opposite waves to their coefficients (x ± i y)/√2, or back. */
  private void mixOpposites(Matrix boxed, boolean back) {
    double[] data = boxed.data();
    for (int g = 0; g < opposites.length; g++) {
      int a = boxed.index(0, places[g]);
      int b = boxed.index(0, places[opposites[g]]);
      for (int end = a + 2 * boxed.rows(); g < opposites[g] && a < end; a += 2, b += 2) {
        double re = back ? data[b] : -data[b + 1];
        double im = back ? data[b + 1] : data[b];
        double differenceRe = HALF_ROOT * (data[a] - re);
        double differenceIm = HALF_ROOT * (data[a + 1] - im);
        data[a] = HALF_ROOT * (data[a] + re);
        data[a + 1] = HALF_ROOT * (data[a + 1] + im);
        data[b] = back ? differenceIm : differenceRe;
        data[b + 1] = back ? -differenceRe : differenceIm;
      }
    }
  }
}
