package org.mfbsdft.internal.lapw.fourier;

import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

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
