package org.mfbsdft.internal.lapw.fourier;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;

/**
 * One real function on its way between its coefficients and the planes of a slab. It is written in
 * products of a cosine or sine along each axis, so that the transform is three real matrix
 * products. Those beat a fast transform at LAPW's sizes, touch no zero, and take any length.
 *
 * <p>What is kept has points along the third axis, and waves along the others. Coefficients enter
 * and leave it by {@link WaveSheets}, and values by planes. Threads may work on different ones at
 * once.
 */
public final class RealFourier {
  private final int[] highest;
  private final Slab slab;

  /** For each axis, a row for each point, and the cosine and the sine of each index as columns. */
  private final List<NativeMatrix> waves = new ArrayList<>();

  /** A column for each plane. */
  private final NativeMatrix planes;

  /** The waves along the first axis. */
  private final int width;

  /**
   * A function that lives as long as the arena. All its sheets or all its planes must be set.
   *
   * @param highest the greatest index along each axis
   */
  public RealFourier(Arena arena, int[] highest, Slab slab) {
    this.highest = highest;
    this.slab = slab;
    for (int axis = 0; axis < 3; axis++) {
      waves.add(table(axis).in(arena));
    }
    width = waves.get(0).columns();
    planes = NativeMatrix.unset(arena, Numbers.REAL, width * waves.get(1).columns(), slab.planes());
  }

  /** Takes the waves of sheet k from some places of complex coefficients. */
  public void setSheet(int k, int[] places, double[] coefficients) {
    double[] sheet = new double[2 * width * waves.get(2).columns()];
    for (int l = 0; l <= highest[2]; l++) {
      fold(l, (k == 0 ? 1 : 2) * (l == 0 ? 0.5 : 1), places, coefficients, sheet);
    }
    try (Arena arena = Scratch.open()) {
      Blas.multiply(
          1,
          Matrix.real(2 * width, sheet).in(arena),
          Op.PLAIN,
          waves.get(2),
          Op.TRANSPOSE,
          0,
          rowsOf(k));
    }
  }

  /** Writes the slab's share of the waves of sheet k to some places of complex coefficients. */
  public void readSheet(int k, int[] places, double[] coefficients) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix means = planes.alike(arena, 2 * width, waves.get(2).columns());
      Blas.multiply(
          1.0 / slab.grid().count(), rowsOf(k), Op.PLAIN, waves.get(2), Op.PLAIN, 0, means);
      double[] sheet = means.toHeap().data();
      for (int l = 0; l <= highest[2]; l++) {
        unfold(l, sheet, places, coefficients);
      }
    }
  }

  /** Takes the values on a plane, which counts from the slab's first. */
  public void setPlane(int plane, double[] values) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix lines =
          Blas.product(
              arena,
              waves.get(0),
              Op.TRANSPOSE,
              Matrix.real(slab.size(0), values).in(arena),
              Op.PLAIN);
      Blas.multiply(1, lines, Op.PLAIN, waves.get(1), Op.PLAIN, 0, wavesOf(plane));
    }
  }

  /** Writes the values on a plane to an array, from some index on. */
  public void readPlane(int plane, double[] values, int from) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix lines =
          Blas.product(arena, wavesOf(plane), Op.PLAIN, waves.get(1), Op.TRANSPOSE);
      Blas.product(arena, waves.get(0), Op.PLAIN, lines, Op.PLAIN)
          .read(0, 0, values, from, slab.area());
    }
  }

  private NativeMatrix rowsOf(int k) {
    return planes.rows(2 * width * k, 2 * width);
  }

  private NativeMatrix wavesOf(int plane) {
    return planes.columns(plane, 1).reshape(waves.get(1).columns());
  }

  /** Four waves and their opposites give the eight products of cosines and sines. */
  private void fold(int l, double weight, int[] places, double[] coefficients, double[] sheet) {
    for (int signs = 0; signs < WaveSheets.SIGNS; signs++) {
      int first = WaveSheets.index(highest, 0, signs, l);
      double ofK = 1 - 2 * (signs & 1);
      double ofL = 1 - (signs & 2);
      for (int h = 0, at = 4 * width * l; h <= highest[0]; h++, at += 2) {
        int g = places[first + h];
        if (g >= 0) {
          double factor = h == 0 ? weight / 2 : weight;
          double re = factor * coefficients[2 * g];
          double im = factor * coefficients[2 * g + 1];
          sheet[at] += re;
          sheet[at + 1] -= im;
          sheet[at + width] -= ofK * im;
          sheet[at + width + 1] -= ofK * re;
          sheet[at + 2 * width] -= ofL * im;
          sheet[at + 2 * width + 1] -= ofL * re;
          sheet[at + 3 * width] -= ofK * ofL * re;
          sheet[at + 3 * width + 1] += ofK * ofL * im;
        }
      }
    }
  }

  private void unfold(int l, double[] sheet, int[] places, double[] coefficients) {
    for (int signs = 0; signs < WaveSheets.SIGNS; signs++) {
      int first = WaveSheets.index(highest, 0, signs, l);
      double ofK = 1 - 2 * (signs & 1);
      double ofL = 1 - (signs & 2);
      for (int h = 0, at = 4 * width * l; h <= highest[0]; h++, at += 2) {
        int g = places[first + h];
        if (g >= 0) {
          coefficients[2 * g] =
              sheet[at]
                  - ofK * sheet[at + width + 1]
                  - ofL * (sheet[at + 2 * width + 1] + ofK * sheet[at + 3 * width]);
          coefficients[2 * g + 1] =
              -sheet[at + 1]
                  - ofK * sheet[at + width]
                  - ofL * (sheet[at + 2 * width] - ofK * sheet[at + 3 * width + 1]);
        }
      }
    }
  }

  private Matrix table(int axis) {
    int n = slab.grid().sizes()[axis];
    int first = axis == 2 ? slab.firstPlane() : 0;
    int rows = slab.size(axis);
    double[] roots = new Box(new int[3], slab.grid().sizes()).phases(axis, 1.0 / n);
    Matrix table = Matrix.zeros(Numbers.REAL, rows, 2 * highest[axis] + 2);
    double[] data = table.data();
    for (int h = 0; h <= highest[axis]; h++) {
      for (int j = 0; j < rows; j++) {
        int power = (first + j) * h % n;
        data[2 * h * rows + j] = roots[2 * power];
        data[(2 * h + 1) * rows + j] = roots[2 * power + 1];
      }
    }
    return table;
  }
}
