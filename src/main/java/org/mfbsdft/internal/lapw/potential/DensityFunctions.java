package org.mfbsdft.internal.lapw.potential;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.SphereGrid;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.Team;

/**
 * Local functions of the density, taken on angular grids in the spheres and a grid between them.
 */
public final class DensityFunctions {
  /**
   * Plane waves are unphysical inside the spheres and may go negative, as may any series where the
   * density is nearly zero. The density is taken as sqrt(ρ² + floor²), which is smooth.
   */
  private static final double FLOOR = 1e-9;

  /** Above this density the floor is lost in rounding. */
  private static final double DENSE = 0.1;

  /** A function is given the values at so many radii of a sphere at a time. */
  private static final int RADII = 16;

  private DensityFunctions() {}

  /** Several functions of the density at one point. */
  public interface Pointwise {
    void evaluate(double density, double[] results);

    /** The values of each of so many functions at many densities, which may be overwritten. */
    default double[][] evaluateAll(double[] densities, int count) {
      double[][] results = new double[count][densities.length];
      double[] point = new double[Math.max(count, 3)];
      for (int i = 0; i < densities.length; i++) {
        evaluate(densities[i], point);
        for (int f = 0; f < count; f++) {
          results[f][i] = point[f];
        }
      }
      return results;
    }
  }

  /** The least and the greatest value of a density. */
  public record Range(double least, double greatest) {
    private static final Range EMPTY =
        new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    private Range with(Range other) {
      return new Range(Math.min(least, other.least), Math.max(greatest, other.greatest));
    }
  }

  /** The fields of count functions of the density. Collective. */
  public static List<Field> of(
      FieldSpace space, Field density, int count, Pointwise functions, Team team) {
    return through(
        space,
        List.of(density),
        count,
        values -> functions.evaluateAll(guard(values[0]), count),
        team);
  }

  /** A field over a density, held between zero and a bound that it obeys. Collective. */
  public static Field quotient(
      FieldSpace space, Field field, Field density, double most, Team team) {
    UnaryOperator<double[][]> divide =
        values -> {
          Arrays.setAll(values[0], i -> Math.clamp(values[0][i] / guarded(values[1][i]), 0, most));
          return new double[][] {values[0]};
        };
    return through(space, List.of(field, density), 1, divide, team).getFirst();
  }

  /** The product of two fields. Collective. */
  static Field product(FieldSpace space, Field one, Field other, Team team) {
    UnaryOperator<double[][]> multiply =
        values -> {
          Doubles.multiply(values[0], values[1], values[0]);
          return new double[][] {values[0]};
        };
    return through(space, List.of(one, other), 1, multiply, team).getFirst();
  }

  /** Takes some fields to the grids, and the count results of a function there back. */
  static List<Field> through(
      FieldSpace space,
      List<Field> fields,
      int count,
      UnaryOperator<double[][]> function,
      Team team) {
    return through(space, fields, count, function, PlaneWaves.Cutoff.POTENTIAL, team);
  }

  /** The same on the grid of a cut-off, at which the results end too. */
  static List<Field> through(
      FieldSpace space,
      List<Field> fields,
      int count,
      UnaryOperator<double[][]> function,
      PlaneWaves.Cutoff cutoff,
      Team team) {
    PlaneWaves waves = space.waves();
    double[][] between =
        waves.throughGrid(
            fields.stream().map(Field::waves).toList(),
            waves.box(cutoff),
            (_, values) -> function.apply(values),
            count,
            cutoff,
            team);
    return Field.several(
        space.sites().size(),
        s ->
            inSphere(
                space.sites().get(s).grid().values(),
                fields.stream().map(field -> field.sphere(s)).toList(),
                count,
                function),
        team.map(count, f -> waves.symmetrised(between[f])),
        team);
  }

  private static List<HarmonicExpansion> inSphere(
      SphereGrid.Table grid,
      List<HarmonicExpansion> given,
      int count,
      UnaryOperator<double[][]> function) {
    int radii = given.getFirst().points();
    int directions = grid.synthesis().columns();
    try (Arena arena = Scratch.open()) {
      NativeMatrix synthesis = grid.synthesis().in(arena);
      // A column for each radius, so that near values follow each other. Results replace them.
      List<NativeMatrix> values = new ArrayList<>();
      for (HarmonicExpansion own : given) {
        values.add(
            Blas.product(arena, synthesis, Op.TRANSPOSE, own.matrix().in(arena), Op.TRANSPOSE));
      }
      while (values.size() < count) {
        values.add(synthesis.alike(arena, directions, radii));
      }
      double[][] some = new double[given.size()][0];
      for (int first = 0; first < radii; first += RADII) {
        int length = directions * Math.min(RADII, radii - first);
        for (int f = 0; f < some.length; f++) {
          some[f] = some[f].length == length ? some[f] : new double[length];
          values.get(f).read(0, first, some[f], 0, length);
        }
        double[][] results = function.apply(some.clone());
        for (int f = 0; f < count; f++) {
          values.get(f).write(0, first, results[f], 0, length);
        }
      }
      NativeMatrix analysis = grid.analysis().in(arena);
      return values.subList(0, count).stream()
          .map(
              own ->
                  HarmonicExpansion.of(
                      Blas.product(arena, own, Op.TRANSPOSE, analysis, Op.PLAIN).toHeap()))
          .toList();
    }
  }

  /** The range of a density over the grids. Collective. */
  public static Range range(FieldSpace space, Field density, Team team) {
    PlaneWaves waves = space.waves();
    List<Range> ranges = Collections.synchronizedList(new ArrayList<>());
    PlaneWaves.PlaneFunction between =
        (_, at) -> {
          ranges.add(range(at[0], i -> at[1][i] > 0.5));
          return at;
        };
    waves.throughGrid(
        List.of(density.waves(), space.interstitial().step),
        waves.potentialBox,
        between,
        0,
        PlaneWaves.Cutoff.DENSITY,
        team);
    ranges.addAll(
        team.keep(
            space.sites().size(),
            Range.EMPTY,
            s ->
                range(
                    space
                        .sites()
                        .get(s)
                        .grid()
                        .values()
                        .onPoints(density.sphere(s).matrix())
                        .data(),
                    _ -> true)));
    Range all =
        team.fromEach(ranges.stream().reduce(Range.EMPTY, Range::with)).stream()
            .reduce(Range.EMPTY, Range::with);
    return new Range(Math.max(FLOOR, all.least), all.greatest);
  }

  private static Range range(double[] values, IntPredicate counts) {
    double least = Range.EMPTY.least;
    double greatest = Range.EMPTY.greatest;
    for (int i = 0; i < values.length; i++) {
      if ((values[i] < least || values[i] > greatest) && counts.test(i)) {
        least = Math.min(least, values[i]);
        greatest = Math.max(greatest, values[i]);
      }
    }
    return new Range(least, greatest);
  }

  public static double guarded(double density) {
    return Math.sqrt(density * density + FLOOR * FLOOR);
  }

  private static double[] guard(double[] densities) {
    for (int i = 0; i < densities.length; i++) {
      if (densities[i] < DENSE) {
        densities[i] = guarded(densities[i]);
      }
    }
    return densities;
  }
}
