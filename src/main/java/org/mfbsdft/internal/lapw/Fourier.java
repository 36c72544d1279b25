package org.mfbsdft.internal.lapw;

import java.lang.foreign.Arena;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;

/**
 * The three-dimensional Fourier transform between a box of coefficients and a grid, as three matrix
 * products.
 *
 * <p>LAPW grids have a few tens of points per axis, and a state fills an eighth of its grid. At
 * such sizes {@code zgemm} beats a fast transform: it works on many states at once, touches no
 * zero, and takes any length, so no grid is padded.
 */
public final class Fourier {
  private Fourier() {}

  /**
   * The values Σ_h c_h exp(2πi h · x) of several functions.
   *
   * @param coefficients one row for each function, one column for each point of the box
   * @return one row for each grid point, one column for each function
   */
  public static NativeMatrix toGrid(Arena arena, NativeMatrix coefficients, Box box, Box grid) {
    // Each product transforms the slowest index and makes it the fastest.
    NativeMatrix data = coefficients;
    for (int axis = 2; axis >= 0; axis--) {
      NativeMatrix waves = waves(box, grid, axis).in(arena);
      data = Blas.product(arena, waves, Op.PLAIN, data.reshape(box.sizes()[axis]), Op.TRANSPOSE);
    }
    return data.reshape(coefficients.rows());
  }

  /** The values of one real function, from its complex coefficients in the box. */
  static double[] toGrid(double[] coefficients, Box box, Box grid) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix row = new Matrix(Numbers.COMPLEX, 1, box.count(), coefficients).in(arena);
      double[] complex = toGrid(arena, row, box, grid).toHeap().data();
      double[] values = new double[grid.count()];
      for (int i = 0; i < values.length; i++) {
        values[i] = complex[2 * i];
      }
      return values;
    }
  }

  /** The complex coefficients in the box of one real function on the grid. */
  static double[] toBox(double[] values, Box grid, Box box) {
    Matrix complex = Matrix.zeros(Numbers.COMPLEX, values.length, 1);
    double scale = 1.0 / values.length;
    for (int i = 0; i < values.length; i++) {
      complex.data()[2 * i] = values[i] * scale;
    }
    try (Arena arena = Scratch.open()) {
      NativeMatrix data = complex.in(arena);
      for (int axis = 2; axis >= 0; axis--) {
        NativeMatrix waves = waves(box, grid, axis).in(arena);
        data =
            Blas.product(arena, waves, Op.ADJOINT, data.reshape(grid.sizes()[axis]), Op.TRANSPOSE);
      }
      return data.toHeap().data();
    }
  }

  /** The matrix exp(2πi j h/n) of one axis, with a row for each grid point j. */
  private static Matrix waves(Box box, Box grid, int axis) {
    int n = grid.sizes()[axis];
    double[] roots = new Box(new int[3], grid.sizes()).phases(axis, 1.0 / n);
    Matrix waves = Matrix.zeros(Numbers.COMPLEX, n, box.sizes()[axis]);
    for (int column = 0; column < waves.columns(); column++) {
      int h = Math.floorMod(box.low()[axis] + column, n);
      for (int j = 0, at = waves.index(0, column); j < n; j++, at += 2) {
        int power = j * h % n;
        waves.data()[at] = roots[2 * power];
        waves.data()[at + 1] = roots[2 * power + 1];
      }
    }
    return waves;
  }
}
