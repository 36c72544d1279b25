package org.mfbsdft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The stress, cell relaxation and DFT+U through the public API. */
class StressAndHubbardTest {
  private static final Mat3 FCC =
      new Mat3(new Vec3(0, 0.5, 0.5), new Vec3(0.5, 0, 0.5), new Vec3(0.5, 0.5, 0));
  private static final Mat3 SHEAR =
      new Mat3(new Vec3(0.5, 0.7, 0), new Vec3(0.7, 0.5, 0), new Vec3(0, 0, -0.4));

  @TempDir Path folder;

  private static Calculation quick(Structure structure, String method, int divisions) {
    return Calculation.of(structure)
        .set("method.name", method)
        .set("kpoints.mesh", List.of(divisions, divisions, divisions))
        .set("output.band_edges", false);
  }

  private static Structure pair(Mat3 lattice, String first, String second, double x) {
    return Structure.ofLattice(lattice.toArrays())
        .withAtom(first, 0, 0, 0)
        .withAtom(second, x, x, x);
  }

  private static JsonNode json(Result result) throws IOException {
    return new ObjectMapper().readTree(result.json());
  }

  /** Without inversion, and so with complex matrices and with those of time reversal. */
  @Test
  void theStressOfAnInsulatorIsTheSlopeOfItsEnergy() {
    assertSlope(
        FCC.times(4.3),
        0.1,
        lattice ->
            quick(pair(lattice, "Si", "C", 0.25), "pbesol", 3)
                .set("basis.precision", "fine")
                .set("basis.radii", Map.of("Si", 0.95, "C", 0.8)));
  }

  @Test
  void soIsThatOfAMagnetWithAU() {
    assertSlope(
        FCC.times(4.1),
        0.3,
        lattice ->
            quick(pair(lattice, "Ni", "O", 0.5), "pbe", 3)
                .set("basis.precision", "fine")
                .set("basis.radii", Map.of("Ni", 1.1, "O", 0.86))
                .set("magnetism.moments", List.of(2, 0))
                .set("method.hubbard_u.Ni", 6));
  }

  /** Without the term for the cut-off, diamond's stress at normal precision is 3 GPa too high. */
  @Test
  void theCutOffHardlyMovesTheStress() {
    Calculation diamond =
        quick(pair(FCC.times(3.57), "C", "C", 0.25), "lda", 6)
            .set("output.stress", true)
            .set("basis.lmax_basis", 9);
    double converged =
        diamond.set("basis.plane_wave_cutoff", 11.5).run().stressGpa().orElseThrow()[0][0];
    assertEquals(
        converged,
        diamond.set("basis.plane_wave_cutoff", 8.7).run().stressGpa().orElseThrow()[0][0],
        0.5);
  }

  /** Bosoni et al. (Nat. Rev. Phys. 6, 45) have V0 = 40.915 Å³, B0 = 88.5 GPa and B1 = 4.31. */
  @Test
  void siliconRelaxesToThePublishedEquationOfState() throws IOException {
    Relaxation end =
        quick(pair(FCC.times(5.6), "Si", "Si", 0.25), "pbe", 8)
            .set("relax.cell", true)
            .set("relax.pressure", 5)
            .folder(folder)
            .relax();
    assertTrue(end.relaxed() && end.steps() <= 6, end.steps() + " steps");
    double murnaghan = 40.915 * Math.pow(1 + 4.31 * 5 / 88.5, -1 / 4.31);
    assertEquals(
        murnaghan, Mat3.fromArrays(end.structure().lattice()).determinant(), 0.003 * murnaghan);
    Result fresh = Calculation.of(folder.resolve("relaxed.toml")).set("output.stress", true).run();
    double[] last = end.result().stressGpa().orElseThrow()[0];
    assertArrayEquals(new double[] {-5, 0, 0}, last, 0.05);
    assertArrayEquals(last, fresh.stressGpa().orElseThrow()[0], 0.01);
    String page = Files.readString(folder.resolve("report.html"));
    assertTrue(
        page.contains("relaxed in " + end.steps() + " steps, at 5.0 GPa")
            && page.contains("largest stress (GPa)"));
  }

  @Test
  void aUOfZeroChangesNothing() throws IOException {
    Calculation plain =
        quick(pair(FCC.times(4.6), "Zn", "O", 0.25), "lda", 2).set("basis.precision", "fast");
    JsonNode without = json(plain.run());
    JsonNode with = json(plain.set("method.hubbard_u.Zn", 0).run());
    assertEquals(without.get("settings"), with.get("settings"));
    assertEquals(
        without.get("total_energy_Ha").asDouble(), with.get("total_energy_Ha").asDouble(), 1e-9);
  }

  /**
   * By Hellmann and Feynman, dE/dU = ½ Σ_σ Tr(n − n²). Fast precision has too few harmonics for f.
   */
  @ParameterizedTest
  @CsvSource({"Ce, N, 5.0, fast", "Zn, O, 4.3, normal"})
  void theSlopeOfTheEnergyByUIsThatOfTheOccupations(
      String metal, String anion, double edge, String precision) throws IOException {
    Calculation solid =
        quick(pair(FCC.times(edge), metal, anion, 0.5), "lda", 2)
            .set("basis.precision", precision)
            .set("magnetism.moments", false)
            .set("scf.smearing", 0.3)
            .set("method.spin_orbit", false);
    double rise = 0;
    double expected = 0;
    for (int sign : new int[] {-1, 1}) {
      Result result = solid.set("method.hubbard_u." + metal, 4 + 0.25 * sign).run();
      rise += sign * result.totalEnergyHa().orElseThrow() * Units.HARTREE_EV;
      JsonNode n = json(result).requiredAt("/hubbard_shells/0/occupations/0");
      for (int i = 0; i < n.size(); i++) {
        expected += n.get(i).get(i).asDouble() / 4;
        for (JsonNode element : n.get(i)) {
          expected -= element.asDouble() * element.asDouble() / 4;
        }
      }
    }
    assertTrue(expected > 0.03, "" + expected);
    assertEquals(expected, rise, 0.01 * expected);
  }

  /** The holes of d⁸ in an octahedron lie in d_z² and d_x²−y², which have m = 0 and 2. */
  @Test
  void occupationsSurviveACheckpoint() throws IOException {
    Calculation oxide =
        quick(pair(FCC.times(4.17), "Ni", "O", 0.5), "auto", 3)
            .set("basis.precision", "fast")
            .set("magnetism.moments", List.of(2, 0))
            .set("method.hubbard_u.Ni", 6);
    JsonNode whole = json(oxide.run());
    oxide.folder(folder).set("scf.max_iterations", 5).run();
    JsonNode resumed = json(oxide.folder(folder).run());
    assertEquals(whole.get("iterations").asInt(), 5 + resumed.get("iterations").asInt(), 1);
    assertEquals(1, oxide.folder(folder).run().iterations());
    assertEquals("pbe", resumed.get("method").asText());
    for (int m = 0; m < 5; m++) {
      String path = "/hubbard_shells/0/occupations/1/" + m + "/" + m;
      assertEquals(whole.requiredAt(path).asDouble(), resumed.requiredAt(path).asDouble(), 2e-4);
      assertEquals(m == 2 || m == 4 ? 0.1 : 0.95, resumed.requiredAt(path).asDouble(), 0.1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pbe, method.hubbard_u.O, 3, no open d or f shell",
    "pbe, method.hubbard_u.Fe, 3, not in the crystal",
    "mfbsdft, method.hubbard_u.Zn, 3, takes no method.hubbard_u",
    "mbj-delta, method.hubbard_u.Zn, 3, takes no method.hubbard_u",
    "pbe, relax.pressure, 3, relax.cell = true"
  })
  void whatCannotBeDoneIsRefused(String method, String key, double value, String cause) {
    Calculation bad = quick(pair(FCC.times(4.6), "Zn", "O", 0.25), method, 2).set(key, value);
    MfbsdftException refusal =
        assertThrows(MfbsdftException.class, key.startsWith("relax") ? bad::relax : bad::run);
    assertTrue(refusal.isBadInput() && refusal.getMessage().contains(cause), refusal.getMessage());
  }

  /** The work of the stress between two strains, over their distance. The radii must be fixed. */
  private static void assertSlope(Mat3 lattice, double tolerance, Function<Mat3, Calculation> at) {
    double step = 0.006;
    double mean = 0;
    double rise = 0;
    for (int sign : new int[] {-1, 1}) {
      Mat3 stretch = Mat3.IDENTITY.plus(SHEAR.times(sign * step));
      Mat3 strained = new Lattice(lattice).strained(SHEAR.times(sign * step)).vectors();
      Result result = at.apply(strained).set("output.stress", true).run();
      mean +=
          stretch.determinant()
              * Mat3.fromArrays(result.stressGpa().orElseThrow())
                  .dot(SHEAR.times(stretch.inverse()))
              / 2;
      rise += sign * result.totalEnergyHa().orElseThrow();
    }
    double volume = lattice.determinant() / Math.pow(Units.BOHR_ANGSTROM, 3);
    assertTrue(Math.abs(mean) > 2, "the stress is " + mean);
    assertEquals(rise / (2 * step * volume) * Units.PRESSURE_GPA, mean, tolerance);
  }

  /** A step between the old sphere and the new one would upset PBE for many iterations. */
  @Test
  void aSphereThatHasGrownByAHairStartsConverged() {
    Calculation oxide =
        quick(pair(FCC.times(4.6), "Zn", "O", 0.25), "pbe", 2)
            .set("basis.radii.O", 0.85)
            .set("scf.tolerance", 1e-5)
            .folder(folder);
    oxide.set("basis.radii.Zn", 1.04).run();
    assertEquals(
        1, oxide.set("basis.radii.Zn", 1.0401).set("scf.tolerance", 1e-4).run().iterations());
  }
}
