package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MagnetCommandTest {
  private static final String COUPLED = "--set=method.spin_orbit=true";

  @TempDir Path folder;

  /** Zincblende CrAs is a half-metal of 3 μB (Akinaga et al., Jpn. J. Appl. Phys. 39, L1118). */
  @Test
  void aHalfMetalShowsBothSpins() throws Exception {
    Path input = input(2.875, "[[\"Cr\", 0, 0, 0], [\"As\", 0.25, 0.25, 0.25]]", "");
    String[] options = {
      "--method=pbe",
      "--set=method.spin_orbit=false",
      "--set=kpoints.mesh=4,4,4",
      "--set=output.spectra=true",
      "--set=output.dos_mesh=4,4,4",
      "--set=output.band_path=[\"G\", \"X\"]"
    };
    Cli.quick("run", input, folder, with(options, Densities.OPTION))
        .expect(0)
        .says("a half-metal")
        .says("up metallic");
    assertEquals(3, number("total_moment_muB"), 0.01);
    Densities.expect(folder, 24 + 33, number("total_moment_muB"), 24);
    assertEquals(0, number("gap_eV"));
    assertEquals(1.85, number("half_metal_gap_eV"), 0.25);
    assertEquals(number("half_metal_gap_eV"), number("spin_gaps_eV", "down"));
    expectBothSpinsInTheDos(0.01);
    String bands = Files.readString(folder.resolve("bands.csv"));
    assertTrue(
        bands.contains(",weight,spin,") && bands.contains(",up,") && bands.contains(",down,"));
    expectTheSameFiguresAgain("again");

    double gap = number("half_metal_gap_eV");
    Cli.quick(
            "run",
            input,
            folder,
            with(options, COUPLED, "--set=magnetism.axis=1,1,1", "--set=output.band_spacing=0.3"))
        .expect(0)
        .says("after 1 iteration")
        .says("[1.0, 1.0, 1.0]")
        .says("without the coupling");
    assertEquals(gap, number("half_metal_gap_eV"), 0.01);
    expectBothSpinsInTheDos(0.1);
    assertFalse(Files.readString(folder.resolve("bands.csv")).contains("spin"));
    // The axis leaves 6 of the 48 maps of k, which part the 64 points into 16 sets.
    assertEquals(
        16, ((List<?>) Cli.value(folder.resolve("result.json"), "mesh_levels", "k")).size());
    expectTheSameFiguresAgain("coupled");
  }

  private void expectBothSpinsInTheDos(double tolerance) throws IOException {
    List<String> dos = Files.readAllLines(folder.resolve("dos.csv"));
    List<String> head = List.of(dos.getFirst().split(",", -1));
    ToDoubleFunction<String> filled =
        column ->
            dos.stream()
                .skip(1)
                .filter(row -> row.startsWith("-"))
                .mapToDouble(
                    row -> 0.02 * Double.parseDouble(row.split(",", -1)[head.indexOf(column)]))
                .sum();
    assertEquals(number("basis", "valence_electrons"), filled.applyAsDouble("total"), 0.01);
    assertEquals(
        3, filled.applyAsDouble("total_up") - filled.applyAsDouble("total_down"), tolerance);
  }

  private void expectTheSameFiguresAgain(String place) throws IOException {
    Path again = folder.resolve(place);
    Cli.run("report", folder, "--out", again).expect(0);
    for (String name : List.of("report.html", "bands-dos.svg", "zone.svg")) {
      assertEquals(-1, Files.mismatch(folder.resolve(name), again.resolve(name)), name);
    }
  }

  /** Solid nitrogen atoms, far apart, have three electrons up: an insulator with an odd count. */
  @Test
  void mbjDeltaGoesOnFromACheckpointOfBothSpins() throws IOException {
    Path input = input(2.4, "[[\"N\", 0, 0, 0]]", "moments = [3]");
    String[] options = {"--method=mbj", "--set=method.mbj_c=1.2", "--set=scf.max_iterations=3"};
    Cli.quick("run", input, folder, options).expect(3);
    Cli.quick("run", input, folder, options[0], options[1]).expect(0).says("Going on from");
    double plain = number("gap_eV");
    assertEquals(3, number("total_moment_muB"), 1e-6);
    assertEquals("up", Cli.value(folder.resolve("result.json"), "vbm", "spin"));
    assertEquals("down", Cli.value(folder.resolve("result.json"), "cbm", "spin"));
    Cli.quick("run", input, folder, "--method=mbj-delta", options[1])
        .expect(0)
        .says("after 1 iteration");
    assertTrue(plain > 2 && number("discontinuity_eV") > 0.1);
    assertEquals(plain + number("discontinuity_eV"), number("gap_eV"), 1e-7);

    // The coupling is weak, so each spin keeps its own shift among the spinors.
    Path result = folder.resolve("result.json");
    List<?> levels = (List<?>) Cli.value(result, "gamma_levels_eV");
    double down = number("spin_gaps_eV", "down");
    Cli.quick("run", input, folder, "--method=mbj-delta", options[1], COUPLED).expect(0);
    List<?> spinors = (List<?>) Cli.value(result, "gamma_levels_eV");
    assertEquals(levels.size(), spinors.size());
    for (int n = 0; n < levels.size(); n++) {
      assertEquals((Double) levels.get(n), (Double) spinors.get(n), 0.02);
    }
    assertEquals(down, number("spin_gaps_eV", "down"), 1e-6);
    assertTrue(number("spin_orbit_shift_eV") < -1e-3);
    assertEquals(
        plain + number("discontinuity_eV") + number("spin_orbit_shift_eV"), number("gap_eV"), 1e-6);
  }

  @Test
  void aHeavyMagnetIsToldOfTheCouplingUntilItHasIt() throws IOException {
    Path input = input(2.0, "[[\"Pt\", 0, 0, 0]]", "");
    Cli.run("inspect", input, "--method=pbe", "--set=method.spin_orbit=false")
        .expect(0)
        .says("Remove method.spin_orbit");
    Cli coupled =
        Cli.run("inspect", input, "--method=pbe").expect(0).says("and spin-orbit coupling");
    assertFalse((coupled.out() + coupled.err()).contains("is left out"));
  }

  @Test
  void theMomentsOfAPymatgenFileMakeNickelOxideAnInsulator() throws IOException {
    String site =
        "{\"species\": [{\"element\": \"%s\", \"occu\": 1}], \"abc\": [%2$s, %2$s, %2$s], \"properties\": {\"magmom\": %3$s}}";
    Path file =
        Files.writeString(
            folder.resolve("nio.json"),
            "{\"@class\": \"Structure\", \"lattice\": {\"matrix\": [[4.17, 2.085, 2.085], [2.085, 4.17, 2.085], [2.085, 2.085, 4.17]]}, \"sites\": ["
                + String.join(
                    ",",
                    site.formatted("Ni", 0, 2),
                    site.formatted("Ni", 0.5, -2),
                    site.formatted("O", 0.25, 0),
                    site.formatted("O", 0.75, 0))
                + "]}");
    Cli.quick(
            "run",
            file,
            folder,
            "--method=pbe",
            "--set=magnetism.moments=true",
            "--set=kpoints.mesh=4,4,4",
            "--set=basis.precision=normal")
        .expect(0);
    assertEquals(4, number("structure", "atoms"));
    assertEquals(0, number("total_moment_muB"), 1e-3);
    assertEquals(0.976, number("gap_eV"), 0.005);
  }

  @Test
  void momentsThatDieOutInAMagnetAreDoubted() {
    Cli.quick(
            "run",
            "inputs/fe.toml",
            folder,
            "--set=kpoints.mesh=8,8,8",
            "--set=magnetism.moments=0")
        .expect(0)
        .says("starting moment")
        .says("died out");
  }

  @Test
  void whatCannotHaveSpinIsRefusedByName() {
    Cli.run("inspect", "inputs/fe.toml", "--method=mfbsdft")
        .expect(2)
        .says("MFbSDFT")
        .says("magnetism.moments");
    Cli.run("inspect", "inputs/fe.toml", COUPLED, "--set=magnetism.axis=0,0,0")
        .expect(2)
        .says("magnetism.axis is zero");
    Cli.run("inspect", "inputs/si.toml", COUPLED, "--set=magnetism.axis=1,0,0")
        .expect(0)
        .says("magnetism.axis has no effect");
    String chromium = "src/test/resources/org/mfbsdft/internal/io/input/user-files/chromium.mcif";
    Cli.run("inspect", chromium, "--method=mfbsdft").expect(0).says("-0.60 μB").says("--method");
    Cli.quick("run", chromium, folder, "--method=mfbsdft")
        .expect(2)
        .says("MFbSDFT")
        .says("magnetism.moments");
  }

  private Path input(double half, String atoms, String moments) throws IOException {
    String lattice = "[[0, h, h], [h, 0, h], [h, h, 0]]".replace("h", String.valueOf(half));
    return Files.writeString(
        folder.resolve("input.toml"),
        "[structure]\nlattice = "
            + lattice
            + "\natoms = "
            + atoms
            + "\n[magnetism]\n"
            + moments
            + "\n");
  }

  private static String[] with(String[] options, String... more) {
    return Stream.concat(Stream.of(options), Stream.of(more)).toArray(String[]::new);
  }

  private double number(String... keys) throws IOException {
    return ((Number) Cli.value(folder.resolve("result.json"), keys)).doubleValue();
  }
}
