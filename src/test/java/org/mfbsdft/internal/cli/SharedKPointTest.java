package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.mfbsdft.internal.results.Table;

/**
 * Whole runs in which several ranks share each k-point. Γ has real matrices, and the other point
 * complex ones. Tiles of 4 make even the pole matrix a distributed one.
 */
@Isolated("ranks that wait for each other spin, and need the cores to themselves")
class SharedKPointTest {
  private static final List<String> METHODS = List.of("pbe", "mfbsdft");

  /** A dense solver repeats each serial iteration, so a short loop in a small basis will do. */
  private static final String SHORT = "-short";

  private static final String INPUT =
      """
      [structure]
      lattice = [[0, 1.8, 1.8], [1.8, 0, 1.8], [1.8, 1.8, 0]]
      atoms = [["B", 0, 0, 0], ["N", 0.25, 0.25, 0.25]]
      [kpoints]
      mesh = [3, 1, 1]
      [basis]
      precision = "fast"
      lmax_potential = 3
      [scf]
      tolerance = 1e-7
      [output]
      spectra = false
      band_edges = false
      [method]
      """;

  @TempDir static Path home;
  @TempDir Path folder;

  @BeforeAll
  static void runAlone() throws Exception {
    Start.requireDistributedLibraries();
    for (String method : METHODS) {
      String whole = INPUT + "name = \"" + method + "\"\n";
      Files.writeString(Path.of(input(method)), whole);
      Files.writeString(
          Path.of(input(method + SHORT)),
          whole
              .replace("1e-7", "1e-3")
              .replace("[basis]", "[basis]\nplane_wave_cutoff = 6\ndensity_cutoff = 12.5"));
      for (String name : List.of(method, method + SHORT)) {
        Cli.run("run", input(name), "--out", home.resolve(name + ".out")).expect(0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, 1, 1, davidson, 32, false",
    "OPEN_MPI, 4, 4, davidson, 4, false",
    "OPEN_MPI, 3, 3, elpa, 512, true",
    "OPEN_MPI, 4, 2, elpa, 8, true",
    "OPEN_MPI, 6, 6, scalapack, 16, true",
    "MPICH, 2, 2, scalapack, 4, true"
  })
  void everyLayoutGivesTheSerialResult(
      Start start, int ranks, int perKpoint, String solver, int tile, boolean isShort)
      throws Exception {
    String length = isShort ? SHORT : "";
    ProcessBuilder command =
        start.program(
            ranks,
            "run",
            input("mfbsdft" + length),
            "--compare=pbe",
            "--out=" + folder,
            "--ranks-per-kpoint=" + perKpoint);
    command.environment().put("MFBSDFT_TILE", String.valueOf(tile));
    command.environment().put("MFBSDFT_BAND_GROUPS", perKpoint == 4 ? "2" : "1");
    command
        .environment()
        .put("MFBSDFT_EIGENSOLVER", solver.equals("davidson") ? "iterative" : "dense");
    command
        .environment()
        .put("MFBSDFT_ELPA", solver.equals("scalapack") && start == Start.OPEN_MPI ? "none" : "");
    finish(command);
    for (String method : METHODS) {
      JsonNode result = result(method.equals("pbe") ? folder.resolve("compare-pbe") : folder);
      assertSame(result(home.resolve(method + length + ".out")), result);
      assertEquals(ranks / perKpoint, result.at("/parallel/groups").intValue());
      assertEquals(perKpoint, result.at("/parallel/ranks_per_kpoint").intValue());
      assertEquals(solver, result.at("/parallel/eigensolver").textValue());
    }
  }

  @Test
  void theEdgesAndTheSpectraAreThoseOfASerialRun() throws Exception {
    runAloneAndShared(
        32,
        "--set=output.spectra=true",
        "--set=output.band_edges=true",
        "--set=output.dos_mesh=2,2,2",
        "--set=output.band_path=[\"G\", \"X\"]",
        "--set=output.band_spacing=1",
        "--set=output.optics=true",
        "--set=output.optics_mesh=2,2,2",
        "--set=method.spin_orbit=true");
    assertEquals(
        result(folder.resolve("alone")).requiredAt("/dielectric_constant/0/0").asDouble(),
        result(folder.resolve("shared")).requiredAt("/dielectric_constant/0/0").asDouble(),
        1e-3);
    assertArrayEquals(
        numbers(folder.resolve("alone/dos.csv")), numbers(folder.resolve("shared/dos.csv")), 1e-4);
  }

  @Test
  void soAreTheReducedBasisTheUnfoldedBandsAndTheOptics() throws Exception {
    runAloneAndShared(
        32,
        "--set=basis.plane_wave_cutoff=9",
        "--set=basis.density_cutoff=19",
        "--set=structure.supercell=2,1,1",
        "--set=output.spectra=true",
        "--set=output.band_spacing=0.3",
        "--set=output.optics=true",
        "--set=output.optics_mesh=3,6,6");
    JsonNode alone = result(folder.resolve("alone"));
    JsonNode shared = result(folder.resolve("shared"));
    for (String key : List.of("/reduced_basis_error_eV", "/dielectric_constant/0/0")) {
      assertEquals(alone.requiredAt(key).asDouble(), shared.requiredAt(key).asDouble(), 2e-3, key);
    }
    List<Double> sums =
        Stream.of("alone", "shared")
            .map(
                run ->
                    Arrays.stream(
                            new Table(folder.resolve(run).resolve("unfolded.csv"))
                                .numbers("weight"))
                        .sum())
            .toList();
    assertEquals(sums.getFirst(), sums.getLast(), 0.002 * sums.getFirst());
  }

  @Test
  void soAreThreePolesAndMbjWithTheCoupling() throws Exception {
    runAloneAndShared(
        4,
        "--set=method.mbj_c=1.1",
        "--set=method.model=three-pole",
        "--set=method.spin_orbit=true",
        "--compare=mbj-delta");
    assertEquals("elpa", result(folder.resolve("shared")).at("/parallel/eigensolver").textValue());
    assertSame(
        result(folder.resolve("alone/compare-mbj-delta")),
        result(folder.resolve("shared/compare-mbj-delta")));
  }

  /** Two groups of two ranks take the four pairs of a k-point and a spin. */
  @Test
  void soAreTheStepsOfAMagnetsRelaxation() throws Exception {
    List<String> arguments =
        List.of(
            "relax",
            input("pbe" + SHORT),
            "--set=structure.lattice=[[0, 2.2, 2.2], [2.2, 0, 2.2], [2.2, 2.2, 0]]",
            "--set=structure.atoms=[[\"Mn\", 0, 0, 0], [\"O\", 0.26, 0.24, 0.25]]",
            "--set=magnetism.moments.Mn=5",
            "--set=scf.smearing=0.2",
            "--set=scf.tolerance=1e-4",
            "--set=relax.max_steps=2",
            "--set=relax.cell=true",
            "--set=method.hubbard_u.Mn=4",
            "--set=basis.lmax_potential=4",
            "--method=pbe");
    Cli.run(
            Stream.concat(arguments.stream(), Stream.of("--out=" + folder.resolve("alone")))
                .toArray())
        .expect(3)
        .says("moved with the atoms");
    ProcessBuilder command = Start.OPEN_MPI.program(4, arguments.toArray(String[]::new));
    command.command().addAll(List.of("--out=" + folder, "--ranks-per-kpoint=2"));
    try (Spawned job = new Spawned(command)) {
      job.expect(3);
    }
    for (String path :
        List.of(
            "/total_moment_muB",
            "/forces_eV_per_A/1/0",
            "/forces_eV_per_A/1/1",
            "/stress_GPa/0/0",
            "/stress_GPa/0/1",
            "/hubbard_shells/0/electrons")) {
      double serial = result(folder.resolve("alone")).requiredAt(path).doubleValue();
      assertTrue(Math.abs(serial) > 1e-3, path);
      // The stress is a difference of energies, in which 1e-9 Ha makes 1e-4 GPa.
      double limit = path.contains("stress") ? 5e-4 : 1e-6;
      assertEquals(serial, result(folder).requiredAt(path).doubleValue(), limit, path);
    }
  }

  private void runAloneAndShared(int tile, String... options) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("run", input("mfbsdft" + SHORT)));
    Collections.addAll(arguments, options);
    Cli.run(
            Stream.concat(arguments.stream(), Stream.of("--out=" + folder.resolve("alone")))
                .toArray())
        .expect(0);
    ProcessBuilder command = Start.OPEN_MPI.program(2, arguments.toArray(String[]::new));
    command.command().addAll(List.of("--out=" + folder.resolve("shared"), "--ranks-per-kpoint=2"));
    command.environment().put("MFBSDFT_TILE", String.valueOf(tile));
    finish(command);
    assertSame(result(folder.resolve("alone")), result(folder.resolve("shared")));
  }

  @Test
  void aCheckpointGoesOnUnderAnotherLayout() throws Exception {
    String out = "--out=" + folder;
    ProcessBuilder shared = Start.OPEN_MPI.program(2, "run", input("pbe"), out);
    shared.command().addAll(List.of("--ranks-per-kpoint=2", "--set=scf.max_iterations=2"));
    try (Spawned first = new Spawned(shared)) {
      first.expect(3);
    }
    // One of the three ranks has no k-point.
    finish(Start.OPEN_MPI.program(3, "run", input("pbe"), out, "--ranks-per-kpoint=1"));
    JsonNode serial = result(home.resolve("pbe.out"));
    assertSame(serial, result(folder));
    assertEquals(
        serial.get("iterations").intValue() - 2, result(folder).get("iterations").intValue());
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, no ScaLAPACK", "MPJ, MPJ Express cannot"})
  void withoutScalapackTheRunSaysSoAndSharesOutKPoints(Start start, String reason)
      throws Exception {
    ProcessBuilder command =
        start.program(2, "run", input("pbe" + SHORT), "--out=" + folder, "--ranks-per-kpoint=2");
    command.environment().put("MFBSDFT_SCALAPACK", "none");
    String said = finish(command);
    assertTrue(said.contains(reason), said);
    assertSame(result(home.resolve("pbe" + SHORT + ".out")), result(folder));
    assertEquals(2, result(folder).at("/parallel/groups").intValue());
  }

  @Test
  void theDoctorTestsBothLibrariesAndNamesOneOfAnotherMpi() throws Exception {
    ProcessBuilder command = Start.OPEN_MPI.program(2, "doctor");
    try (Spawned doctor = new Spawned(command)) {
      String out = doctor.expect(0);
      assertTrue(out.contains("by scalapack: ok") && out.contains("by elpa: ok"), out);
    }
    command.environment().put("MFBSDFT_SCALAPACK", "libscalapack-mpich.so");
    try (Spawned doctor = new Spawned(command)) {
      doctor.expect(1);
      assertEquals(1, doctor.timesSaid("another MPI"), doctor.err());
    }
  }

  private static String input(String method) {
    return home.resolve(method + ".toml").toString();
  }

  private static String finish(ProcessBuilder command) throws Exception {
    try (Spawned job = new Spawned(command)) {
      job.expect(0);
      return job.err();
    }
  }

  private static JsonNode result(Path out) throws IOException {
    return new ObjectMapper().readTree(out.resolve("result.json").toFile());
  }

  private static double[] numbers(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .skip(1)
        .flatMap(line -> Stream.of(line.split(",", -1)))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static void assertSame(JsonNode expected, JsonNode found) {
    assertTrue(expected.get("gap_eV").doubleValue() > 1, expected.get("gap_eV").toString());
    assertEquals(expected.get("gap_eV").doubleValue(), found.get("gap_eV").doubleValue(), 1e-6);
    assertEquals(
        expected.get("basis_error_eV").doubleValue(),
        found.get("basis_error_eV").doubleValue(),
        1e-5);
    assertEquals(
        expected.path("total_energy_Ha").doubleValue(),
        found.path("total_energy_Ha").doubleValue(),
        1e-9);
  }
}
