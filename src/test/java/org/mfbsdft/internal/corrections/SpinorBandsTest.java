package org.mfbsdft.internal.corrections;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.MomentAxis;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.BandModel;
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
    Solution coupled = SpinorMesh.of(Solids.solve(problem), 1, ALONE).solve(problem.mesh());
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
    Solution coupled = SpinorMesh.of(scalar, 0, ALONE).solve(problem.mesh());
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

  @Test
  void aMagnetKeepsTheLevelsOfItsSpinsAndTheFermiLevelOfTheWholeMesh() {
    Symmetry symmetry = Symmetry.find(Solids.named("fe").withMoments(List.of(2.5)));
    Problem plain =
        Solids.problem(
            symmetry, BasisOptions.of(Precision.FAST), Solids.kohnSham(Functionals.lda()), 3, 3, 3);
    Solution scalar =
        Solids.solve(
            new Problem(
                symmetry,
                plain.mesh(),
                plain.basis(),
                plain.method(),
                plain.scf(),
                true,
                Problem.Slopes.NONE));
    MomentAxis axis = MomentAxis.of(symmetry, new Vec3(1, 1, 1));
    KMesh mesh = KMesh.of(axis.symmetry(), plain.mesh().divisions());
    List<Double> none = List.of(0.0, 0.0);

    BandModel uncoupled =
        new SpinorMesh(scalar, SpinorBands.of(scalar, axis.direction(), none, 0, Team.SOLO), ALONE)
            .solve(mesh)
            .bands();
    assertEquals(scalar.bands().fermiLevel(), uncoupled.fermiLevel(), 1e-8);
    Vec3 k = new Vec3(0.13, 0.29, -0.37);
    double ceiling = scalar.bands().fermiLevel() + 1.2;
    KSpectrum both = uncoupled.solver().at(k, ceiling, true, ProcessGrid.SOLO);
    List<KSpectrum> spins =
        scalar.channels().stream()
            .map(own -> own.bands().solver().at(k, ceiling, true, ProcessGrid.SOLO))
            .toList();
    int[] next = new int[2];
    for (int j = 0; j < both.energies().length; j++) {
      int spin = (int) Math.round(1 - both.characters().bySpin()[j][0]);
      KSpectrum own = spins.get(spin);
      assertEquals(own.energies()[next[spin]], both.energies()[j], 1e-9);
      assertArrayEquals(own.characters().of(next[spin]++), both.characters().of(j), 1e-6);
    }
    assertTrue(both.energies()[both.energies().length - 1] > ceiling);

    ToDoubleFunction<KMesh> level =
        own ->
            new SpinorMesh(
                    scalar, SpinorBands.of(scalar, axis.direction(), none, 1, Team.SOLO), ALONE)
                .solve(own)
                .bands()
                .fermiLevel();
    double whole =
        level.applyAsDouble(KMesh.of(Symmetry.none(symmetry.crystal()), mesh.divisions()));
    assertEquals(whole, level.applyAsDouble(mesh), 1e-7);
    assertNotEquals(whole, level.applyAsDouble(plain.mesh()), 1e-6);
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
