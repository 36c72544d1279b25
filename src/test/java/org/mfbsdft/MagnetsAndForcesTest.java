package org.mfbsdft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;

/** Spin and forces through the public API, in small bases. */
class MagnetsAndForcesTest {
  private static final double[][] FCC = {{0, 2.18, 2.18}, {2.18, 0, 2.18}, {2.18, 2.18, 0}};
  private static final double[][] CUBE = {{2.85, 0, 0}, {0, 2.85, 0}, {0, 0, 2.85}};

  private static Calculation quick(Calculation calculation, String method, int... mesh) {
    return calculation
        .set("method.name", method)
        .set("kpoints.mesh", mesh)
        .set("basis.precision", "fast")
        .set("scf.tolerance", 1e-6)
        .set("output.band_edges", false);
  }

  private static double energy(Result result) {
    return result.totalEnergyHa().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lda", "pbe"})
  void siliconLosesItsMomentsAndHasTheEnergyWithoutSpin(String method) {
    Calculation silicon = quick(Calculation.of(Path.of("inputs/si.toml")), method, 2, 2, 2);
    Result plain = silicon.run();
    Result started = silicon.set("magnetism.moments", 1).run();
    assertEquals(energy(plain), energy(started), 1e-8);
    assertEquals(plain.gapEv().orElseThrow(), started.gapEv().orElseThrow(), 1e-4);
    assertEquals(0, started.sphereMomentsMuB().getFirst(), 1e-4);
    assertTrue(plain.totalMomentMuB().isEmpty() && plain.forcesEvPerAngstrom().isEmpty());
  }

  /** Elk has 2.264 μB on a dense mesh. A small moment must not die out, nor a coarse mesh stall. */
  @Test
  void ironIsAMagnetWhicheverWayItPoints() {
    Calculation iron =
        quick(Calculation.of(Path.of("inputs/fe.toml")), "pbe", 8, 8, 8).set("scf.tolerance", 1e-5);
    Result up = iron.set("magnetism.moments", 0.5).run();
    Result down = iron.set("magnetism.moments", Map.of("Fe", -0.5)).run();
    assertEquals(2.264, up.totalMomentMuB().orElseThrow(), 0.2);
    assertEquals(up.totalMomentMuB().orElseThrow(), -down.totalMomentMuB().orElseThrow(), 1e-3);
    assertEquals(energy(up), energy(down), 1e-9);
  }

  /** On the coarse mesh of the first iterations, this ferromagnet has no moment. */
  @Test
  void nickelOxideKeepsTheSignOfItsStart() {
    Structure oxide =
        Structure.ofLattice(
                new double[][] {{0, 2.085, 2.085}, {2.085, 0, 2.085}, {2.085, 2.085, 0}})
            .withAtom("Ni", 0, 0, 0)
            .withAtom("O", 0.5, 0.5, 0.5);
    Result result =
        Calculation.of(oxide)
            .set("method.name", "pbe")
            .set("kpoints.mesh", new int[] {4, 4, 4})
            .set("output.band_edges", false)
            .set("magnetism.moments", List.of(2, 0))
            .run();
    assertEquals(1.375, result.totalMomentMuB().orElseThrow(), 0.005);
    assertTrue(result.iterations() < 15, result.json());
  }

  /** NIST's atomic reference data (Kotochigova et al.) has −0.4787 Ha for hydrogen in LSD. */
  @Test
  void aHydrogenAtomHasOneSpinEmpty() {
    Structure atom =
        Structure.ofLattice(new double[][] {{0, 4, 4}, {4, 0, 4}, {4, 4, 0}})
            .withAtom("H", 0, 0, 0);
    Result result =
        quick(Calculation.of(atom), "lda", 1, 1, 1)
            .set("magnetism.moments", true)
            .set("output.band_edges", true)
            .run();
    assertEquals(-0.4787, energy(result), 0.003);
    assertEquals(1, result.totalMomentMuB().orElseThrow(), 1e-6);
    assertTrue(result.gapEv().orElseThrow() > 3, result.json());
  }

  /** Γ has real matrices by time reversal, and the other point complex ones. */
  @Test
  void theForceInAnInsulatorIsTheSlopeOfItsEnergy() {
    assertSlope(
        FCC,
        x ->
            quick(
                    Calculation.of(
                        Structure.ofLattice(FCC)
                            .withAtom("Si", 0, 0, 0)
                            .withAtom("C", x, 0.24, 0.256)),
                    "pbe",
                    3,
                    1,
                    1)
                .set("basis.radii", Map.of("Si", 0.95, "C", 0.8)),
        0.27);
  }

  /** Without the potential on the spheres' surfaces, this is 0.01 eV/Å off. */
  @Test
  void soIsThatInZincOxideWithAU() {
    double[][] lattice = {{0, 2.3, 2.3}, {2.3, 0, 2.3}, {2.3, 2.3, 0}};
    assertSlope(
        lattice,
        x ->
            quick(
                    Calculation.of(
                        Structure.ofLattice(lattice)
                            .withAtom("Zn", 0, 0, 0)
                            .withAtom("O", x, 0.25, 0.25)),
                    "pbe",
                    2,
                    2,
                    2)
                .set("basis.precision", "normal")
                .set("method.hubbard_u.Zn", 5)
                .set("basis.radii", Map.of("Zn", 1.08, "O", 0.84)),
        0.27);
  }

  /** Two like atoms always have a centre of inversion between them. */
  @Test
  void soIsThatInAMagneticMetal() {
    assertSlope(
        CUBE,
        x ->
            quick(
                    Calculation.of(
                        Structure.ofLattice(CUBE)
                            .withAtom("Fe", 0, 0, 0)
                            .withAtom("Fe", x, 0.5, 0.5)),
                    "lda",
                    3,
                    2,
                    2)
                .set("basis.precision", "normal")
                .set("basis.radii.Fe", 1.1)
                .set("scf.smearing", 0.3)
                .set("magnetism.moments", 2.5),
        0.55);
  }

  @Test
  void symmetryDoesNotChangeTheForces() {
    Structure cell =
        Structure.ofLattice(
                new double[][] {{2.7, 0, 0}, {-1.35, 2.7 * Math.sqrt(0.75), 0}, {0, 0, 4.38}})
            .withAtom("Be", 1.0 / 3, 2.0 / 3, 0)
            .withAtom("Be", 2.0 / 3, 1.0 / 3, 0.5)
            .withAtom("O", 1.0 / 3, 2.0 / 3, 0.36)
            .withAtom("O", 2.0 / 3, 1.0 / 3, 0.86);
    Calculation run =
        quick(Calculation.of(cell), "lda", 3, 3, 1)
            .set("output.forces", true)
            .set("scf.tolerance", 1e-5);
    double[][] reduced = run.run().forcesEvPerAngstrom().orElseThrow();
    double[][] whole =
        run.set("structure.symmetry", false).run().forcesEvPerAngstrom().orElseThrow();
    assertTrue(reduced[2][2] > 0.3);
    for (int atom = 0; atom < whole.length; atom++) {
      assertArrayEquals(whole[atom], reduced[atom], 2e-3);
    }
  }

  /** Moves the second atom along the first lattice vector. The radii must be fixed. */
  private static void assertSlope(double[][] lattice, DoubleFunction<Calculation> at, double x) {
    double step = 0.001;
    double work = 0;
    double fall = 0;
    for (int sign : new int[] {-1, 1}) {
      Result result = at.apply(x + sign * step).set("output.forces", true).run();
      work += step * Doubles.dot(lattice[0], result.forcesEvPerAngstrom().orElseThrow()[1]);
      fall -= sign * energy(result) * Units.HARTREE_EV;
    }
    double length = 2 * step * Math.sqrt(Doubles.dot(lattice[0], lattice[0]));
    assertTrue(Math.abs(fall / length) > 0.2, "the force is " + fall / length);
    assertEquals(fall / length, work / length, 0.003);
  }
}
