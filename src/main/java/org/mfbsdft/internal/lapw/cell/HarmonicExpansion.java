package org.mfbsdft.internal.lapw.cell;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.math.Harmonics;

/**
 * A function Σ_lm f_lm(r) Y_lm in one sphere.
 *
 * @param points those of the radial mesh
 * @param values the radial functions f_lm, one after the other
 */
public record HarmonicExpansion(int points, double[] values) {
  /** Stands for a function that another rank holds. */
  public static final HarmonicExpansion ELSEWHERE = new HarmonicExpansion(1, new double[0]);

  public static HarmonicExpansion zero(int points, int lmax) {
    return new HarmonicExpansion(points, new double[points * Harmonics.count(lmax)]);
  }

  /** The number of harmonics. */
  public int harmonics() {
    return values.length / points;
  }

  /** Where a radial function begins in {@link #values}. */
  public int start(int lm) {
    return lm * points;
  }

  public double get(int lm, int point) {
    return values[start(lm) + point];
  }

  public void add(int lm, int point, double value) {
    values[start(lm) + point] += value;
  }

  /** The harmonics at the last radius. */
  public double[] onSurface() {
    return IntStream.range(0, harmonics()).mapToDouble(lm -> get(lm, points - 1)).toArray();
  }

  /** The mean over directions at each radius. */
  public double[] spherical() {
    return Doubles.scaled(Harmonics.Y00, Arrays.copyOf(values, points));
  }

  /** The same values, with a row for each radius and a column for each harmonic. */
  public Matrix matrix() {
    return Matrix.real(points, values);
  }

  /** The inverse of {@link #matrix}. */
  public static HarmonicExpansion of(Matrix matrix) {
    return new HarmonicExpansion(matrix.rows(), matrix.data());
  }

  /** This function plus a multiple of another that has no more harmonics. */
  public HarmonicExpansion plus(double factor, HarmonicExpansion other) {
    double[] sum = values.clone();
    Doubles.add(factor, other.values, sum);
    return new HarmonicExpansion(points, sum);
  }
}
