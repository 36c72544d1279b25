package org.mfbsdft.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Doubles;

class BoxInterpolationTest {
  @ParameterizedTest
  @CsvSource({"1, 3, 4", "2, 4, 15", "3, 3, 20", "3, 4, 35", "3, 5, 56"})
  void everyPolynomialOfItsDegreeIsExact(int dimensions, int degree, int nodes) {
    BoxInterpolation interpolation = new BoxInterpolation(dimensions, degree);
    assertEquals(nodes, interpolation.nodes().size());
    Random random = new Random(degree);
    for (int trial = 0; trial < 20; trial++) {
      double[] slopes = random.doubles(dimensions, -1, 1).toArray();
      ToDoubleFunction<double[]> power = x -> Math.pow(0.5 + Doubles.dot(slopes, x), degree);
      double[] point = random.doubles(dimensions, -1, 1).toArray();
      double[] values = interpolation.nodes().stream().mapToDouble(power).toArray();
      assertEquals(
          power.applyAsDouble(point), Doubles.dot(values, interpolation.weights(point)), 1e-10);
    }
  }
}
