package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Flat;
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
      Cell cell, Field density, int count, Pointwise functions, Team team) {
    int sites = cell.sites.size();
    double[][] parts =
        team.share(
            sites + 1,
            task -> {
              if (task == 0) {
                double[] values = cell.waves.toGrid(density.waves(), cell.waves.potentialBox);
                return apply(
                    values,
                    count,
                    functions,
                    result -> cell.waves.symmetrised(cell.waves.potentialFrom(result)));
              }
              SphereGrid.Table grid = cell.sphereGrids.get(task - 1).values();
              return apply(
                  grid.onPoints(density.spheres()[task - 1]), count, functions, grid::toHarmonics);
            });
    return fields(parts, count);
  }

  /** The range of a density over the grids. */
  public static Range range(Cell cell, Field density) {
    double[] values = cell.waves.toGrid(density.waves(), cell.waves.potentialBox);
    double[] step = cell.waves.toGrid(cell.interstitial.step, cell.waves.potentialBox);
    List<double[]> parts = new ArrayList<>();
    parts.add(
        IntStream.range(0, values.length)
            .filter(i -> step[i] > 0.5)
            .mapToDouble(i -> values[i])
            .toArray());
    for (int s = 0; s < cell.sites.size(); s++) {
      parts.add(cell.sphereGrids.get(s).values().onPoints(density.spheres()[s]));
    }
    double[] all = Flat.join(parts);
    return new Range(
        Math.max(FLOOR, Arrays.stream(all).min().orElseThrow()),
        Arrays.stream(all).max().orElseThrow());
  }

  static double guarded(double density) {
    return Math.sqrt(density * density + FLOOR * FLOOR);
  }

  /** Sorts the parts, first the plane waves and then each site, each with count fields in a row. */
  static List<Field> fields(double[][] parts, int count) {
    List<Field> fields = new ArrayList<>();
    for (int f = 0; f < count; f++) {
      double[][] slices = new double[parts.length][];
      for (int part = 0; part < parts.length; part++) {
        int length = parts[part].length / count;
        slices[part] = Arrays.copyOfRange(parts[part], f * length, (f + 1) * length);
      }
      fields.add(new Field(Arrays.copyOfRange(slices, 1, slices.length), slices[0]));
    }
    return fields;
  }

  private static double[] apply(
      double[] values, int count, Pointwise functions, UnaryOperator<double[]> expand) {
    double[][] results = new double[count][values.length];
    double[] point = new double[Math.max(count, 3)];
    for (int i = 0; i < values.length; i++) {
      functions.evaluate(guarded(values[i]), point);
      for (int f = 0; f < count; f++) {
        results[f][i] = point[f];
      }
    }
    return Flat.join(Arrays.stream(results).map(expand).toList());
  }
}
