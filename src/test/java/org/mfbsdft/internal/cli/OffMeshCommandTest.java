package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.results.Table;

/**
 * The reduced basis and the unfolded bands, in whole runs. validation/spectra.py has larger cells.
 */
class OffMeshCommandTest {
  private static final String FAST = "--set=basis.precision=fast";

  @TempDir Path folder;

  /** Returns the rows of a table of the run. */
  private Table run(String solid, String name, String table, String... options) {
    Cli.run(
            Stream.concat(
                    Stream.of(
                        "run",
                        "inputs/" + solid + ".toml",
                        "--out=" + folder.resolve(name),
                        "--set=output.band_spacing=0.15"),
                    Stream.of(options))
                .toArray())
        .expect(0);
    return new Table(folder.resolve(name).resolve(table));
  }

  private JsonNode result(String name) throws IOException {
    return Json.MAPPER.readTree(folder.resolve(name).resolve("result.json").toFile());
  }

  /** Real and complex matrices, a shift, spinors, and a magnet. */
  @ParameterizedTest
  @CsvSource({
    "si, mfbsdft, 4",
    "si, mbj-delta, 4",
    "gaas-spin-orbit, pbe, 4",
    "gaas-spin-orbit, mbj-delta, 4",
    "nio, pbe, 2"
  })
  void aReducedBasisGivesTheExactBandsAndGap(String solid, String method, int divisions)
      throws IOException {
    String mesh = "--set=kpoints.mesh=%s,%1$s,%1$s".formatted(divisions);
    Table reduced = run(solid, "reduced", "bands.csv", "--method=" + method, mesh);
    Table exact =
        run(
            solid,
            "exact",
            "bands.csv",
            "--method=" + method,
            mesh,
            "--set=output.reduced_basis=false");
    assertTrue(result("reduced").required("reduced_basis_error_eV").asDouble() < 0.02);
    assertFalse(result("exact").has("reduced_basis_error_eV"));
    double gap = result("exact").required("gap_eV").asDouble();
    assertEquals(gap, result("reduced").required("gap_eV").asDouble(), 1e-3);
    Map<String, Double> drawn = bands(reduced);
    int compared = 0;
    for (Map.Entry<String, Double> band : bands(exact).entrySet()) {
      if (band.getValue() > -6 && band.getValue() < gap + 6 && drawn.containsKey(band.getKey())) {
        assertEquals(band.getValue(), drawn.get(band.getKey()), 0.02, band.getKey());
        compared++;
      }
    }
    assertTrue(compared > 200, compared + " energies");
  }

  /** So narrow a gap is searched again among exact points, of which the spinors' mesh has few. */
  @Test
  void soItDoesWhereTheCouplingNearlyClosesTheGap() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("mg2sn.toml"),
            """
            structure.lattice = [[0, 3.37, 3.37], [3.37, 0, 3.37], [3.37, 3.37, 0]]
            structure.atoms = [["Sn", 0, 0, 0], ["Mg", 0.25, 0.25, 0.25], ["Mg", 0.75, 0.75, 0.75]]
            method.name = "mbj"
            basis.precision = "fast"
            kpoints.mesh = [4, 4, 4]
            output.spectra = false
            """);
    for (String reduces : List.of("true", "false")) {
      Cli.run(
              "run",
              input,
              "--out",
              folder.resolve(reduces),
              "--set=output.reduced_basis=" + reduces)
          .expect(0);
    }
    double gap = result("false").required("gap_eV").asDouble();
    assertTrue(0.04 < gap && gap < 0.1, gap + " eV");
    assertTrue(result("true").has("reduced_basis_error_eV"));
    assertEquals(gap, result("true").required("gap_eV").asDouble(), 1e-3);
  }

  private static Map<String, Double> bands(Table table) {
    Map<String, Double> energies = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (table.number(row, "band") > 0) {
        String spin = table.has("spin") ? table.text(row, "spin") : "";
        energies.put(
            String.join(
                " ",
                table.text(row, "segment"),
                table.text(row, "distance_per_A"),
                table.text(row, "band"),
                spin),
            table.number(row, "energy_eV"));
      }
    }
    return energies;
  }

  /**
   * With and without a centre of inversion, and with spinors. Both cells have the same k-points.
   */
  @ParameterizedTest
  @CsvSource({"si, false", "sic, false", "sic, true"})
  void aPerfectSupercellUnfoldsToThePolesOfThePrimitiveCell(String solid, boolean coupled)
      throws IOException {
    String coupling = "--set=method.spin_orbit=" + coupled;
    Table primitive =
        run(
            solid,
            "one",
            "bands.csv",
            FAST,
            coupling,
            "--set=kpoints.mesh=4,4,4",
            "--set=output.band_edges=false");
    Table unfolded =
        run(
            solid,
            "two",
            "unfolded.csv",
            FAST,
            coupling,
            "--set=kpoints.mesh=2,4,4",
            "--set=output.band_edges=false",
            "--set=structure.supercell=2,1,1");
    assertFalse(Files.exists(folder.resolve("one/unfolded.csv")));
    assertTrue(Files.readString(folder.resolve("two/report.html")).contains("Unfolded bands"));
    Weights poles = new Weights(primitive);
    Weights found = new Weights(unfolded);
    int compared = 0;
    for (int row = 0; row < primitive.rows(); row++) {
      double energy = primitive.number(row, "energy_eV");
      double distance = primitive.number(row, "distance_per_A");
      double weight = poles.near(distance, energy, 0.03);
      // No other pole may lie near the end of the range that is summed.
      if (energy > -16 && energy < 8 && weight == poles.near(distance, energy, 0.15)) {
        assertEquals(weight, found.near(distance, energy, 0.09), 0.03, distance + ", " + energy);
        compared++;
      }
    }
    assertTrue(compared > 200, compared + " poles");
  }

  private record Weights(double[] distances, double[] energies, double[] weights) {
    Weights(Table table) {
      this(table.numbers("distance_per_A"), table.numbers("energy_eV"), table.numbers("weight"));
    }

    double near(double distance, double energy, double reach) {
      return IntStream.range(0, distances.length)
          .filter(
              row ->
                  Math.abs(distances[row] - distance) < 1e-3
                      && Math.abs(energies[row] - energy) < reach)
          .mapToDouble(row -> weights[row])
          .sum();
    }
  }

  @Test
  void aPrimitiveCellCannotBeUnfolded() {
    Cli.run("run", "inputs/si.toml", "--out=" + folder, "--set=output.unfold=true")
        .expect(2)
        .says("output.unfold needs a supercell");
  }
}
