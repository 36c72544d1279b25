package org.mfbsdft.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * The spectral moments M^(0) … M^(2P−1) of N states, from the first moment and the central ones:
 *
 * <pre>
 * M^(I) = M^(I+) − Re Σ_{j=1..I} C(I, j) (−M1)^j M^(I−j),   Re A = (A + A†)/2.
 * </pre>
 */
public final class SpectralMoments {
  /** The γ of the paper's general third moment that the formula above has: no band narrowing. */
  public static final double ZERO_NARROWING = 3;

  private SpectralMoments() {}

  /**
   * The moments about an origin, in the basis in which M1 is diagonal.
   *
   * @param levels the eigenvalues of M1
   * @param roots R_I for I = 2 … 2P − 1, so that M^(I+) = (R_I)^I
   * @param gamma adds (γ − 3) Re(M1 M^(2+)) to M^(3+), with M1 measured from the levels' own zero
   */
  public static List<Matrix> of(double[] levels, double origin, List<Matrix> roots, double gamma) {
    int size = levels.length;
    double[] shifted = new double[size];
    Arrays.setAll(shifted, n -> levels[n] - origin);
    Numbers numbers = roots.getFirst().numbers();
    List<Matrix> moments = new ArrayList<>();
    moments.add(Matrix.identity(numbers, size));
    moments.add(Matrix.diagonal(numbers, shifted));
    Matrix second = power(roots.getFirst(), 2);
    for (int order = 2; order < roots.size() + 2; order++) {
      Matrix moment = order == 2 ? second : power(roots.get(order - 2), order);
      if (order == 3 && gamma != ZERO_NARROWING) {
        moment = moment.plus(gamma - ZERO_NARROWING, second.scaleColumns(levels));
      }
      double[] factors = new double[size];
      Arrays.fill(factors, 1);
      for (int j = 1; j <= order; j++) {
        for (int n = 0; n < size; n++) {
          factors[n] *= -shifted[n] * (order - j + 1) / j;
        }
        moment = moment.plus(-1, moments.get(order - j).scaleColumns(factors));
      }
      moments.add(moment.hermitianPart());
    }
    return moments;
  }

  private static Matrix power(Matrix root, int exponent) {
    Matrix power = root;
    for (int i = 1; i < exponent; i++) {
      power = power.times(root);
    }
    return power;
  }
}
