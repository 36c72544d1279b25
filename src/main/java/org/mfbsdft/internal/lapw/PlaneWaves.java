package org.mfbsdft.internal.lapw;

import java.util.Arrays;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Vec3;

/**
 * The plane waves of fields, f(r) = Σ_G f(G) exp(i G · r).
 *
 * <p>They are ordered by length: G = 0, then pairs G, −G. Coefficients are complex numbers in that
 * order. A potential has all of them, and a density only those up to twice the basis's cut-off.
 */
final class PlaneWaves {
  private static final int INDEX_BITS = 25;

  final WaveVectors vectors;
  final int densityCount;

  /**
   * The box of a potential's coefficients, and the grid on which functions of the density are
   * taken.
   */
  final Box potentialBox;

  /**
   * The box of a density's coefficients, and the grid on which products of two states are exact.
   */
  final Box densityBox;

  /** The distinct lengths of G, and which of them each G has. */
  final double[] shellLengths;

  final int[] shells;

  private final Lattice reciprocal;
  private final int[] potentialPlaces;
  private final int[] densityPlaces;
  private final Stars stars;

  PlaneWaves(Geometry geometry, BasisPlan plan) {
    Lattice lattice = geometry.lattice();
    reciprocal = lattice.reciprocal();
    vectors =
        sorted(WaveVectors.within(lattice, Vec3.ZERO, plan.densityCutoff()), plan.densityCutoff());
    shells = new int[count()];
    double[] lengths = new double[count()];
    int shell = 0;
    int dense = 1;
    for (int g = 1; g < count(); g += 2) {
      double length = cartesian(g).norm();
      if (length > lengths[shell] + 1e-9) {
        lengths[++shell] = length;
      }
      shells[g] = shell;
      shells[g + 1] = shell;
      dense = lengths[shell] <= 2 * plan.planeWaveCutoff() + 2e-9 ? g + 2 : dense;
    }
    shellLengths = Arrays.copyOf(lengths, shell + 1);
    densityCount = dense;
    potentialBox = Box.holding(lattice, plan.densityCutoff());
    densityBox = Box.holding(lattice, 2 * plan.planeWaveCutoff() + 4e-9);
    potentialPlaces = vectors.placesIn(potentialBox);
    densityPlaces = vectors.placesIn(densityBox);
    stars = new Stars(vectors, geometry.operations());
  }

  int count() {
    return vectors.count();
  }

  Vec3 cartesian(int g) {
    return reciprocal.cartesian(vectors.fractional(g));
  }

  double length(int g) {
    return shellLengths[shells[g]];
  }

  /** The coefficients of a density, laid out in {@link #densityBox}. */
  double[] inDensityBox(double[] coefficients) {
    return WaveVectors.scatter(coefficients, densityPlaces, densityBox);
  }

  /** The values of a density or a potential on a grid. */
  double[] toGrid(double[] coefficients, Box grid) {
    return coefficients.length == 2 * densityCount
        ? Fourier.toGrid(inDensityBox(coefficients), densityBox, grid)
        : Fourier.toGrid(
            WaveVectors.scatter(coefficients, potentialPlaces, potentialBox), potentialBox, grid);
  }

  /** The coefficients that a density has, from values on a grid. */
  double[] densityFrom(double[] values, Box grid) {
    return gather(Fourier.toBox(values, grid, densityBox), densityPlaces, densityCount);
  }

  /** The coefficients that a potential has, from values on the potential's grid. */
  double[] potentialFrom(double[] values) {
    return gather(Fourier.toBox(values, potentialBox, potentialBox), potentialPlaces, count());
  }

  /** The coefficients of the derivative along a Cartesian axis. */
  double[] derivative(double[] coefficients, int axis) {
    double[] derivative = new double[coefficients.length];
    Vec3 direction = reciprocal.vectors().transpose().row(axis);
    for (int g = 0; g < coefficients.length / 2; g++) {
      double component = direction.dot(vectors.fractional(g));
      derivative[2 * g] = -component * coefficients[2 * g + 1];
      derivative[2 * g + 1] = component * coefficients[2 * g];
    }
    return derivative;
  }

  /** The average over all operations of the crystal. */
  double[] symmetrised(double[] coefficients) {
    return stars.symmetrised(coefficients);
  }

  private static double[] gather(double[] box, int[] places, int count) {
    double[] coefficients = new double[2 * count];
    for (int g = 0; g < count; g++) {
      coefficients[2 * g] = box[2 * places[g]];
      coefficients[2 * g + 1] = box[2 * places[g] + 1];
    }
    return coefficients;
  }

  /** In the order of their box, the second half of the vectors has one of each pair G, −G. */
  private WaveVectors sorted(WaveVectors all, double cutoff) {
    int half = all.count() / 2;
    long[] keys = new long[half];
    for (int i = 0; i < half; i++) {
      double share = reciprocal.cartesian(all.fractional(half + 1 + i)).norm() / cutoff;
      keys[i] = ((long) Math.scalb(share, 62 - INDEX_BITS) << INDEX_BITS) | i;
    }
    Arrays.sort(keys);
    int[] indices = new int[3 * all.count()];
    for (int i = 0; i < half; i++) {
      int from = half + 1 + (int) (keys[i] & ((1L << INDEX_BITS) - 1));
      for (int axis = 0; axis < 3; axis++) {
        indices[3 * (2 * i + 1) + axis] = all.indices()[3 * from + axis];
        indices[3 * (2 * i + 2) + axis] = -all.indices()[3 * from + axis];
      }
    }
    return new WaveVectors(indices, all.box());
  }
}
