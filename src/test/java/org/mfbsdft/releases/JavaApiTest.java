package org.mfbsdft.releases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.Calculation;
import org.mfbsdft.MfbsdftException;
import org.mfbsdft.Progress;
import org.mfbsdft.Result;
import org.mfbsdft.Structure;

/**
 * A user's program that calls every public method of releases 0.1.0 and 0.2.0. If it no longer
 * compiles, mend the API and not this class.
 */
class JavaApiTest {
  @Test
  void everyMethodGivesWhatTheJsonHolds(@TempDir Path folder) throws IOException {
    double h = 1.7835;
    Structure diamond =
        Structure.ofLattice(new double[][] {{0, h, h}, {h, 0, h}, {h, h, 0}})
            .withAtom("C", 0, 0, 0)
            .withAtom("C", 0.26, 0.26, 0.26);
    List<Progress> steps = new ArrayList<>();
    Result result =
        Calculation.of(diamond)
            .set("method.name", "pbe")
            .set("kpoints.mesh", new int[] {2, 2, 2})
            .set("basis.precision", "fast")
            .set("basis.cores", Map.of("C", List.of("1s")))
            .set("magnetism.moments", 0.1)
            .set("scf.tolerance", 1e-3)
            .set("output.band_edges", false)
            .set("output.forces", true)
            .threads(1)
            .folder(folder)
            .onProgress(steps::add)
            .run();
    JsonNode json = new ObjectMapper().readTree(result.json());
    assertTrue(result.converged() && Files.exists(folder.resolve("checkpoint.h5")));
    assertEquals(Release.json(folder.resolve("result.json")), json);
    Map.of(
            "/gap_eV", result.gapEv().orElseThrow(),
            "/total_energy_Ha", result.totalEnergyHa().orElseThrow(),
            "/forces_eV_per_A/1/2", result.forcesEvPerAngstrom().orElseThrow()[1][2],
            "/total_moment_muB", result.totalMomentMuB().orElseThrow(),
            "/sphere_moments_muB/1", result.sphereMomentsMuB().get(1))
        .forEach((key, value) -> assertEquals(json.requiredAt(key).asDouble(), value, key));
    assertEquals(
        json.get("typical_error_eV").asDouble(-1), result.typicalErrorEv().orElse(-1), "if any");
    List<String> warnings = result.warnings();
    assertEquals(json.get("warnings").valueStream().map(JsonNode::asText).toList(), warnings);

    Progress last = steps.getLast();
    assertEquals(
        List.of(steps.size(), steps.size()), List.of(result.iterations(), last.iteration()));
    assertTrue(last.residual() < 1e-3 && last.seconds() > 0);

    Calculation mistyped =
        Calculation.of(Release.FIRST.file("inputs/diamond.toml")).set("kpoints.mehs", 2);
    assertTrue(assertThrows(MfbsdftException.class, mistyped::run).isBadInput());
  }
}
