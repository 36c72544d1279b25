package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** Has ASE read the files of output.density, in runs that other tests make anyway. */
final class Densities {
  static final String OPTION = "--set=output.density=true";

  private static final String SCRIPT =
      "src/test/resources/org/mfbsdft/internal/cli/read_density.py";

  private Densities() {}

  /**
   * Demands the electrons and the moment, Poisson's equation, and the symmetry that spglib finds.
   */
  static void expect(Path folder, int electrons, double moment, int operations) throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/ase"));
    Start.require(Path.of("/usr/lib/python3/dist-packages/spglib"));
    try (Spawned python =
        new Spawned(new ProcessBuilder("/usr/bin/python3", SCRIPT, folder.toString()))) {
      JsonNode found = new ObjectMapper().readTree(python.expect(0));
      assertEquals(electrons, found.get("protons").asInt());
      assertEquals(electrons, found.get("electrons").asDouble(), 1e-3);
      assertEquals(moment, found.path("moment_muB").asDouble(), 1e-3);
      assertEquals(0, found.get("poisson_error").asDouble(), 0.05);
      assertEquals(operations, found.get("operations").asInt());
      assertEquals(0, found.get("asymmetry").asDouble(), 1e-5);
    }
  }
}
