package org.mfbsdft.internal.math;

import java.util.ArrayList;
import java.util.List;

/** The integrals ∫ Y_lm Y_l′m′ Y_LM dΩ of real harmonics that do not vanish. */
public final class Gaunt {
  /** One integral, for given l and l′: the offsets l + m and l′ + m′, and the index of LM. */
  public record Term(int left, int right, int harmonic, double value) {}

  private final int lmax;
  private final List<Term[]> terms = new ArrayList<>();

  /** Tabulates l and l′ up to lmax, and L up to lmaxField. */
  public Gaunt(int lmax, int lmaxField) {
    this.lmax = lmax;
    int top = Math.max(lmax, lmaxField);
    AngularGrid grid = AngularGrid.exactTo(2 * lmax + lmaxField);
    int rings = grid.size() / grid.ringSize();
    // At φ = 0, Y_l|m| is the factor in θ of both signs of m.
    List<Vec3> meridian = new ArrayList<>();
    double[] ringWeights = new double[rings];
    for (int ring = 0; ring < rings; ring++) {
      double z = grid.directions().get(ring * grid.ringSize()).z();
      meridian.add(new Vec3(Math.sqrt(1 - z * z), 0, z));
      ringWeights[ring] = grid.weights()[ring * grid.ringSize()] * grid.ringSize();
    }
    double[] polar = Harmonics.table(top, meridian);
    for (int l = 0; l <= lmax; l++) {
      for (int other = 0; other <= lmax; other++) {
        terms.add(tabulate(l, other, lmaxField, polar, ringWeights).toArray(Term[]::new));
      }
    }
  }

  /** Not a copy. */
  public Term[] of(int l, int other) {
    return terms.get(l * (lmax + 1) + other);
  }

  private static List<Term> tabulate(
      int l, int other, int lmaxField, double[] polar, double[] ringWeights) {
    List<Term> found = new ArrayList<>();
    int stride = polar.length / ringWeights.length;
    for (int m = -l; m <= l; m++) {
      for (int n = -other; n <= other; n++) {
        int sign = (m < 0) == (n < 0) ? 1 : -1;
        int sum = Math.abs(m) + Math.abs(n);
        int difference = Math.abs(Math.abs(m) - Math.abs(n));
        for (int order = difference; order <= sum; order += Math.max(1, sum - difference)) {
          double azimuthal = meanOverPhi(m, n, sign * order);
          for (int big = Math.abs(l - other); big <= Math.min(l + other, lmaxField); big += 2) {
            if (order > big || azimuthal == 0) {
              continue;
            }
            double value = 0;
            for (int ring = 0; ring < ringWeights.length; ring++) {
              int at = ring * stride;
              value +=
                  ringWeights[ring]
                      * polar[at + Harmonics.index(l, Math.abs(m))]
                      * polar[at + Harmonics.index(other, Math.abs(n))]
                      * polar[at + Harmonics.index(big, order)];
            }
            found.add(
                new Term(l + m, other + n, Harmonics.index(big, sign * order), value * azimuthal));
          }
        }
      }
    }
    return found;
  }

  /** The mean of a product of three factors, each cos mφ for m ≥ 0 and sin |m|φ for m < 0. */
  private static double meanOverPhi(int first, int second, int third) {
    int sines = (first < 0 ? 1 : 0) + (second < 0 ? 1 : 0) + (third < 0 ? 1 : 0);
    if (sines % 2 == 1) {
      return 0;
    }
    // Write each factor as two exponentials; those whose frequencies cancel survive.
    int total = 0;
    for (int a = -1; a <= 1; a += 2) {
      for (int b = -1; b <= 1; b += 2) {
        for (int c = -1; c <= 1; c += 2) {
          if (a * Math.abs(first) + b * Math.abs(second) + c * Math.abs(third) == 0) {
            total += (first < 0 ? a : 1) * (second < 0 ? b : 1) * (third < 0 ? c : 1);
          }
        }
      }
    }
    return (sines == 2 ? -total : total) / 8.0;
  }
}
