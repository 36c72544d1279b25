package org.mfbsdft.internal.lapw.fourier;

import java.lang.foreign.Arena;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;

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
  public static NativeMatrix toGrid(Arena arena, NativeMatrix coefficients, Box box, Slab slab) {
    // Each product transforms the slowest index and makes it the fastest.
    NativeMatrix data = coefficients;
    for (int axis = 2; axis >= 0; axis--) {
      NativeMatrix waves = waves(box, slab, axis, 1).in(arena);
      data = Blas.product(arena, waves, Op.PLAIN, data.reshape(box.sizes()[axis]), Op.TRANSPOSE);
    }
    return data.reshape(coefficients.rows());
  }

  /** The adjoint of {@link #toGrid}: the sums Σ_x f(x) exp(−2πi h · x) over the slab. */
  public static NativeMatrix toBox(Arena arena, NativeMatrix values, Slab slab, Box box) {
    // Each product transforms the fastest index and makes it the slowest.
    NativeMatrix data = values;
    for (int axis = 0; axis < 3; axis++) {
      NativeMatrix waves = waves(box, slab, axis, -1).in(arena);
      int lines = Math.toIntExact((long) data.rows() * data.columns() / slab.size(axis));
      data = Blas.product(arena, data.reshape(lines), Op.TRANSPOSE, waves, Op.PLAIN);
    }
    return data.reshape(box.count());
  }

  /** The matrix exp(± 2πi j h/n) of one axis, with a row for each grid point j of the slab. */
  static Matrix waves(Box box, Slab slab, int axis, int sign) {
    int n = slab.grid().sizes()[axis];
    int first = axis == 2 ? slab.firstPlane() : 0;
    double[] roots = new Box(new int[3], slab.grid().sizes()).phases(axis, (double) sign / n);
    Matrix waves = Matrix.zeros(Numbers.COMPLEX, slab.size(axis), box.sizes()[axis]);
    for (int column = 0; column < waves.columns(); column++) {
      int h = Math.floorMod(box.low()[axis] + column, n);
      for (int j = 0, at = waves.index(0, column); j < waves.rows(); j++, at += 2) {
        int power = (first + j) * h % n;
        waves.data()[at] = roots[2 * power];
        waves.data()[at + 1] = roots[2 * power + 1];
      }
    }
    return waves;
  }
}
