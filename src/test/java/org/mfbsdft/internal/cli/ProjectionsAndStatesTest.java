package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.results.Table;

/** Projections by atom and by orbital, and the grids of single states. */
class ProjectionsAndStatesTest {
  private static final List<String> D = List.of("dxy", "dyz", "dz2", "dxz", "dx2-y2");

  @TempDir Path folder;

  private void spectra(String input, String... options) {
    Stream<String> always =
        Stream.of(
            "--set=output.spectra=true",
            "--set=output.dos_mesh=3,3,3",
            "--set=output.band_path=[\"G\", [\"A\", 0.3, 0.1, 0]]",
            "--set=output.band_spacing=0.3");
    Cli.quick(
            "run", input, folder, Stream.concat(always, Stream.of(options)).toArray(String[]::new))
        .expect(0);
  }

  private static void assertSum(Table table, String whole, Stream<String> parts, double limit) {
    List<double[]> columns = parts.map(table::numbers).toList();
    double[] sum =
        IntStream.range(0, table.rows())
            .mapToDouble(row -> columns.stream().mapToDouble(own -> own[row]).sum())
            .toArray();
    assertTrue(Arrays.stream(sum).max().orElseThrow() > 0.05, whole);
    assertArrayEquals(table.numbers(whole), sum, limit, whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--method=mfbsdft", "--set=method.spin_orbit=true"})
  void theOrbitalsSumToTheElementAndHaveTheCrystalsSymmetry(String option) {
    spectra("inputs/si.toml", option, "--set=output.projections=orbital");
    Table dos = new Table(folder.resolve("dos.csv"));
    for (Table table : List.of(dos, new Table(folder.resolve("bands.csv")))) {
      assertSum(table, "Si_s", Stream.of("Si1_s", "Si2_s"), 1e-4);
      assertSum(table, "Si_d", D.stream().flatMap(m -> Stream.of("Si1_" + m, "Si2_" + m)), 1e-4);
    }
    assertArrayEquals(dos.numbers("Si1_px"), dos.numbers("Si2_pz"), 1e-4);
    assertArrayEquals(dos.numbers("Si1_dz2"), dos.numbers("Si1_dx2-y2"), 1e-4);
  }

  @Test
  void theAtomsOfAnAntiferromagnetShowTheirExchangeSplitting() {
    spectra("inputs/nio.toml", "--set=output.projections=atom");
    Table dos = new Table(folder.resolve("dos.csv"));
    assertSum(dos, "Ni_d_up", Stream.of("Ni1_d_up", "Ni2_d_up"), 1e-4);
    double[] energies = dos.numbers("energy_eV");
    for (int atom = 1; atom <= 2; atom++) {
      double[] up = dos.numbers("Ni" + atom + "_d_up");
      double[] down = dos.numbers("Ni" + atom + "_d_down");
      double moment =
          IntStream.range(0, up.length)
              .filter(bin -> energies[bin] < 0)
              .mapToDouble(bin -> 0.02 * (up[bin] - down[bin]))
              .sum();
      assertEquals(atom == 1 ? 1.4 : -1.4, moment, 0.25);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "si, --method=mfbsdft, 3",
    "zno, --set=method.spin_orbit=true, 9",
    "nio, --method=pbe, 12"
  })
  void aStatesGridHoldsOneElectron(String input, String option, int band) throws IOException {
    Cli.quick(
            "run",
            "inputs/" + input + ".toml",
            folder,
            option,
            "--set=output.states=[\"vbm\", \"cbm\", " + band + "]")
        .expect(0);
    JsonNode result = new ObjectMapper().readTree(folder.resolve("result.json").toFile());
    assertTrue(result.get("states").size() >= 3);
    for (JsonNode state : result.get("states")) {
      String text = Files.readString(folder.resolve(state.get("file").asText()));
      double[] words =
          Stream.of(
                  text.substring(text.lastIndexOf("per_A3") + 6, text.indexOf("END_DATAGRID"))
                      .trim()
                      .split("\\s+"))
              .mapToDouble(Double::parseDouble)
              .toArray();
      int nx = (int) words[0];
      int ny = (int) words[1];
      // The last plane in each direction repeats the first.
      double mean =
          IntStream.range(0, nx * ny * ((int) words[2] - 1))
              .filter(i -> i % nx < nx - 1 && i / nx % ny < ny - 1)
              .mapToDouble(i -> words[15 + i])
              .average()
              .orElseThrow();
      assertEquals(
          1,
          mean * result.at("/structure/volume_A3").asDouble(),
          0.005,
          state.get("name").asText());
    }
  }
}
