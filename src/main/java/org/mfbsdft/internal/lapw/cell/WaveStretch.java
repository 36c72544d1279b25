package org.mfbsdft.internal.lapw.cell;

import java.util.Arrays;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.math.Harmonics;

/** One G of each of some successive pairs G, −G, with what sums over them need. */
final class WaveStretch {
  /** The distinct lengths among them. */
  final double[] lengths;

  /** For each harmonic, its value at each G. */
  final double[][] harmonics;

  private final int first;
  private final int[] shells;

  /** For each axis, where each G has its factor among the {@link Box#phases}. */
  private final int[][] places;

  /** For the waves from one up to another. */
  WaveStretch(PlaneWaves waves, int from, int to, int lmax) {
    first = from;
    shells = new int[(to - from) / 2];
    places = new int[3][shells.length];
    lengths = Arrays.copyOfRange(waves.shellLengths, waves.shells[from], waves.shells[to - 1] + 1);
    harmonics = new double[Harmonics.count(lmax)][shells.length];
    double[] values = new double[harmonics.length];
    for (int i = 0; i < shells.length; i++) {
      int g = from + 2 * i;
      shells[i] = waves.shells[g] - waves.shells[from];
      for (int axis = 0; axis < 3; axis++) {
        places[axis][i] =
            2 * (waves.vectors.indices()[3 * g + axis] - waves.vectors.box().low()[axis]);
      }
      Harmonics.evaluate(lmax, waves.cartesian(g), values, 0);
      for (int lm = 0; lm < values.length; lm++) {
        harmonics[lm][i] = values[lm];
      }
    }
  }

  int count() {
    return shells.length;
  }

  /** Writes a value for each G, from a column that has one for each of the {@link #lengths}. */
  void expand(Matrix byLength, int column, double[] target) {
    double[] data = byLength.data();
    int start = byLength.index(0, column);
    for (int i = 0; i < shells.length; i++) {
      target[i] = data[start + shells[i]];
    }
  }

  /** The real and the imaginary parts of a field's coefficients. */
  double[][] partsOf(double[] coefficients) {
    double[][] parts = new double[2][count()];
    for (int i = 0; i < shells.length; i++) {
      parts[0][i] = coefficients[2 * first + 4 * i];
      parts[1][i] = coefficients[2 * first + 4 * i + 1];
    }
    return parts;
  }

  /** Writes these parts as the coefficients of −G, and their conjugates as those of G. */
  void writeOpposites(double[][] parts, double[] coefficients) {
    for (int i = 0, at = 2 * first; i < shells.length; i++, at += 4) {
      coefficients[at] = parts[0][i];
      coefficients[at + 1] = -parts[1][i];
      coefficients[at + 2] = parts[0][i];
      coefficients[at + 3] = parts[1][i];
    }
  }

  /**
   * Multiplies the parts of a number for each G by exp(i G · τ). The target may be the source.
   *
   * @param phases those of the waves' box at τ
   */
  void turn(double[][] phases, double[][] source, double[][] target) {
    double[] x = phases[0];
    double[] y = phases[1];
    double[] z = phases[2];
    int[] ofX = places[0];
    int[] ofY = places[1];
    int[] ofZ = places[2];
    double[] re = source[0];
    double[] im = source[1];
    double[] newRe = target[0];
    double[] newIm = target[1];
    for (int i = 0; i < ofX.length; i++) {
      int a = ofX[i];
      int b = ofY[i];
      int c = ofZ[i];
      double firstRe = x[a] * y[b] - x[a + 1] * y[b + 1];
      double firstIm = x[a] * y[b + 1] + x[a + 1] * y[b];
      double secondRe = z[c] * re[i] - z[c + 1] * im[i];
      double secondIm = z[c] * im[i] + z[c + 1] * re[i];
      newRe[i] = firstRe * secondRe - firstIm * secondIm;
      newIm[i] = firstRe * secondIm + firstIm * secondRe;
    }
  }
}
