package org.mfbsdft.internal.electrongas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.electrongas.ReferenceValuesTest.assertRelative;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.xc.UniformGas;

class GasModelsTest {
  @Property(seed = "1", tries = 100)
  void crystalModelsKeepTheSumRulesAndAgreeWithTheirTables(
      @ForAll @DoubleRange(min = -4, max = 3) double logRs) {
    double rs = Math.pow(10, logRs);
    for (String name : GasModels.CRYSTAL_NAMES) {
      CrystalGasModel model = GasModels.forCrystal(name);
      GasState state = model.at(rs);
      assertEquals(model.poleCount(), state.poles().size());
      assertSumRules(state.poles());
      double[] moments = new double[2 * model.poleCount() - 2];
      model.centralMoments(UniformGas.density(rs), moments);
      for (int order = 2; order < 2 * model.poleCount(); order++) {
        // The tables are good to 4e-5, and the moment of order I takes an energy to that power.
        double tolerance = model.poleCount() == 2 ? 1e-9 : order * 4e-5;
        assertEquals(
            state.moment(order), moments[order - 2], tolerance * size(state.poles(), order), name);
      }
      assertEquals(
          state.get(Quantity.QUASIPARTICLE_WEIGHT),
          model.quasiparticleWeight(UniformGas.density(rs)),
          1e-12);
    }
  }

  @Property(seed = "2", tries = 700)
  void twoPolesHoldAllElectrons(@ForAll @DoubleRange(min = -4, max = 3) double logRs) {
    for (String name : List.of("two-pole", "two-pole-nkf")) {
      GasState state = GasModels.named(name).at(Math.pow(10, logRs));
      assertEquals(1, state.get(Quantity.ELECTRONS), 1e-13);
      assertTrue(state.poles().getFirst().energy() < 0 && state.moment(3) > 0);
    }
  }

  @Property(seed = "3", tries = 100)
  void fourPolesHoldAllElectronsOrSayThatTheyDoNot(
      @ForAll @DoubleRange(min = -4, max = 3) double logRs) {
    double rs = Math.pow(10, logRs);
    GasState state = GasModels.named("four-pole").at(rs);
    if (rs >= 0.005 && rs <= 6) {
      assertEquals(1, state.get(Quantity.ELECTRONS), 1e-12);
    } else {
      assertTrue(state.warnings().getLast().contains("not the electron count"));
    }
  }

  @Property(seed = "4", tries = 60)
  void manyPolesKeepTheSumRules(
      @ForAll @DoubleRange(min = -4, max = 1.07) double logRs,
      @ForAll @IntRange(min = 2, max = 60) int half) {
    List<Pole> poles = GasModels.named((2 * half + 1) + "-pole").at(Math.pow(10, logRs)).poles();
    assertEquals(2 * half + 1, poles.size());
    assertSumRules(poles);
  }

  @Property(seed = "5", tries = 60)
  void theFitIsNormalised(@ForAll @DoubleRange(min = -4, max = 1) double logRs) {
    GasState state = GasModels.named("continuum").at(Math.pow(10, logRs));
    // The fit is known to be normalised to 0.2 %, to one digit.
    assertEquals(1, state.get(Quantity.ELECTRONS), 0.0025);
  }

  @Test
  void manyPolesFollowTheMomentumDistribution() {
    DoubleUnaryOperator stairs = GasModels.named("2001-pole").at(3).occupation().orElseThrow();
    var n = new MomentumDistribution(3);
    for (double kappa : new double[] {0, 0.3, 0.9, 1.1, 1.7}) {
      assertEquals(n.at(kappa), stairs.applyAsDouble(kappa), 3e-4);
    }
  }

  @Test
  void theOtherTwoPoleWeightIsThatOfTheFourPoleModelsTwoLowestBands() {
    List<Pole> four = GasModels.named("four-pole").at(3).poles();
    Pole lower = GasModels.named("two-pole-nkf").at(3).poles().getFirst();
    assertEquals(four.get(0).weight() + four.get(1).weight(), lower.weight(), 1e-15);
  }

  @Test
  void vacuumHasTheMomentsOfTheLowestDensity() {
    for (String name : GasModels.CRYSTAL_NAMES) {
      CrystalGasModel model = GasModels.forCrystal(name);
      double[] expected = new double[2 * model.poleCount() - 2];
      model.centralMoments(UniformGas.density(2 * UniformGas.MAX_RS), expected);
      assertTrue(expected[0] > 0 && expected[0] < 1e-5, name);
      for (double density : new double[] {1e-300, 0, -0.5}) {
        double[] moments = new double[expected.length];
        model.centralMoments(density, moments);
        assertArrayEquals(expected, moments);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1, 2, 3, 5, 8, 10})
  void ortizBalloneIsNormalised(double rs) {
    OrtizBallone fit = OrtizBallone.of(rs);
    assertEquals(1, Quadrature.splitAt(1, kappa -> 3 * kappa * kappa * fit.at(kappa)), 1e-5);
  }

  @Test
  void theFreeGasHasTheStructureFactorAndSelfEnergyOfHartreeAndFock() {
    double rs = 1e-5;
    assertEquals(0.75 - 1.0 / 16, new StructureFactor(rs).at(1), 1e-5);
    assertRelative(UniformGas.exchangePotential(rs), SecondMoment.at(rs).exchange(), 1e-5);
  }

  @Test
  void theSplineIsExactForCubics() {
    DoubleUnaryOperator cubic = x -> Math.pow(Math.log(x), 3) - 2 * Math.log(x);
    var spline = new LogSpline(0.1, 30, 7, cubic);
    for (double x : new double[] {0.1, 0.13, 1, 4, 29, 30}) {
      assertEquals(cubic.applyAsDouble(x), spline.at(x), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-pole", "three-pole", "four-pole", "81-pole", "continuum", "vzn"})
  void warnsOnlyOutsideTheFits(String name) {
    GasModel model = GasModels.named(name);
    assertEquals(List.of(), model.at(3).warnings());
    assertFalse(model.at(0.1).warnings().isEmpty());
    assertFalse(model.at(13).warnings().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"81-pole", "continuum", "vzn"})
  void refusesWhereTheFitHasNoStep(String name) {
    GasModel model = GasModels.named(name);
    assertThrows(InputException.class, () -> model.at(500));
  }

  private static void assertSumRules(List<Pole> poles) {
    double norm = 0;
    double first = 0;
    double previous = Double.NEGATIVE_INFINITY;
    for (Pole pole : poles) {
      assertTrue(pole.weight() > 0 && pole.energy() > previous, pole.toString());
      norm += pole.weight();
      first += pole.weight() * pole.energy();
      previous = pole.energy();
    }
    assertEquals(1, norm, 1e-14);
    assertEquals(0, first, 1e-12 * size(poles, 1));
  }

  /** The moment of this order with every term counted as positive. */
  private static double size(List<Pole> poles, int order) {
    return poles.stream()
        .mapToDouble(p -> p.weight() * Math.pow(Math.abs(p.energy()), order))
        .sum();
  }
}
