package org.mfbsdft.internal.workflow.eos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class BirchMurnaghanTest {
  private static final double[] VOLUMES =
      IntStream.rangeClosed(-3, 3).mapToDouble(i -> 270 * (1 + 0.02 * i)).toArray();

  @Property(seed = "6", tries = 100)
  void recoversTheParametersOfTheTextbookForm(
      @ForAll @DoubleRange(min = 250, max = 290) double v0,
      @ForAll @DoubleRange(min = 0.02, max = 2) double hundredB0,
      @ForAll @DoubleRange(min = 2, max = 7) double b1) {
    double b0 = hundredB0 / 100;
    double[] energies = new double[VOLUMES.length];
    for (int i = 0; i < energies.length; i++) {
      double eta = Math.pow(v0 / VOLUMES[i], 2.0 / 3);
      double bracket = Math.pow(eta - 1, 3) * b1 + Math.pow(eta - 1, 2) * (6 - 4 * eta);
      energies[i] = -20_000 + 9 * v0 * b0 / 16 * bracket;
    }
    BirchMurnaghan fit = BirchMurnaghan.fit(VOLUMES, energies).orElseThrow();
    assertEquals(v0, fit.volume(), 1e-5);
    assertEquals(b0, fit.bulkModulus(), 1e-6 * b0);
    assertEquals(b1, fit.pressureDerivative(), 1e-4);
    assertEquals(-20_000, fit.energy(), 1e-9);
    assertEquals(energies[0], fit.at(VOLUMES[0]), 1e-9);
  }

  @Test
  void aCurveWithoutAMinimumHasNoFit() {
    double[] falling =
        Arrays.stream(VOLUMES)
            .map(v -> Math.pow(270 / v, 2.0 / 3) - 1)
            .map(x -> x + x * x * x)
            .toArray();
    assertTrue(BirchMurnaghan.fit(VOLUMES, falling).isEmpty());
  }
}
