package org.mfbsdft.internal.lapw.bands;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.Solids;

/** In one fixed potential, the estimates against what a larger basis does to the levels. */
class ResidualsTest {
  private static final Element CARBON = Solids.element("C");
  private static final Crystal DIAMOND = Solids.named("c");
  private static final Vec3 K = new Vec3(0.1, 0.2, 0.35);
  private static final int BANDS = 4;

  private static BasisOptions options(double cutoff, Map<Integer, List<Double>> energies) {
    return new BasisOptions(
        Precision.NORMAL,
        cutoff,
        null,
        Map.of(CARBON, 8),
        null,
        1,
        Map.of(),
        Map.of(),
        Map.of(CARBON, energies));
  }

  private static States solve(Hamiltonian operator) {
    return operator.solve(BandRequest.dense(K, BANDS), ProcessGrid.SOLO);
  }

  @Test
  void eachEstimateIsWithinAFactorOfTwo() {
    FirstPotential full = FirstPotential.of(DIAMOND, options(6, Map.of()), Team.SOLO);
    double[] exact = solve(full.hamiltonian()).energies();
    LapwBasis fewWaves =
        LapwBasis.of(full.space().geometry(), BasisPlan.of(DIAMOND, options(4, Map.of())));
    assertEstimates(
        exact,
        new Hamiltonian(full.space(), fewWaves, full.density(), full.potential(), Team.SOLO),
        BasisPart.WAVES);
    BasisOptions highEnergies = options(6, Map.of(1, List.of(0.4, 1.0)));
    assertEstimates(
        exact, FirstPotential.of(DIAMOND, highEnergies, Team.SOLO).hamiltonian(), BasisPart.P);
  }

  private static void assertEstimates(double[] exact, Hamiltonian poor, BasisPart part) {
    States bands = solve(poor);
    double[] estimates = Residuals.of(poor, Team.SOLO).apply(bands).getFirst().of(part);
    for (int n = 1; n < BANDS; n++) {
      double ratio = estimates[n] / (bands.energies()[n] - exact[n]);
      assertTrue(ratio > 0.5 && ratio < 2, part + " of band " + n + ": " + ratio);
    }
  }
}
