package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;

/** Sheets, wires and molecules, at fast precision. validation/sheets.py has the default one. */
class VacuumCommandTest {
  private static final String PBE = "--method=pbe";
  private static final String MESH = "--set=kpoints.mesh=6,6,1";
  private static final String NO_SPECTRA = "--set=output.spectra=false";
  private static final String NO_EDGES = "--set=output.band_edges=false";
  private static final String PLANE = "[2.504, 0, 0], [-1.252, 2.168528, 0]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"mfbsdft, 6.4", "mbj, 6.2", "pbe, 4.7"})
  void aSheetsLevelsDoNotDependOnTheHeight(String method, double gap) throws IOException {
    List<JsonNode> results = new ArrayList<>();
    for (int height : new int[] {10, 16}) {
      run(boronNitride(height, 0), "--method=" + method, MESH, NO_SPECTRA, NO_EDGES);
      results.add(result());
      assertTrue(result().get("iterations").asInt() <= 15);
      assertFalse(result().get("warnings").toString().contains("vacuum"));
      assertTrue(result().get("gap_range_eV").isNull() && !result().has("second_opinion"));
    }
    assertEquals(gap, number(results.getLast(), "gap_eV"), 0.15);
    for (String key : List.of("gap_eV", "ionisation_energy_eV")) {
      assertEquals(number(results.getFirst(), key), number(results.getLast(), key), 0.02, key);
    }
  }

  /** GPAW gives an ionisation energy of 5.81 eV. */
  @Test
  void aSheetHasItsEdgesAndMassesInItsPlaneInAnyCell() throws IOException {
    run(boronNitride(12, 0), PBE, MESH).says("= K").says("a sheet or slab");
    JsonNode plain = result();
    assertEquals(2, plain.requiredAt("/structure/dimensions").asInt());
    assertEquals(5.81, number(plain, "ionisation_energy_eV"), 0.05);
    assertEquals(
        number(plain, "gap_eV"),
        number(plain, "ionisation_energy_eV") - number(plain, "electron_affinity_eV"),
        1e-9);
    assertEquals(2, plain.requiredAt("/vbm/masses").size());
    plain.requiredAt("/vbm/masses").forEach(mass -> assertEquals(0.64, mass.asDouble(), 0.02));
    assertEquals(List.of("Γ", "M", "K"), labels());
    assertTrue(Files.readString(out().resolve("report.html")).contains("Potential across BN"));
    assertEquals(8, filledStates(), 0.02);

    // The first two vectors cross the vacuum, and the images are stacked askew.
    Path skewed =
        input(
            "[0.7, 0.3, 12], [3.204, 0.3, 12], [-1.252, 2.168528, 0]",
            "[\"B\", -0.33333333, 0.33333333, 0.66666667], [\"N\", 0.33333333, 0.66666667, 0.33333333]");
    run(skewed, PBE, "--set=kpoints.mesh=1,6,6", NO_SPECTRA).says("= K");
    assertFalse(result().get("warnings").toString().contains("symmetry"));
    for (String key : List.of("gap_eV", "ionisation_energy_eV", "total_energy_Ha")) {
      assertEquals(number(plain, key), number(result(), key), 2e-3, key);
    }
  }

  @Test
  void aPolarSheetHasTwoVacuumLevelsAndForcesThatAreTheSlopeOfItsEnergy() throws IOException {
    String[] options = {
      "--method=lda",
      "--set=kpoints.mesh=3,3,1",
      "--set=output.forces=true",
      "--set=scf.tolerance=1e-5",
      "--set=basis.precision=normal",
      "--set=basis.radii={B=0.7, N=0.7}",
      NO_SPECTRA,
      NO_EDGES
    };
    List<JsonNode> results = new ArrayList<>();
    for (double buckling : new double[] {0.29, 0.3, 0.31}) {
      run(boronNitride(9, buckling), options);
      results.add(result());
    }
    JsonNode middle = results.get(1);
    double slope =
        (number(results.getLast(), "total_energy_Ha")
                - number(results.getFirst(), "total_energy_Ha"))
            * Units.HARTREE_EV
            / 0.02;
    assertEquals(-slope, middle.requiredAt("/forces_eV_per_A/1/2").asDouble(), 0.01);
    run(boronNitride(14, 0.3), options);
    assertTrue(step(middle) > 0.5, "the side of the anion is the harder to leave");
    assertEquals(step(middle), step(result()), 0.01);
    assertEquals(middle.requiredAt("/vacuum_levels_eV/0"), middle.get("vacuum_level_eV"));
    assertEquals(
        middle.requiredAt("/forces_eV_per_A/1/2").asDouble(),
        result().requiredAt("/forces_eV_per_A/1/2").asDouble(),
        0.005);
  }

  /** For these three layers of Al(111), GPAW gives 3.85 eV in PBE on 30×30 points. */
  @Test
  void aMetalSlabHasAWorkFunctionWithNoOptions() throws IOException {
    Path slab =
        input(
            "[2.857, 0, 0], [-1.4285, 2.474235, 0], [0, 0, 14]",
            "[\"Al\", 0, 0, 0], [\"Al\", 0.33333333, 0.66666667, 0.1666], [\"Al\", 0.66666667, 0.33333333, -0.1666]");
    run(slab, NO_SPECTRA).says("Local mBJ, since").says("denser mesh").says("Work function");
    assertEquals("mbj", result().get("method").asText());
    assertEquals("[20,20,1]", result().requiredAt("/kpoints/mesh").toString());
    assertEquals(3.85, number(result(), "work_function_eV"), 0.06);
    assertFalse(result().has("ionisation_energy_eV"));
    assertTrue(result().get("iterations").asInt() <= 16);
    run(slab, NO_SPECTRA).says("after 1 iteration");
  }

  @Test
  void aMoleculeHasLevelsAndIsToldOfItsImages() throws IOException {
    Path hydrogen =
        input("[6, 0, 0], [0, 6, 0], [0, 0, 6]", "[\"H\", 0, 0, 0], [\"H\", 0, 0, 0.1235]");
    Cli.run("inspect", hydrogen)
        .expect(0)
        .says("too little vacuum")
        .says("vector 3 from 6.0 Å to 8 Å");
    run(hydrogen, "--set=kpoints.mesh=4,4,4").says("HOMO-LUMO gap").says("Levels");
    JsonNode result = result();
    assertEquals("H2", result.requiredAt("/structure/formula").asText());
    assertEquals(0, result.requiredAt("/structure/dimensions").asInt());
    assertEquals("[1,1,1]", result.requiredAt("/kpoints/mesh").toString());
    assertEquals(
        result.get("gap_eV").asDouble(), result.requiredAt("/gamma_levels_eV/1").asDouble(), 1e-6);
    assertTrue(result.requiredAt("/vbm/masses").isNull());
    assertFalse(
        result.get("timings_s").has("band_path") || Files.exists(out().resolve("bands.csv")));
    assertEquals(2, filledStates(), 1e-3);
    Cli.run("report", out()).expect(0);
    assertTrue(Files.readString(out().resolve("report.html")).contains("Levels of H"));
    Cli.run("eos", hydrogen, "--out", folder.resolve("eos")).expect(2).says("a molecule");
    Cli.run("inspect", hydrogen, "--set=structure.bulk=true").expect(0).says("4x4x4");
  }

  @Test
  void aWireHasOneMassAndNoDiscontinuity() throws IOException {
    Path wire = input("[8, 0, 1], [0, 8, 0], [0, 0, 2.6]", "[\"B\", 0, 0, 0], [\"N\", 0, 0, 0.5]");
    run(wire, "--method=mbj-delta", NO_SPECTRA).says("a wire").says("= X");
    assertEquals("[1,1,9]", result().requiredAt("/kpoints/mesh").toString());
    assertEquals(0, number(result(), "discontinuity_eV"));
    assertEquals(
        List.of("(0, 0, 1)"),
        result().requiredAt("/cbm/masses_along").properties().stream()
            .map(Map.Entry::getKey)
            .toList());
  }

  /** As ASE writes a molecule without a box, and a sheet without a third vector. */
  @Test
  void aFileThatIsNotPeriodicGetsItsVacuum() throws IOException {
    String atoms = "\nB 0 0 0\nN 1.252 0.722843 0\n";
    Path molecule = Files.writeString(folder.resolve("a.xyz"), "2\npbc=\"F F F\"" + atoms);
    Cli.run("inspect", molecule).expect(0).says("a molecule").says("1x1x1");
    Path sheet =
        Files.writeString(
            folder.resolve("b.xyz"),
            "2\nLattice=\"2.504 0 0 -1.252 2.168528 0 0 0 0\" pbc=\"T T F\"" + atoms);
    Cli inspected = Cli.run("inspect", sheet).expect(0).says("P-6m2").says("12x12x1");
    assertFalse(inspected.out().contains("Warning"), inspected.out());
    Cli.run("inspect", Files.writeString(molecule, "2\nno cell" + atoms)).expect(2).says("F F F");
  }

  private static double step(JsonNode result) {
    return result.requiredAt("/vacuum_levels_eV/1").asDouble()
        - result.requiredAt("/vacuum_levels_eV/0").asDouble();
  }

  private double filledStates() throws IOException {
    return DensityOfStates.BIN_EV
        * Files.readAllLines(out().resolve("dos.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(cells -> Double.parseDouble(cells[0]) < 0.5)
            .mapToDouble(cells -> Double.parseDouble(cells[1]))
            .sum();
  }

  private List<String> labels() throws IOException {
    List<String> lines = Files.readAllLines(out().resolve("bands.csv"));
    int column = List.of(lines.getFirst().split(",", -1)).indexOf("label");
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[column])
        .filter(label -> !label.isEmpty())
        .distinct()
        .toList();
  }

  private Path boronNitride(double height, double buckling) throws IOException {
    return input(
        PLANE + ", [0, 0, " + height + "]",
        "[\"B\", 0.33333333, 0.66666667, 0], [\"N\", 0.66666667, 0.33333333, "
            + buckling / height
            + "]");
  }

  private Path input(String lattice, String atoms) throws IOException {
    return Files.writeString(
        folder.resolve("input.toml"),
        "structure.lattice = ["
            + lattice
            + "]\nstructure.atoms = ["
            + atoms
            + "]\nbasis.precision = \"fast\"\n");
  }

  private Cli run(Path input, String... options) {
    return Cli.run(
            Stream.concat(Stream.of("run", input, "--out", out()), Stream.of(options)).toArray())
        .expect(0);
  }

  private Path out() {
    return folder.resolve("out");
  }

  private JsonNode result() throws IOException {
    return Json.MAPPER.readTree(out().resolve("result.json").toFile());
  }

  private static double number(JsonNode result, String key) {
    return result.required(key).asDouble();
  }
}
