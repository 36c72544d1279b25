package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.testing.Solids;
import org.mfbsdft.internal.xc.Functional;
import org.mfbsdft.internal.xc.Functionals;

/** The references are from Elk with a tight basis, on 8x8x8 meshes. */
class KohnShamTest {
  @ParameterizedTest
  @CsvSource({
    "si, pbe, 0.615, -11.964 0 0 0 2.561 2.561 2.561 3.366",
    "si, lda, 0.518, -11.967 0 0 0 2.528 2.528 2.528 3.185",
    "si, exchange-only, 0.408, -12.008 0 0 0 2.471 2.471 2.471 3.207",
    "sic, pbe, 1.356, -15.396 0 0 0 6.205 7.291 7.291 7.291",
    "mgo, pbe, 4.738, -17.250 0 0 0 4.738",
    "mgo, lda, 4.659, -16.999 0 0 0 4.659",
    "mgo, exchange-only, 4.533, -17.020 0 0 0 4.533",
    "cao, pbe, 3.652, -15.508 0 0 0 4.685 6.222 6.222 6.222"
  })
  void gapsAndLevelsMatchElk(String solid, String method, double gap, String levels) {
    Functional functional =
        Map.of(
                "pbe",
                Functionals.pbe(),
                "lda",
                Functionals.lda(),
                "exchange-only",
                Functionals.exchangeOnly())
            .get(method);
    Solution solution = solve(solid, functional, Precision.NORMAL);
    int electrons = (int) solution.electrons();
    assertEquals(gap, MeshGap.of(solution.channels()) * Units.HARTREE_EV, 0.02);
    assertEquals(0, solution.chargeError(), 1e-6);
    assertTrue(solution.iterations() <= 15);
    double[] gamma = solution.mesh().getFirst().energies();
    String[] expected = levels.split(" ", -1);
    for (int n = 0; n < expected.length; n++) {
      assertEquals(
          Double.parseDouble(expected[n]),
          (gamma[electrons / 2 - 4 + n] - gamma[electrons / 2 - 1]) * Units.HARTREE_EV,
          0.05);
    }
  }

  @ParameterizedTest
  @CsvSource({"c, -76.19881", "si, -580.07211"})
  void tightTotalEnergiesMatchElk(String solid, double energy) {
    assertEquals(
        energy, solve(solid, Functionals.pbe(), Precision.TIGHT).freeEnergy().orElseThrow(), 0.003);
  }

  private static Solution solve(String solid, Functional functional, Precision precision) {
    return Solids.solve(
        Solids.problem(
            Symmetry.find(Solids.named(solid)),
            BasisOptions.of(precision),
            Solids.kohnSham(functional),
            8,
            8,
            8));
  }
}
