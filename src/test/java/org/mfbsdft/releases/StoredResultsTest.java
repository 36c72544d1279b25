package org.mfbsdft.releases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.cli.Cli;
import org.mfbsdft.internal.report.Drawing;

/** The results that the releases stored open whole. */
class StoredResultsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0.1.0, not-converged, 1",
    "0.1.0, many-keys, 1",
    "0.1.0, supercell, 1",
    "0.1.0, compare-and-scan, 5",
    "0.1.0, three-pole, 1",
    "0.1.0, exchange-only, 1",
    "0.1.0, batch, 2",
    "0.1.0, eos, 7",
    "0.2.0, spectra, 2",
    "0.2.0, coupling, 1",
    "0.2.0, magnet, 1",
    "0.2.0, forces, 1",
    "0.2.0, not-converged, 1",
    "0.2.0, relax, 1",
    "0.2.0, relax-interrupted, 1",
    "0.2.0, batch, 2",
    "0.2.0, eos, 7",
    "0.3.0, spectra, 1",
    "0.3.0, choice, 1",
    "0.3.0, hubbard, 1",
    "0.3.0, defect, 1",
    "0.3.0, sheet, 1",
    "0.3.0, relax, 1",
    "0.3.0, relax-interrupted, 1",
    "0.3.0, batch, 2"
  })
  void eachResultIsDrawnAndItsSettingsAreAnInput(Release release, String name, int count)
      throws Exception {
    Path stored = release.unpack(name, folder.resolve("stored"));
    List<Path> results =
        Release.filesIn(stored).stream().filter(file -> file.endsWith("result.json")).toList();
    assertEquals(count, results.size());
    for (Path file : results) {
      Path run = stored.resolve(file).getParent();
      JsonNode result = Release.json(stored.resolve(file));
      Path drawn = Files.createTempDirectory(folder, "drawn");
      Cli.run("report", run, "--out", drawn).expect(0);
      String page =
          Normalizer.normalize(Files.readString(drawn.resolve("report.html")), Normalizer.Form.NFKC)
              .replace('−', '-');
      for (String fact : facts(release, result)) {
        assertTrue(page.contains(fact), file + ": " + fact);
      }
      if (result.at("/settings/output/spectra").asBoolean()) {
        assertSpectraAreDrawn(run, drawn);
      }

      Cli inspected = Cli.run("inspect", release.inputOf(result, folder), "--json").expect(0);
      JsonNode understood = new ObjectMapper().readTree(inspected.out());
      for (String key : List.of("/method", "/structure/formula", "/structure/atoms", "/kpoints")) {
        assertEquals(result.requiredAt(key), understood.requiredAt(key), file + ": " + key);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1.0, batch/gaps", "0.2.0, batch", "0.3.0, batch"})
  void thePageOfABatchIsDrawnAgain(Release release, String name) throws Exception {
    Path page = release.unpack(name, folder).resolve("summary.html");
    Files.deleteIfExists(page);
    Cli.run("report", folder).expect(0);
    String gap = fixed(Release.json(folder.resolve("diamond.out/result.json")).get("gap_eV"), 3);
    for (String fact : List.of(gap, "lithium.toml", "missing.cif does not exist")) {
      assertTrue(Files.readString(page).contains(fact), fact);
    }
  }

  /** What the page must show of a result. */
  private static List<String> facts(Release release, JsonNode result) {
    List<String> facts = new ArrayList<>(List.of("version " + release.version()));
    facts.add(result.at("/structure/formula").asText());
    for (String key :
        List.of(
            "/gap_eV",
            "/direct_gap_eV",
            "/discontinuity_eV",
            "/mbj_c",
            "/total_moment_muB",
            "/conduction_electrons")) {
      if (result.get("converged").asBoolean() && result.at(key).asDouble() > 0.001) {
        facts.add(fixed(result.at(key), 3));
      }
    }
    if (result.path("total_energy_Ha").isNumber()) {
      facts.add(fixed(result.get("total_energy_Ha"), 7));
    }
    result.path("forces_eV_per_A").forEach(force -> facts.add(fixed(force.get(0), 5)));
    for (JsonNode step : result.get("history")) {
      facts.add(String.format(Locale.ROOT, "%.2e", step.get("residual").asDouble()));
    }
    return facts;
  }

  /** The figure names the end of the stored path. */
  private static void assertSpectraAreDrawn(Path run, Path drawn) throws Exception {
    List<String> texts = Drawing.of(Files.readString(drawn.resolve("bands-dos.svg"))).texts();
    List<String> bands = Files.readAllLines(run.resolve("bands.csv"));
    int label = List.of(bands.getFirst().split(",", -1)).indexOf("label");
    assertTrue(texts.contains(bands.getLast().split(",", -1)[label]), texts.toString());
    String page = Files.readString(drawn.resolve("report.html"));
    assertTrue(page.contains("id=\"spectra\"") && Files.size(drawn.resolve("dos.svg")) > 0);
  }

  private static String fixed(JsonNode number, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", number.asDouble());
  }
}
