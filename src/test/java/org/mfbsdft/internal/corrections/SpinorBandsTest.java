package org.mfbsdft.internal.corrections;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.MeshGap;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.testing.Solids;
import org.mfbsdft.internal.xc.Functionals;

class SpinorBandsTest {
  private static final KPointWorkers ALONE =
      KPointWorkers.of(Team.SOLO, KPointWorkers.ThreadUse.APART);

  /** Elk 8.4 in a tight basis, iterating with the coupling. */
  @Test
  void galliumArsenideMatchesElk() {
    Problem problem = problem(Precision.NORMAL, Solids.kohnSham(Functionals.pbe()), 6);
    Solution coupled = SpinorBands.couple(Solids.solve(problem), problem.mesh(), 1, ALONE);
    int filled = coupled.bands().occupancy().filledBands();
    double[] gamma = coupled.mesh().getFirst().energies();
    assertEquals(gamma[filled - 1], gamma[filled - 4], 1e-6);
    assertEquals(0.330, (gamma[filled - 1] - gamma[filled - 5]) * Units.HARTREE_EV, 0.015);
    assertEquals(0.434, MeshGap.of(coupled.channels()) * Units.HARTREE_EV, 0.025);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mbj", "two-pole"})
  void withNoStrengthEachScalarPoleStandsTwice(String method) {
    Problem problem =
        problem(
            Precision.FAST,
            method.equals("mbj")
                ? new MethodOptions.Mbj(OptionalDouble.empty())
                : Solids.spectral(method),
            2);
    Solution scalar = Solids.solve(problem);
    Solution coupled = SpinorBands.couple(scalar, problem.mesh(), 0, ALONE);
    assertEquals(scalar.bands().fermiLevel(), coupled.bands().fermiLevel(), 1e-5);
    Vec3 k = new Vec3(0.13, 0.29, -0.37);
    double ceiling = scalar.bands().fermiLevel() + 1.2;
    KSpectrum once = scalar.bands().solver().at(k, ceiling, true, ProcessGrid.SOLO);
    KSpectrum twice = coupled.bands().solver().at(k, ceiling, true, ProcessGrid.SOLO);
    assertEquals(2 * once.energies().length, twice.energies().length);
    for (int j = 0; j < twice.energies().length; j++) {
      assertEquals(once.energies()[j / 2], twice.energies()[j], 1e-9);
      assertEquals(once.weights()[j / 2], twice.weights()[j], 1e-7);
      assertArrayEquals(once.characters().of(j / 2), twice.characters().of(j), 1e-6);
    }
  }

  private static Problem problem(Precision precision, MethodOptions method, int mesh) {
    return Solids.problem(
        Symmetry.find(Solids.named("gaas-spin-orbit")),
        BasisOptions.of(precision),
        method,
        mesh,
        mesh,
        mesh);
  }
}
