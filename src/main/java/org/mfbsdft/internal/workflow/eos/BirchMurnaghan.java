package org.mfbsdft.internal.workflow.eos;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * The third-order Birch-Murnaghan equation of state, in any consistent units. With the strain s =
 * (V₀/V)^(2/3) − 1 it is E = E₀ + (9 V₀ B₀ / 16) (2 s² + (B₁ − 4) s³).
 *
 * @param energy E₀, the least energy
 * @param volume V₀, where it is reached
 * @param bulkModulus B₀, energy per volume
 * @param pressureDerivative B₁ = dB/dP
 */
public record BirchMurnaghan(
    double energy, double volume, double bulkModulus, double pressureDerivative) {

  /**
   * The least-squares fit to four or more points, or nothing if the curve has no minimum. The
   * equation is a cubic in V^(−2/3), so the fit is linear and needs no first guess.
   */
  public static Optional<BirchMurnaghan> fit(double[] volumes, double[] energies) {
    double middle = Arrays.stream(volumes).average().orElseThrow();
    double[][] powers = new double[volumes.length][];
    for (int i = 0; i < volumes.length; i++) {
      double x = Math.pow(middle / volumes[i], 2.0 / 3) - 1;
      powers[i] = new double[] {1, x, x * x, x * x * x};
    }
    // Total energies are huge beside their differences.
    double offset = energies[0];
    double[] c =
        new QRDecomposition(MatrixUtils.createRealMatrix(powers))
            .getSolver()
            .solve(MatrixUtils.createRealVector(energies).mapSubtract(offset))
            .toArray();
    // The cubic's second derivative at its minimum is twice this root.
    double root = Math.sqrt(c[2] * c[2] - 3 * c[1] * c[3]);
    double x = -c[1] / (c[2] + root);
    if (!(root > 0 && Double.isFinite(x) && x > -1)) {
      return Optional.empty();
    }
    double volume = middle * Math.pow(1 + x, -1.5);
    return Optional.of(
        new BirchMurnaghan(
            offset + new PolynomialFunction(c).value(x),
            volume,
            8 * root * (1 + x) * (1 + x) / (9 * volume),
            4 + 2 * c[3] * (1 + x) / root));
  }

  /** The energy at a volume. */
  public double at(double v) {
    double s = Math.pow(volume / v, 2.0 / 3) - 1;
    return energy + 9 * volume * bulkModulus / 16 * s * s * (2 + (pressureDerivative - 4) * s);
  }
}
