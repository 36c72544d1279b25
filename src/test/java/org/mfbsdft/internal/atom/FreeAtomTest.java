package org.mfbsdft.internal.atom;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.xc.Functional;
import org.mfbsdft.internal.xc.LocalDensity;
import org.mfbsdft.internal.xc.Vwn5;

class FreeAtomTest {
  private static final double C = 137.0359895;

  @ParameterizedTest
  @CsvFileSource(resources = "atoms.csv")
  void totalEnergiesMatchPublishedOnes(
      int z, String configuration, String treatment, double energy) {
    boolean dirac = treatment.equals("Dirac");
    Functional lda = new LocalDensity(new Vwn5());
    FreeAtom atom =
        FreeAtom.solve(
            z,
            Element.parseShells(configuration),
            RadialMesh.of(1e-6 / z, 50, 0.015, 0.2),
            l -> dirac ? Channel.dirac(l, C) : List.of(new Channel(l, -1, l * (l + 1), 0)),
            (density, result) -> {
              lda.evaluate(density, 0, result);
              if (dirac && density > 1e-12) {
                addMacDonaldVosko(density, result);
              }
            },
            1e-7);
    assertEquals(energy, atom.totalEnergy(), 1e-5);
  }

  @Test
  void hydrogenLikeUraniumFollowsSommerfeldsFormula() {
    RadialMesh mesh = RadialMesh.of(1e-8, 5, 0.02, 1);
    double[] potential = Arrays.stream(mesh.radii()).map(r -> -92 / r).toArray();
    for (int n = 1; n <= 4; n++) {
      for (int l = 0; l < n; l++) {
        for (Channel channel : Channel.dirac(l, C)) {
          double kappa = Math.abs(channel.kappa());
          double ratio = 92 / C / (n - kappa + Math.sqrt(kappa * kappa - 92 * 92 / (C * C)));
          double exact = C * C * (1 / Math.sqrt(1 + ratio * ratio) - 1);
          assertEquals(
              exact, new RadialEquation(mesh, potential, channel).bound(n, -1).energy(), 1e-6);
        }
      }
    }
  }

  private static void addMacDonaldVosko(double density, double[] result) {
    double fermi = Math.cbrt(3 * Math.PI * Math.PI * density);
    double beta = fermi / C;
    double mu = Math.sqrt(1 + beta * beta);
    double asinh = Math.log1p(beta + beta * beta / (1 + mu));
    double term = (beta * mu - asinh) / (beta * beta);
    result[0] += -0.75 * fermi / Math.PI * density * -1.5 * term * term;
    result[1] += -fermi / Math.PI * (1.5 * asinh / (beta * mu) - 1.5);
  }
}
