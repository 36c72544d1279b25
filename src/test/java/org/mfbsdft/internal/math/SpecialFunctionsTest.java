package org.mfbsdft.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SpecialFunctionsTest {
  @Property(tries = 200, seed = "1")
  void besselFunctionsAreTheMomentsOfAPlaneWave(@ForAll @DoubleRange(min = 0, max = 30) double x) {
    // j_l(x) = (−i)^l/(4π) ∫ exp(i x cos θ) P_l(cos θ) dΩ
    double[] j = new double[15];
    Bessel.spherical(x, j);
    AngularGrid grid = Fine.GRID;
    double[] y = new double[Harmonics.count(14)];
    double[] expected = new double[15];
    for (int point = 0; point < grid.size(); point += grid.ringSize()) {
      Harmonics.evaluate(14, grid.directions().get(point), y, 0);
      for (int l = 0; l < 15; l++) {
        double wave = Math.cos(x * grid.directions().get(point).z() - l * Math.PI / 2);
        expected[l] +=
            grid.weights()[point]
                * grid.ringSize()
                * wave
                * y[Harmonics.index(l, 0)]
                / Math.sqrt(4 * Math.PI * (2 * l + 1));
      }
    }
    assertArrayEquals(expected, j, 1e-12);
  }

  @Test
  void harmonicsAreOrthonormalEigenfunctionsOfTheLaplacian() {
    AngularGrid grid = AngularGrid.exactTo(12);
    int count = Harmonics.count(5);
    double[] y = Harmonics.table(5, grid.directions());
    double[] polar = grid.polarSlopes(5);
    double[] azimuthal = grid.azimuthalSlopes(5);
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        double overlap = 0;
        double gradients = 0;
        for (int p = 0, at = 0; p < grid.size(); p++, at += count) {
          overlap += grid.weights()[p] * y[at + a] * y[at + b];
          gradients +=
              grid.weights()[p]
                  * (polar[at + a] * polar[at + b] + azimuthal[at + a] * azimuthal[at + b]);
        }
        int l = Harmonics.degree(a);
        assertEquals(a == b ? 1 : 0, overlap, 1e-13);
        assertEquals(a == b ? l * (l + 1) : 0, gradients, 1e-11);
      }
    }
  }

  @Test
  void gauntCoefficientsExpandAProductOfHarmonics() {
    Gaunt gaunt = new Gaunt(4, 8);
    double[] y = Harmonics.table(8, List.of(new Vec3(0.3, -0.7, 0.4)));
    for (int l = 0; l <= 4; l++) {
      for (int other = 0; other <= 4; other++) {
        double[][] sums = new double[2 * l + 1][2 * other + 1];
        Arrays.stream(gaunt.of(l, other))
            .forEach(term -> sums[term.left()][term.right()] += term.value() * y[term.harmonic()]);
        for (int m = 0; m <= 2 * l; m++) {
          for (int n = 0; n <= 2 * other; n++) {
            assertEquals(y[l * l + m] * y[other * other + n], sums[m][n], 1e-13);
          }
        }
      }
    }
  }

  @Test
  void radialMeshIntegratesDifferentiatesAndInterpolates() {
    RadialMesh mesh = RadialMesh.of(1e-7, 2.1, 0.04, 1);
    double[] r = mesh.radii();
    double[] sine = Arrays.stream(r).map(Math::sin).toArray();
    assertEquals(2.1, mesh.outer(), 1e-14);
    assertEquals(1 - Math.cos(2.1), mesh.integrate(sine), 1e-9);
    assertArrayEquals(
        Arrays.stream(r).map(x -> 1 - Math.cos(x)).toArray(), mesh.integralFromInside(sine), 1e-9);
    assertArrayEquals(
        Arrays.stream(r).map(x -> Math.cos(x) - Math.cos(2.1)).toArray(),
        mesh.integralToOutside(sine),
        1e-9);
    assertArrayEquals(Arrays.stream(r).map(Math::cos).toArray(), mesh.derivative(sine), 1e-8);
    assertEquals(Math.sin(2.09), mesh.interpolate(sine, 2.09), 1e-9);
    assertEquals(2.1, mesh.extendedTo(9).radii()[r.length - 1], 1e-12);
  }

  private static final class Fine {
    static final AngularGrid GRID = AngularGrid.exactTo(90);
  }
}
