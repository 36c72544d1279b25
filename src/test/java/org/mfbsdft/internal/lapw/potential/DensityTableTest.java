package org.mfbsdft.internal.lapw.potential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DensityTableTest {
  @Test
  void itGivesTheFunctionsAlsoAtAKinkAndAZeroAndSeldomAsksThem() {
    AtomicInteger calls = new AtomicInteger();
    DensityTable table =
        new DensityTable(
            (density, values) -> {
              calls.incrementAndGet();
              values[0] = Math.cbrt(Math.max(density, 0.0123));
              values[1] = Math.cbrt(Math.log(density / 3.3));
            },
            2);
    Random random = new Random(1);
    double[] found = new double[2];
    int samples = 200_000;
    for (int i = 0; i < samples; i++) {
      double density = Math.pow(10, random.nextDouble(-9, 7));
      table.evaluate(density, found);
      assertEquals(1, found[0] / Math.cbrt(Math.max(density, 0.0123)), 2e-12);
      assertEquals(1, found[1] / Math.cbrt(Math.log(density / 3.3)), 2e-12);
    }
    assertTrue(calls.get() < samples / 10, calls + " calls");
  }

  @Test
  void soItDoesForManyDensitiesAtOnceInRunsAndBeyondItsRange() {
    DensityTable table =
        new DensityTable(
            (density, values) -> {
              values[0] = Math.cbrt(Math.max(density, 0.0123));
              values[1] = Math.sqrt(density);
            },
            2);
    Random random = new Random(2);
    double[] densities = new double[20_000];
    for (int i = 0; i < densities.length; i++) {
      densities[i] =
          i % 100 == 0
              ? Math.pow(10, random.nextDouble(-12, 12))
              : densities[i - i % 100] * random.nextDouble(1, 1.01);
    }
    double[][] found = table.evaluateAll(densities.clone(), 2);
    for (int i = 0; i < densities.length; i++) {
      assertEquals(1, found[0][i] / Math.cbrt(Math.max(densities[i], 0.0123)), 2e-12);
      assertEquals(1, found[1][i] / Math.sqrt(densities[i]), 2e-12);
    }
  }
}
