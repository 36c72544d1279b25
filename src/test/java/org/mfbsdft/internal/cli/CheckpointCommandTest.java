package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** What a user can do with the checkpoint that a run leaves. */
class CheckpointCommandTest {
  @TempDir Path folder;

  /** Two sites without inversion, and two atoms of one site with it. */
  @ParameterizedTest
  @CsvSource({"sic, 20", "si, 28"})
  void theExampleScriptIntegratesTheDensityToTheElectronCount(String solid, int electrons)
      throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/h5py"));
    Cli.quick("run", "inputs/" + solid + ".toml", folder, "--method=lda").expect(0);
    ProcessBuilder script =
        new ProcessBuilder(
            "/usr/bin/python3",
            "docs/examples/count_electrons.py",
            folder.resolve("checkpoint.h5").toString());
    try (Spawned python = new Spawned(script)) {
      assertEquals(electrons, Double.parseDouble(python.expect(0).split(" ", -1)[0]), 1e-5);
    }
  }

  @Test
  void anotherBasisStartsFromItsDensity() throws Exception {
    Path result = folder.resolve("result.json");
    String cutoff = "--set=basis.plane_wave_cutoff=8.5";
    Cli.quick("run", "inputs/c.toml", folder, cutoff).expect(0);
    Number gap = (Number) Cli.value(result, "gap_eV");
    Number fresh = (Number) Cli.value(result, "iterations");
    Files.delete(folder.resolve("checkpoint.h5"));
    Cli.quick("run", "inputs/c.toml", folder, "--set=basis.radius_scale=0.97").expect(0);
    Cli.quick("run", "inputs/c.toml", folder, cutoff).expect(0).says("carried over");
    assertEquals(gap.doubleValue(), ((Number) Cli.value(result, "gap_eV")).doubleValue(), 1e-3);
    assertTrue(((Number) Cli.value(result, "iterations")).intValue() < fresh.intValue());
  }
}
