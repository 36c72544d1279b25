package org.mfbsdft.internal.scf.method;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.mfbsdft.internal.scf.mesh.MeshBands;

/**
 * The energy window t(ε) = ½ erfc((ε − E_w)/σ) within which bands couple to each other. Hartree.
 */
public record Window(double centre, double width) {
  /** This many widths above the centre, t is below 4e-7 and counts as zero. */
  private static final double HALF_SPAN = 3.5;

  /** Brent's method takes about a dozen, and at worst the square of bisection's. */
  private static final int MOST_STEPS = 2000;

  /** The window that holds a number of states per cell, among the bands from the first given. */
  static Window holding(double states, MeshBands bands, int first, double width) {
    DoubleUnaryOperator excess = centre -> new Window(centre, width).states(bands, first) - states;
    double low = bands.lowest(first) - HALF_SPAN * width;
    double high = bands.highest(bands.count() - 1) + HALF_SPAN * width;
    // If the count is reached in a wide gap, take the middle of the range that holds it.
    double slack = 1e-5;
    double below = root(centre -> excess.applyAsDouble(centre) + slack, low, high);
    double above = root(centre -> excess.applyAsDouble(centre) - slack, low, high);
    return new Window((below + above) / 2, width);
  }

  /** The top of the range, if the bands are too few for the count. */
  private static double root(DoubleUnaryOperator rising, double low, double high) {
    if (rising.applyAsDouble(high) <= 0) {
      return high;
    } else if (rising.applyAsDouble(low) >= 0) {
      return low;
    }
    return new BrentSolver(1e-15, 1e-12, 0).solve(MOST_STEPS, rising::applyAsDouble, low, high);
  }

  private double states(MeshBands bands, int first) {
    double sum = 0;
    for (int k = 0; k < bands.weights().length; k++) {
      for (int n = first; n < bands.count(); n++) {
        sum += bands.weights()[k] * coupling(bands.energies()[k][n]);
      }
    }
    return sum;
  }

  double coupling(double energy) {
    double x = (energy - centre) / width;
    return x < -HALF_SPAN ? 1 : x > HALF_SPAN ? 0 : Erf.erfc(x) / 2;
  }

  /** The energy above which no band couples. */
  double top() {
    return centre + HALF_SPAN * width;
  }
}
