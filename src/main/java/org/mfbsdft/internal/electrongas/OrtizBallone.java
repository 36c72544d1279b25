package org.mfbsdft.internal.electrongas;

import org.mfbsdft.internal.core.Packaged;

/**
 * The fit of Ortiz and Ballone to their Monte Carlo momentum distribution, for comparison only.
 * Phys. Rev. B 50, 1391, with the erratum in Phys. Rev. B 56, 9970.
 */
public record OrtizBallone(double c0, double c2, double c3, double c4, double c8, double c10) {
  /** The fit at one of the published r_s: 0.8, 1, 2, 3, 5, 8 or 10. */
  public static OrtizBallone of(double rs) {
    return Packaged.rows(OrtizBallone.class, "ortiz-ballone.csv").stream()
        .skip(1)
        .map(cells -> cells.stream().mapToDouble(Double::parseDouble).toArray())
        .filter(row -> row[0] == rs)
        .map(row -> new OrtizBallone(row[1], row[2], row[3], row[4], row[5], row[6]))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No fit at r_s = " + rs));
  }

  /** The occupation at κ = k/kF. */
  public double at(double kappa) {
    double square = kappa * kappa;
    return kappa < 1
        ? c0 + square * (c2 + kappa * c3 + square * c4)
        : (c8 + c10 / square) / Math.pow(square, 4);
  }
}
