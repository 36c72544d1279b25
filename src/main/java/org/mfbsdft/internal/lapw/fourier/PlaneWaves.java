package org.mfbsdft.internal.lapw.fourier;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The plane waves of fields, f(r) = Σ_G f(G) exp(i G · r).
 *
 * <p>They are ordered by length: G = 0, then pairs G, −G. Coefficients are complex numbers in that
 * order. A potential has all of them, and a density only those up to twice the basis's cut-off.
 */
public final class PlaneWaves {
  /** A long wave has a smaller G, 1/Bohr. It does not resolve a sphere. */
  public static final double LONG_CUTOFF = 1.8;

  private static final int INDEX_BITS = 25;

  public final WaveVectors vectors;
  public final int densityCount;

  /** The greatest G of a potential, and of a density, before any strain. */
  public final double longest;

  public final double longestOfDensity;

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
  private final Map<Cutoff, WaveSheets> sheets = new EnumMap<>(Cutoff.class);
  private final int[] densityPlaces;
  private final Stars stars;

  /** Where a list of coefficients ends. */
  public enum Cutoff {
    LONG,
    DENSITY,
    POTENTIAL
  }

  /** Takes the values of some fields on a plane to those of others. It may overwrite the first. */
  public interface PlaneFunction {
    double[][] apply(int plane, double[][] values);
  }

  public PlaneWaves(Lattice lattice, List<SymmetryOperation> operations, BasisPlan plan) {
    reciprocal = lattice.reciprocal();
    vectors =
        sorted(WaveVectors.within(lattice, Vec3.ZERO, plan.densityCutoff()), plan.densityCutoff());
    shells = new int[count()];
    shellLengths = findShells();
    int dense = 1;
    while (dense < count() && length(dense) <= 2 * plan.planeWaveCutoff() + 2e-9) {
      dense++;
    }
    densityCount = dense;
    longest = length(count() - 1);
    longestOfDensity = length(dense - 1);
    potentialBox = Box.holding(lattice, plan.densityCutoff());
    densityBox = Box.holding(lattice, 2 * plan.planeWaveCutoff() + 4e-9);
    densityPlaces = vectors.range(0, dense).placesIn(densityBox);
    int few = 1;
    while (few < dense && length(few) < LONG_CUTOFF) {
      few++;
    }
    sheets.put(Cutoff.LONG, WaveSheets.of(vectors, few));
    sheets.put(Cutoff.DENSITY, WaveSheets.of(vectors, dense));
    sheets.put(Cutoff.POTENTIAL, WaveSheets.of(vectors, count()));
    stars = new Stars(vectors, operations);
  }

  /** The same whole-number G, in the same order, in a slightly strained lattice. */
  public PlaneWaves(PlaneWaves other, Lattice strained) {
    reciprocal = strained.reciprocal();
    vectors = other.vectors;
    shells = new int[count()];
    shellLengths = findShells();
    densityCount = other.densityCount;
    longest = other.longest;
    longestOfDensity = other.longestOfDensity;
    potentialBox = other.potentialBox;
    densityBox = other.densityBox;
    densityPlaces = other.densityPlaces;
    sheets.putAll(other.sheets);
    stars = other.stars;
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

  /** The values of a density or a potential on a grid. Each rank finds them all. */
  public double[] toGrid(double[] coefficients, Box grid, Team team) {
    Slab slab = Slab.whole(grid);
    double[] values = new double[grid.count()];
    try (Arena arena = Scratch.open()) {
      RealFourier field = onPlanes(arena, coefficients, slab, team);
      team.each(slab.planes(), p -> field.readPlane(p, values, p * slab.area()));
    }
    return values;
  }

  /** The coefficients that a density has, from values on the density's grid. Collective. */
  public double[] densityFrom(double[] values, Team team) {
    int area = Slab.whole(densityBox).area();
    PlaneFunction cut =
        (plane, _) -> new double[][] {Arrays.copyOfRange(values, plane * area, (plane + 1) * area)};
    return throughGrid(List.of(), densityBox, cut, 1, Cutoff.DENSITY, team)[0];
  }

  /**
   * Puts fields on a grid, applies a function there, and returns the coefficients of its results.
   * Each rank takes its {@link Slab#own} planes. Collective.
   */
  public double[][] throughGrid(
      List<double[]> fields,
      Box grid,
      PlaneFunction function,
      int results,
      Cutoff cutoff,
      Team team) {
    double[][] found = throughGrid(fields, grid, function, results, sheets(cutoff), team);
    team.each(results, r -> addOpposites(found[r]));
    return found;
  }

  /** The same for any list of waves. Those with h &lt; 0 are left zero. Collective. */
  public double[][] throughGrid(
      List<double[]> fields,
      Box grid,
      PlaneFunction function,
      int results,
      WaveSheets wanted,
      Team team) {
    Slab slab = Slab.own(grid, team);
    double[][] found =
        team.map(results, _ -> new double[2 * wanted.count()]).toArray(double[][]::new);
    try (Arena arena = Scratch.open()) {
      List<RealFourier> given =
          fields.stream().map(field -> onPlanes(arena, field, slab, team)).toList();
      List<RealFourier> made =
          Stream.generate(() -> new RealFourier(arena, wanted.highest(), slab))
              .limit(results)
              .toList();
      team.eachRun(
          slab.planes(),
          (from, to) -> {
            double[][] values = new double[given.size()][slab.area()];
            for (int p = from; p < to; p++) {
              for (int f = 0; f < values.length; f++) {
                given.get(f).readPlane(p, values[f], 0);
              }
              double[][] outcome = function.apply(slab.firstPlane() + p, values.clone());
              for (int r = 0; r < results; r++) {
                made.get(r).setPlane(p, outcome[r]);
              }
            }
          });
      team.each(
          wanted.places().length,
          k -> {
            for (int r = 0; r < results; r++) {
              made.get(r).readSheet(k, wanted.places()[k], found[r]);
            }
          });
    }
    Arrays.stream(found).forEach(team::total);
    return found;
  }

  /** Gives the waves with h &lt; 0 the conjugates of their opposites' coefficients. */
  public void addOpposites(double[] coefficients) {
    int[] indices = vectors.indices();
    for (int g = 1; g < coefficients.length / 2; g += 2) {
      int known = indices[3 * g] < 0 ? g + 1 : g;
      int other = 2 * g + 1 - known;
      coefficients[2 * other] = coefficients[2 * known];
      coefficients[2 * other + 1] = -coefficients[2 * known + 1];
    }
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

  /** Those of the divergence of a vector field. */
  public double[] divergence(List<double[]> vector) {
    double[] sum = derivative(vector.getFirst(), 0);
    Doubles.add(1, derivative(vector.get(1), 1), sum);
    Doubles.add(1, derivative(vector.get(2), 2), sum);
    return sum;
  }

  /** Replaces a field's coefficients by their average over all operations, and returns them. */
  public double[] symmetrised(double[] coefficients) {
    stars.symmetrise(coefficients);
    return coefficients;
  }

  /** That at which some coefficients end. */
  public Cutoff cutoffOf(double[] coefficients) {
    int count = coefficients.length / 2;
    return count == densityCount
        ? Cutoff.DENSITY
        : count < densityCount ? Cutoff.LONG : Cutoff.POTENTIAL;
  }

  /** The grid of a density or a potential. */
  public Box box(Cutoff cutoff) {
    return cutoff == Cutoff.POTENTIAL ? potentialBox : densityBox;
  }

  public WaveSheets sheets(Cutoff cutoff) {
    return Objects.requireNonNull(sheets.get(cutoff));
  }

  /** Fills {@link #shells}, and returns their lengths. */
  private double[] findShells() {
    double[] lengths = new double[count()];
    int shell = 0;
    for (int g = 1; g < count(); g += 2) {
      double length = cartesian(g).norm();
      if (Math.abs(length - lengths[shell]) > 1e-11) {
        lengths[++shell] = length;
      }
      shells[g] = shell;
      shells[g + 1] = shell;
    }
    return Arrays.copyOf(lengths, shell + 1);
  }

  private RealFourier onPlanes(Arena arena, double[] coefficients, Slab slab, Team team) {
    WaveSheets own = sheets(cutoffOf(coefficients));
    RealFourier field = new RealFourier(arena, own.highest(), slab);
    team.each(own.places().length, k -> field.setSheet(k, own.places()[k], coefficients));
    return field;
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
