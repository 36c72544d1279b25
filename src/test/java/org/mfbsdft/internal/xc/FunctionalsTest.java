package org.mfbsdft.internal.xc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

public class FunctionalsTest {
  private static final List<Functional> ALL =
      List.of(
          Functionals.lda(),
          Functionals.pbe(),
          Functionals.pbesol(),
          Functionals.exchangeOnly(),
          new LocalDensity(new Vwn5()));

  public static double[] evaluate(Functional functional, double density, double sigma) {
    double[] result = {Double.NaN, Double.NaN, Double.NaN};
    functional.evaluate(density, sigma, result);
    return result;
  }

  /** The σ at which the reduced gradient is s. */
  public static double sigma(double density, double s) {
    return Math.pow(2 * Math.cbrt(3 * Math.PI * Math.PI * density) * density * s, 2);
  }

  @Property(seed = "1", tries = 300)
  void derivativesMatchFiniteDifferences(
      @ForAll @DoubleRange(min = -12, max = 9) double logDensity,
      @ForAll @DoubleRange(min = -2, max = 2) double logS) {
    double density = Math.pow(10, logDensity);
    double sigma = sigma(density, Math.pow(10, logS));
    double h = 1e-5;
    for (Functional functional : ALL) {
      double[] at = evaluate(functional, density, sigma);
      double byLogDensity =
          evaluate(functional, density * (1 + h), sigma)[0]
              - evaluate(functional, density * (1 - h), sigma)[0];
      double byLogSigma =
          evaluate(functional, density, sigma * (1 + h))[0]
              - evaluate(functional, density, sigma * (1 - h))[0];
      assertEquals(byLogDensity / (2 * h), density * at[1], 1e-8 * Math.abs(at[0]));
      assertEquals(byLogSigma / (2 * h), sigma * at[2], 1e-8 * Math.abs(at[0]));
    }
  }

  @Test
  void finiteAtAnyDensityAndGradient() {
    double[] sigmas = {-1e-20, 0, Double.MIN_VALUE, 1e-200, 1e-60, 1, 1e100, Double.MAX_VALUE};
    for (Functional functional : ALL) {
      for (double sigma : sigmas) {
        for (int exponent = -323; exponent <= 12; exponent++) {
          for (double value : evaluate(functional, Math.pow(10, exponent), sigma)) {
            assertTrue(Double.isFinite(value), "density 1e" + exponent + ", sigma " + sigma);
          }
        }
        assertArrayEquals(new double[3], evaluate(functional, 0, sigma));
        assertArrayEquals(new double[3], evaluate(functional, -1, sigma));
      }
    }
  }

  @Test
  void exchangeIsDiracs() {
    double[] at = evaluate(Functionals.exchangeOnly(), 0.3, 0);
    assertEquals(-Math.cbrt(3 * 0.3 / Math.PI), at[1], 1e-15);
    assertEquals(0.75 * 0.3 * at[1], at[0], 1e-15);
  }

  @Test
  void correlationHasTheLogarithmOfGellMannAndBrueckner() {
    double exact = (1 - Math.log(2)) / (Math.PI * Math.PI);
    for (Correlation fit : List.of(Pw92.PUBLISHED, new Vwn5())) {
      assertEquals(exact, (fit.energy(1e-10) - fit.energy(1e-11)) / Math.log(10), 1e-6);
    }
  }

  @Test
  void pbeIsLocalToSecondOrderInTheGradient() {
    double[] uniform = evaluate(Functionals.pbe(), 0.05, 0);
    double[] local = evaluate(Functionals.lda(), 0.05, 0);
    assertEquals(local[0], uniform[0], 1e-6 * Math.abs(local[0]));
    assertEquals(local[1], uniform[1], 1e-6 * Math.abs(local[1]));
    assertEquals(0, uniform[2], 1e-14);
  }

  @Test
  void pbeReachesTheLiebOxfordBoundAndLosesItsCorrelation() {
    double exchange = evaluate(Functionals.exchangeOnly(), 0.05, 0)[0];
    assertEquals(1.804, evaluate(Functionals.pbe(), 0.05, sigma(0.05, 1e8))[0] / exchange, 1e-12);
  }
}
