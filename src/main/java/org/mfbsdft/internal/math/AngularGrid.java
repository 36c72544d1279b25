package org.mfbsdft.internal.math;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;

/**
 * A quadrature on the unit sphere: Gauss-Legendre rings in cos θ, each with the same even steps in
 * φ. The points of one ring follow each other.
 */
public record AngularGrid(List<Vec3> directions, double[] weights, int ringSize) {
  /** The smallest such grid, symmetric under inversion, that integrates all Y_lm up to a degree. */
  public static AngularGrid exactTo(int degree) {
    int rings = degree / 2 + 1;
    int ringSize = 2 * rings;

    List<Vec3> directions = new ArrayList<>();
    double[] weights = new double[rings * ringSize];
    Pair<double[], double[]> gauss = new LegendreRuleFactory().getRule(rings);
    for (int ring = 0; ring < rings; ring++) {
      double z = gauss.getFirst()[ring];
      double sin = Math.sqrt(1 - z * z);
      for (int j = 0; j < ringSize; j++) {
        double phi = 2 * Math.PI * (j + 0.5) / ringSize;
        weights[directions.size()] = 2 * Math.PI * gauss.getSecond()[ring] / ringSize;
        directions.add(new Vec3(sin * Math.cos(phi), sin * Math.sin(phi), z));
      }
    }
    return new AngularGrid(List.copyOf(directions), weights, ringSize);
  }

  public int size() {
    return weights.length;
  }

  /** ∂Y_lm/∂θ at every point, laid out as {@link Harmonics#table}. */
  public double[] polarSlopes(int lmax) {
    double[] values = Harmonics.table(lmax, directions);
    double[] slopes = new double[values.length];
    for (int point = 0; point < size(); point++) {
      int at = point * Harmonics.count(lmax);
      double z = directions.get(point).z();
      for (int l = 1; l <= lmax; l++) {
        for (int m = -l; m <= l; m++) {
          double lower =
              Math.abs(m) == l
                  ? 0
                  : Math.sqrt((2 * l + 1.0) * (l * l - m * m) / (2 * l - 1))
                      * values[at + Harmonics.index(l - 1, m)];
          int index = at + Harmonics.index(l, m);
          slopes[index] = (l * z * values[index] - lower) / Math.sqrt(1 - z * z);
        }
      }
    }
    return slopes;
  }

  /** (∂Y_lm/∂φ)/sin θ at every point, laid out as {@link Harmonics#table}. */
  public double[] azimuthalSlopes(int lmax) {
    double[] values = Harmonics.table(lmax, directions);
    double[] slopes = new double[values.length];
    for (int point = 0; point < size(); point++) {
      int at = point * Harmonics.count(lmax);
      double z = directions.get(point).z();
      for (int l = 1; l <= lmax; l++) {
        for (int m = -l; m <= l; m++) {
          slopes[at + Harmonics.index(l, m)] =
              -m * values[at + Harmonics.index(l, -m)] / Math.sqrt(1 - z * z);
        }
      }
    }
    return slopes;
  }
}
