package org.mfbsdft.internal.lapw.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.SphereGrid;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Matrix;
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

  private DensityFunctions() {}

  /** Several functions of the density at one point. */
  public interface Pointwise {
    void evaluate(double density, double[] results);
  }

  /** The least and the greatest value of a density. */
  public record Range(double least, double greatest) {}

  /** The fields of count functions of the density. Collective. */
  public static List<Field> of(
      FieldSpace space, Field density, int count, Pointwise functions, Team team) {
    return through(
        space, List.of(density), count, values -> apply(values[0], count, functions), team);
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
    List<List<HarmonicExpansion>> bySite =
        team.share(
            space.sites().size(),
            s -> {
              SphereGrid.Table grid = space.sites().get(s).grid().values();
              int radii = space.sites().get(s).mesh().size();
              double[][] values =
                  fields.stream()
                      .map(field -> grid.onPoints(field.sphere(s).matrix()).data())
                      .toArray(double[][]::new);
              return Arrays.stream(function.apply(values))
                  .map(result -> HarmonicExpansion.of(grid.toHarmonics(Matrix.real(radii, result))))
                  .toList();
            });
    return team.map(
        count,
        f ->
            new Field(
                bySite.stream().map(site -> site.get(f)).toList(), waves.symmetrised(between[f])));
  }

  /** The range of a density over the grids. Collective. */
  public static Range range(FieldSpace space, Field density, Team team) {
    PlaneWaves waves = space.waves();
    double[] values = waves.toGrid(density.waves(), waves.potentialBox, team);
    double[] step = waves.toGrid(space.interstitial().step, waves.potentialBox, team);
    List<Range> ranges =
        new ArrayList<>(
            team.share(
                space.sites().size(),
                s ->
                    range(
                        Arrays.stream(
                            space
                                .sites()
                                .get(s)
                                .grid()
                                .values()
                                .onPoints(density.sphere(s).matrix())
                                .data()))));
    ranges.add(
        range(
            IntStream.range(0, values.length)
                .filter(i -> step[i] > 0.5)
                .mapToDouble(i -> values[i])));
    return new Range(
        Math.max(FLOOR, ranges.stream().mapToDouble(Range::least).min().orElseThrow()),
        ranges.stream().mapToDouble(Range::greatest).max().orElseThrow());
  }

  private static Range range(DoubleStream values) {
    DoubleSummaryStatistics statistics = values.summaryStatistics();
    return new Range(statistics.getMin(), statistics.getMax());
  }

  public static double guarded(double density) {
    return Math.sqrt(density * density + FLOOR * FLOOR);
  }

  private static double[][] apply(double[] values, int count, Pointwise functions) {
    double[][] results = new double[count][values.length];
    double[] point = new double[Math.max(count, 3)];
    for (int i = 0; i < values.length; i++) {
      functions.evaluate(guarded(values[i]), point);
      for (int f = 0; f < count; f++) {
        results[f][i] = point[f];
      }
    }
    return results;
  }
}
