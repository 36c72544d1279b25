package org.mfbsdft.releases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.cli.Cli;

/**
 * The releases' checkpoints and relaxations go on. The input of a run is the settings that the
 * release resolved, so that a default may change.
 */
class GoingOnTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0.1.0, pbe-interrupted, pbe, 3",
    "0.1.0, mfbsdft-interrupted, mfbsdft, 2",
    "0.2.0, interrupted, spectra, 2",
    "0.2.0, magnet-interrupted, magnet, 4",
    "0.3.0, interrupted, spectra, 4",
    "0.3.0, hubbard-interrupted, hubbard, 5"
  })
  void anInterruptedRunGoesOnWithItsHistory(Release release, String name, String twin, int done)
      throws Exception {
    JsonNode whole = finished(release, twin);
    JsonNode result = goOn(release, name, whole);
    assertEquals(done, result.get("history").size() - result.get("iterations").asInt());
    for (int i = 0; i < done; i++) {
      assertEquals(residual(whole, i), residual(result, i), 1e-6);
    }
    assertTrue(residual(result, done) < residual(whole, 0), "the density was lost");
  }

  @ParameterizedTest
  @CsvSource({
    "0.1.0, pbe-converged, pbe",
    "0.1.0, mfbsdft-converged, mfbsdft",
    "0.2.0, spectra, spectra",
    "0.2.0, coupling, coupling",
    "0.2.0, magnet, magnet",
    "0.3.0, spectra, spectra",
    "0.3.0, choice, choice",
    "0.3.0, hubbard, hubbard",
    "0.3.0, sheet, sheet"
  })
  void aConvergedRunGoesOnFromItsDensity(Release release, String name, String twin)
      throws Exception {
    JsonNode whole = finished(release, twin);
    JsonNode result = goOn(release, name, whole);
    int done = whole.get("history").size();
    assertEquals(done, result.get("history").size() - result.get("iterations").asInt());
    assertTrue(residual(result, done) < residual(whole, 0) / 100, result.get("history").toString());
  }

  @ParameterizedTest
  @CsvSource({"0.1.0, pbe-converged, pbe", "0.2.0, magnet, magnet"})
  void aDensityIsCarriedOverToAnotherBasis(Release release, String name, String twin)
      throws Exception {
    JsonNode whole = finished(release, twin);
    JsonNode result = goOn(release, name, whole, "--set=basis.density_cutoff=17");
    int first = result.get("history").size() - result.get("iterations").asInt();
    assertTrue(residual(result, first) < residual(whole, 0) / 5, result.get("history").toString());
  }

  @ParameterizedTest
  @CsvSource({"0.2.0", "0.3.0"})
  void anInterruptedRelaxationGoesOnWithItsSteps(Release release) throws Exception {
    Path out = release.unpack("relax-interrupted", folder);
    List<String> before = Files.readAllLines(out.resolve("trajectory.extxyz"));
    relax(release, out, 1).expect(3);
    assertEquals(2 + 1, Release.json(out.resolve("result.json")).get("relax_steps").asInt());
    relax(release, out, 10).expect(0);
    List<String> after = Files.readAllLines(out.resolve("trajectory.extxyz"));
    assertEquals(before, after.subList(0, before.size()));
  }

  @ParameterizedTest
  @CsvSource({"0.2.0", "0.3.0"})
  void aFinishedRelaxationTakesNoFurtherStep(Release release) throws Exception {
    Path result = release.unpack("relax", folder).resolve("result.json");
    JsonNode steps = Release.json(result).required("relax_steps");
    relax(release, folder, 1).expect(0);
    assertEquals(steps, Release.json(result).get("relax_steps"));
  }

  private static Cli relax(Release release, Path out, int steps) {
    Path input = release.file("inputs/displaced.toml");
    return Cli.run("relax", input, "--out", out, "--set=relax.max_steps=" + steps);
  }

  /** The result that the release itself reached. */
  private JsonNode finished(Release release, String name) throws Exception {
    return Release.json(
        release.equals(Release.FIRST)
            ? release.file("checkpoints/" + name + ".json")
            : release.unpack(name, folder.resolve("finished")).resolve("result.json"));
  }

  private JsonNode goOn(Release release, String name, JsonNode whole, String... options)
      throws Exception {
    Path out = release.unpack(name, folder.resolve("out"));
    List<Object> arguments =
        new ArrayList<>(List.of("run", release.inputOf(whole, folder), "--out", out));
    for (String part : List.of("spectra", "band_edges", "density", "optics")) {
      arguments.add("--set=output." + part + "=false");
    }
    arguments.addAll(List.of(options));
    Cli.run(arguments.toArray()).expect(0);
    return Release.json(out.resolve("result.json"));
  }

  private static double residual(JsonNode result, int index) {
    return result.requiredAt("/history/" + index + "/residual").asDouble();
  }
}
