package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spin-orbit coupling and mbj-delta, as a user meets them. */
class CorrectionsCommandTest {
  private static final String COUPLED = "--set=method.spin_orbit=true";
  @TempDir Path folder;

  @Test
  void bothAreAddedToOneLoopAndSayWhatTheyAdd() throws IOException {
    Cli.quick("run", "inputs/si.toml", folder, "--method=mbj").expect(0);
    assertTrue(Files.readString(folder.resolve("run.log")).contains("mBJ's c"));
    double plain = number("gap_eV");
    Cli.quick("run", "inputs/si.toml", folder, "--method=mbj-delta", COUPLED)
        .expect(0)
        .says("Going on from");
    assertEquals(1, number("iterations"));
    assertEquals(
        plain + number("discontinuity_eV") + number("spin_orbit_shift_eV"), number("gap_eV"), 1e-7);
    // A third of the measured splitting of the valence top, 0.044 eV.
    assertEquals(-0.044 / 3, number("spin_orbit_shift_eV"), 0.002);
    assertTrue(number("discontinuity_eV") > 0.1);
  }

  /**
   * MFbSDFT nearly closes both. The gaps are those of Tran and Blaha, to which mbj-delta adds
   * little.
   */
  @ParameterizedTest
  @CsvSource({"Ga, As, 2.8265, 1.64", "Ge, Ge, 2.829, 0.85"})
  void aSecondOpinionWarnsOfAClosedGap(String first, String second, double half, double mbj)
      throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("input.toml"),
            String.format(
                "[structure]\nlattice = [[0, %3$s, %3$s], [%3$s, 0, %3$s], [%3$s, %3$s, 0]]\natoms = [[\"%1$s\", 0, 0, 0], [\"%2$s\", 0.25, 0.25, 0.25]]\n",
                first, second, half));
    Cli.quick(
            "run",
            input,
            folder,
            "--method=mfbsdft",
            "--set=kpoints.mesh=4,4,4",
            "--set=output.band_edges=true")
        .expect(0)
        .says("s state")
        .says("--method mbj-delta");
    assertEquals(true, Cli.value(folder.resolve("result.json"), "second_opinion", "doubts"));
    assertNull(Cli.value(folder.resolve("result.json"), "gap_range_eV"));
    assertEquals(
        mbj, (Double) Cli.value(folder.resolve("result.json"), "second_opinion", "gap_eV"), 0.3);
  }

  @Test
  void aBatchHasTheCouplingAndTheRange() throws IOException {
    Cli.quick("batch", "inputs/gaas-spin-orbit.toml", folder, "--method=mbj-delta")
        .expect(0)
        .says("(experiment would likely find ");
    Path result = folder.resolve("gaas-spin-orbit.out/result.json");
    assertEquals(-0.34 / 3, (Double) Cli.value(result, "spin_orbit_shift_eV"), 0.03);
    assertTrue(
        Files.readString(folder.resolve("summary.csv"))
            .contains("," + Cli.value(result, "typical_error_eV") + ","));
  }

  @Test
  void aMetalGetsNoDiscontinuity() throws IOException {
    Path aluminium = input("[[0, 2.02, 2.02], [2.02, 0, 2.02], [2.02, 2.02, 0]]", "Al");
    Cli.quick("run", aluminium, folder, "--method=mbj-delta", COUPLED).expect(0).says("a metal");
    assertEquals(0, number("discontinuity_eV"));
  }

  @Test
  void aPorousCrystalAsksForC() throws IOException {
    Path atom = input("[[0, 3, 3], [3, 0, 3], [3, 3, 0]]", "He");
    String gamma = "--set=kpoints.mesh=1,1,1";
    String bulk = "--set=structure.bulk=true";
    Cli.quick("run", atom, folder, "--method=mbj", gamma, bulk).expect(0).says("method.mbj_c");
    Cli fixed =
        Cli.quick("run", atom, folder, "--method=mbj", gamma, bulk, "--set=method.mbj_c=1.2")
            .expect(0);
    assertFalse(fixed.out().contains("is empty"), fixed.out());
    assertEquals(1.2, number("mbj_c"));
  }

  @Test
  void anEquationOfStateRefusesBoth() {
    Cli.quick("eos", "inputs/si.toml", folder, "--method=mbj")
        .expect(2)
        .says("mBJ")
        .says("total energy");
    Cli.quick("eos", "inputs/si.toml", folder, COUPLED).expect(2).says("method.spin_orbit");
  }

  private Path input(String lattice, String element) throws IOException {
    return Files.writeString(
        folder.resolve("input.toml"),
        "[structure]\nlattice = " + lattice + "\natoms = [[\"" + element + "\", 0, 0, 0]]\n");
  }

  private double number(String key) throws IOException {
    return ((Number) Cli.value(folder.resolve("result.json"), key)).doubleValue();
  }
}
