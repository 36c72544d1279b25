package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/**
 * The main job behind each launcher, on a crystal with three irreducible k-points. Each iteration
 * must agree with the serial one, so a short loop will do.
 */
@Isolated("ranks that wait for each other spin, and need the cores to themselves")
class ParallelRunTest {
  private static final String INPUT =
      """
      [structure]
      lattice = [[0, 2.18, 2.18], [2.18, 0, 2.18], [2.18, 2.18, 0]]
      atoms = [["Si", 0, 0, 0], ["C", 0.25, 0.25, 0.25]]
      [method]
      name = "mfbsdft"
      [kpoints]
      mesh = [2, 2, 2]
      [basis]
      precision = "fast"
      [scf]
      tolerance = 1e-3
      [output]
      spectra = false
      band_edges = false
      """;

  private static final String PBE = "compare-pbe";

  @TempDir static Path home;
  @TempDir Path folder;

  @BeforeAll
  static void runAlone() throws Exception {
    Files.writeString(home.resolve("sic.toml"), INPUT);
    Cli.run("run", home.resolve("sic.toml"), "--compare=pbe", "--out", home.resolve("out"))
        .expect(0);
  }

  @ParameterizedTest
  @CsvSource({"MPICH, 2", "MPJ, 2", "MPJ, 5"})
  void anyNumberOfRanksGivesTheSerialResult(Start start, int ranks) throws Exception {
    assertSerial(home.resolve("out"), start, ranks, "--compare=pbe");
  }

  @Test
  void soDoTheEdgesAndTheSecondOpinion() throws Exception {
    String edges = "--set=output.band_edges=true";
    Path serial = folder.resolve("alone");
    Cli.run("run", home.resolve("sic.toml"), "--compare=pbe", edges, "--out", serial).expect(0);
    assertSerial(serial, Start.OPEN_MPI, 3, "--compare=pbe", edges);
    JsonNode alone = result(serial);
    JsonNode shared = result(folder.resolve("ranks"));
    assertSame(alone.required("second_opinion"), shared.required("second_opinion"), "gap_eV", 1e-6);
    assertTrue(alone.required("vbm").required("masses").isNull());
    for (String masses : List.of("/cbm/masses", "/vbm/masses_along/(1, 1, 1)")) {
      for (int i = 0; i < 3; i++) {
        double mass = alone.requiredAt(masses + "/" + i).asDouble();
        assertEquals(1, shared.requiredAt(masses + "/" + i).asDouble() / mass, 1e-4);
      }
    }
  }

  /** A polar sheet has local mBJ, its own mixer, a dipole layer, and PBE's vacuum level. */
  @Test
  void soDoesASheet() throws Exception {
    Path input =
        Files.writeString(
            folder.resolve("sheet.toml"),
            """
            structure.lattice = [[2.504, 0, 0], [-1.252, 2.168528, 0], [0, 0, 9]]
            structure.atoms = [["B", 0.33333333, 0.66666667, 0], ["N", 0.66666667, 0.33333333, 0.03]]
            kpoints.mesh = [3, 3, 1]
            basis.precision = "fast"
            output.spectra = false
            """);
    Path serial = folder.resolve("alone");
    Cli.run("run", input, "--out", serial).expect(0);
    try (Spawned job =
        new Spawned(
            Start.OPEN_MPI.program(
                3, "run", input.toString(), "--out", folder.resolve("ranks").toString()))) {
      job.expect(0);
    }
    JsonNode alone = result(serial);
    JsonNode shared = result(folder.resolve("ranks"));
    for (String key : List.of("gap_eV", "ionisation_energy_eV", "vacuum_alignment_eV")) {
      assertSame(alone, shared, key, 1e-5);
    }
    String middle = "/plane_potential/energies_eV/55";
    assertEquals(alone.requiredAt(middle).asDouble(), shared.requiredAt(middle).asDouble(), 1e-5);
  }

  /** A supercell of a likely magnet takes every kind of step: its host, the search, and mBJ. */
  @Test
  void soDoTheChoicesOfAuto() throws Exception {
    Path input =
        Files.writeString(
            folder.resolve("mno.toml"),
            INPUT
                .replace("2.18", "2.22")
                .replace("Si", "Mn")
                .replace("\"C\", 0.25, 0.25, 0.25", "\"O\", 0.5, 0.5, 0.5"));
    String[] options = {
      "run", input.toString(), "--method=auto", "--set=structure.supercell=2,1,1", "--out"
    };
    Cli.run(Stream.concat(Stream.of(options), Stream.of(folder.resolve("alone"))).toArray())
        .expect(0);
    ProcessBuilder command = Start.OPEN_MPI.program(2, options);
    command.command().add(folder.resolve("ranks").toString());
    try (Spawned job = new Spawned(command)) {
      job.expect(0);
    }
    JsonNode shared = result(folder.resolve("ranks"));
    assertEquals("mbj", shared.required("method").asText());
    assertEquals(2, shared.required("magnetic_orders").size());
    assertSame(result(folder.resolve("alone")), shared, "gap_eV", 1e-4);
  }

  private static void assertSame(JsonNode expected, JsonNode found, String key, double tolerance) {
    assertTrue(expected.required(key).isDouble(), key);
    assertEquals(
        expected.required(key).doubleValue(), found.required(key).doubleValue(), tolerance, key);
  }

  private static ProcessBuilder run(Start start, int ranks, String method, Path out) {
    String input = home.resolve("sic.toml").toString();
    return start.program(ranks, "run", input, "--method", method, "--out", out.toString());
  }

  private void assertSerial(Path serial, Start start, int ranks, String... options)
      throws Exception {
    ProcessBuilder command = run(start, ranks, "mfbsdft", folder.resolve("ranks"));
    command.command().addAll(List.of(options));
    try (Spawned job = new Spawned(command)) {
      job.expect(0);
    }
    JsonNode pbe = result(folder.resolve("ranks").resolve(PBE));
    assertEquals(ranks, pbe.required("ranks").intValue());
    assertEquals(3, pbe.requiredAt("/kpoints/irreducible").intValue());
    assertSame(result(serial.resolve(PBE)), pbe, "total_energy_Ha", 1e-8);
    assertSame(result(serial.resolve(PBE)), pbe, "gap_eV", 1e-6);
    assertSame(result(serial), result(folder.resolve("ranks")), "gap_eV", 1e-6);
  }

  private static JsonNode result(Path out) throws IOException {
    return new ObjectMapper().readTree(out.resolve("result.json").toFile());
  }
}
