package org.mfbsdft.internal.electrongas;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.xc.Correlation;
import org.mfbsdft.internal.xc.Functionals;
import org.mfbsdft.internal.xc.FunctionalsTest;
import org.mfbsdft.internal.xc.Pw92;
import org.mfbsdft.internal.xc.UniformGas;
import org.mfbsdft.internal.xc.Vwn5;

/** Every row of the reference tables. A row that this test cannot compute fails. */
class ReferenceValuesTest {
  private static final Map<String, String> NAMES =
      Map.of("3-pole", "three-pole", "4-pole", "four-pole");
  private static final Map<String, GasState> STATES = new HashMap<>();

  static void assertRelative(double expected, double actual, double tolerance) {
    assertEquals(expected, actual, tolerance * Math.abs(expected));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "two-pole.csv", numLinesToSkip = 2)
  void twoPole(double rs, double z, double tau, double x1, double x2, double m2, double m3) {
    CrystalGasModel model = GasModels.forCrystal("two-pole");
    GasState state = model.at(rs);
    double[] moments = new double[2];
    model.centralMoments(UniformGas.density(rs), moments);
    assertRelative(z, state.get(Quantity.QUASIPARTICLE_WEIGHT), 1e-8);
    assertRelative(z, model.quasiparticleWeight(UniformGas.density(rs)), 1e-8);
    assertRelative(tau, state.poles().get(0).crossing(rs), 1e-8);
    assertRelative(x1, state.poles().get(0).energy(), 1e-8);
    assertRelative(x2, state.poles().get(1).energy(), 1e-8);
    assertRelative(m2, state.moment(2), 1e-8);
    assertRelative(m3, state.moment(3), 1e-8);
    assertRelative(m2, moments[0], 1e-8);
    assertRelative(m3, moments[1], 1e-8);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "electron-gas.csv", numLinesToSkip = 2)
  void otherModels(String model, double rs, String quantity, double expected) {
    double actual =
        switch (model) {
          case "PW92" -> correlation(Pw92.PUBLISHED, rs, quantity);
          case "VWN5" -> correlation(new Vwn5(), rs, quantity);
          case "PBE" -> pbe(rs, quantity);
          case "GZ" -> momentum(rs, quantity);
          case "VZN" -> secondMoment(rs, quantity);
          case "Ortiz-Ballone" -> ortizBallone(OrtizBallone.of(rs), quantity);
          default -> ofModel(NAMES.getOrDefault(model, model), rs, quantity);
        };
    boolean differenced = model.equals("4-pole") && quantity.equals("minusP0_over_D");
    assertRelative(expected, actual, differenced ? 1e-4 : 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 3.002376", "0.1, 1.698955", "1, 0.1360319", "10, 0.001603456"})
  void kulik(double x, double expected) {
    assertRelative(expected, KulikFunction.at(x), 1e-6);
  }

  private static double correlation(Correlation fit, double rs, String quantity) {
    return switch (quantity) {
      case "eps_c" -> fit.energy(rs);
      case "Vc" -> fit.potential(rs);
      case "minusP0_over_D" -> ChargeResponse.kohnSham(fit, rs);
      default -> Double.NaN;
    };
  }

  /** The functional gives only the sum, so each part is checked against the other's formula. */
  private static double pbe(double rs, String quantity) {
    double density = UniformGas.density(rs);
    double sum =
        FunctionalsTest.evaluate(Functionals.pbe(), density, FunctionalsTest.sigma(density, 1))[0];
    double mu = 0.2195149727645171;
    double exchange = -0.4581652932831429 / rs * (1.804 - 0.804 / (1 + mu / 0.804));
    double gamma = 0.031090690869654894;
    double ratio = 0.06672455060314922 / gamma;
    double t2 = Math.PI * UniformGas.fermiWaveNumber(rs) / 4;
    double local = Pw92.IN_PBE.energy(rs);
    double y = ratio * t2 / Math.expm1(-local / gamma);
    double correlation = local + gamma * Math.log1p(ratio * t2 * (1 + y) / (1 + y + y * y));
    return sum / density - (quantity.equals("eps_x(s=1)") ? correlation : exchange);
  }

  private static double momentum(double rs, String quantity) {
    var n = new MomentumDistribution(rs);
    return switch (quantity) {
      case "n0" -> n.at(0);
      case "n_minus" -> n.at(Math.nextDown(1.0));
      case "n_plus" -> n.at(Math.nextUp(1.0));
      case "a" -> MomentumDistribution.edgeFactor(rs);
      case "b" -> MomentumDistribution.centreFactor(rs);
      case "N_less" -> n.shareInside();
      case "norm" -> n.moment(3);
      default -> n.at(argument(quantity));
    };
  }

  private static double secondMoment(double rs, String quantity) {
    if (quantity.startsWith("S(")) {
      return new StructureFactor(rs).at(argument(quantity));
    }
    return quantity.equals("Sigma0(kF)")
        ? SecondMoment.at(rs).exchange()
        : ofModel("vzn", rs, quantity);
  }

  private static double ortizBallone(OrtizBallone fit, String quantity) {
    return List.of(fit.c0(), fit.c2(), fit.c3(), fit.c4(), fit.c8(), fit.c10())
        .get(List.of("c0", "c2", "c3", "c4", "c8", "c10").indexOf(quantity));
  }

  private static double ofModel(String name, double rs, String quantity) {
    GasState state = STATES.computeIfAbsent(name + " " + rs, _ -> GasModels.named(name).at(rs));
    for (Quantity known : Quantity.values()) {
      if (known.key().equals(quantity)) {
        return state.get(known);
      }
    }
    int index = Character.digit(quantity.charAt(1), 10);
    return switch (quantity.charAt(0)) {
      case 'a' -> state.poles().get(index - 1).weight();
      case 'x' -> state.poles().get(index - 1).energy();
      case 'M' -> state.moment(index);
      default -> Double.NaN;
    };
  }

  /** The number in a name such as S(q/kF=0.5). */
  private static double argument(String quantity) {
    return Double.parseDouble(quantity.substring(quantity.indexOf('=') + 1, quantity.length() - 1));
  }
}
