package org.mfbsdft.internal.lapw.fourier;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The plane waves of fields, f(r) = Σ_G f(G) exp(i G · r).
 *
 * <p>They are ordered by length: G = 0, then pairs G, −G. Coefficients are complex numbers in that
 * order. A potential has all of them, and a density only those up to twice the basis's cut-off.
 */
public final class PlaneWaves {
  private static final int INDEX_BITS = 25;

  public final WaveVectors vectors;
  public final int densityCount;

  /**
   * The box of a potential's coefficients, and the grid on which functions of the density are
   * taken.
   */
  public final Box potentialBox;

  /**
   * The box of a density's coefficients, and the grid on which products of two states are exact.
   */
  public final Box densityBox;

  /** The distinct lengths of G, and which of them each G has. */
  public final double[] shellLengths;

  public final int[] shells;

  private final Lattice reciprocal;
  private final int[] potentialPlaces;
  private final int[] densityPlaces;
  private final Stars stars;

  /** The cut-off at which the results of a {@link SlabFunction} end. */
  public enum Cutoff {
    DENSITY,
    POTENTIAL
  }

  /** Takes the values of some fields on a slab to those of others. It may overwrite the first. */
  public interface SlabFunction {
    double[][] apply(Slab slab, double[][] values);
  }

  public PlaneWaves(Lattice lattice, List<SymmetryOperation> operations, BasisPlan plan) {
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
    stars = new Stars(vectors, operations);
  }

  public int count() {
    return vectors.count();
  }

  public Vec3 cartesian(int g) {
    return reciprocal.cartesian(vectors.fractional(g));
  }

  public double length(int g) {
    return shellLengths[shells[g]];
  }

  /** The coefficients of a density, laid out in {@link #densityBox}. */
  public double[] inDensityBox(double[] coefficients) {
    return WaveVectors.scatter(coefficients, densityPlaces, densityBox);
  }

  /** The values of a density or a potential on a grid. Collective. */
  public double[] toGrid(double[] coefficients, Box grid, Team team) {
    Cutoff cutoff = cutoffOf(coefficients);
    return RealFourier.values(coefficients, places(cutoff), box(cutoff), grid, team);
  }

  /** The values of a density or a potential on a slab. */
  public double[] values(double[] coefficients, Slab slab) {
    Cutoff cutoff = cutoffOf(coefficients);
    return RealFourier.values(coefficients, places(cutoff), box(cutoff), slab);
  }

  /** The coefficients that a density has, from values on the density's grid. Collective. */
  public double[] densityFrom(double[] values, Team team) {
    SlabFunction cut =
        (slab, _) ->
            new double[][] {Arrays.copyOfRange(values, slab.start(), slab.start() + slab.count())};
    return throughGrid(List.of(), densityBox, cut, 1, Cutoff.DENSITY, team)[0];
  }

  /**
   * Puts fields on a grid, applies a function there, and returns the coefficients of its results.
   * No worker holds more than a slab. Collective.
   */
  public double[][] throughGrid(
      List<double[]> fields,
      Box grid,
      SlabFunction function,
      int results,
      Cutoff cutoff,
      Team team) {
    List<Slab> slabs = Slab.of(grid, team.workers());
    return team.sum(
        slabs.size(),
        results,
        2 * (cutoff == Cutoff.DENSITY ? densityCount : count()),
        (sums, i) -> {
          Slab slab = slabs.get(i);
          double[][] values =
              fields.stream().map(field -> values(field, slab)).toArray(double[][]::new);
          values = function.apply(slab, values);
          for (int r = 0; r < results; r++) {
            RealFourier.addCoefficients(values[r], slab, box(cutoff), places(cutoff), sums[r]);
          }
        });
  }

  /** The coefficients of the derivative along a Cartesian axis. */
  public double[] derivative(double[] coefficients, int axis) {
    double[] derivative = new double[coefficients.length];
    Vec3 direction = reciprocal.vectors().transpose().row(axis);
    for (int g = 0; g < coefficients.length / 2; g++) {
      double component = direction.dot(vectors.fractional(g));
      derivative[2 * g] = -component * coefficients[2 * g + 1];
      derivative[2 * g + 1] = component * coefficients[2 * g];
    }
    return derivative;
  }

  /** The cell's mean of potential · ∇ charge, which is the force on that charge over Ω. */
  public Vec3 pull(double[] charge, double[] potential) {
    return reciprocal.cartesian(vectors.slope(charge, potential));
  }

  /** The average over all operations of the crystal. */
  public double[] symmetrised(double[] coefficients) {
    return stars.symmetrised(coefficients);
  }

  private Cutoff cutoffOf(double[] coefficients) {
    return coefficients.length == 2 * densityCount ? Cutoff.DENSITY : Cutoff.POTENTIAL;
  }

  public Box box(Cutoff cutoff) {
    return cutoff == Cutoff.DENSITY ? densityBox : potentialBox;
  }

  private int[] places(Cutoff cutoff) {
    return cutoff == Cutoff.DENSITY ? densityPlaces : potentialPlaces;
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
