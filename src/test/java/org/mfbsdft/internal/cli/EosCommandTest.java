package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.workflow.eos.Eos;

class EosCommandTest {
  private static final String DIAMOND = "inputs/c.toml";

  @TempDir Path folder;

  @Test
  void findsSiliconsVolumeAndStiffnessWithOneBasis() throws IOException {
    Cli.quick("eos", "inputs/si.toml", folder, "--set=kpoints.mesh=4,4,4").expect(0);
    Path json = folder.resolve("eos.json");
    // Converged PBE, from Bosoni et al., Nat. Rev. Phys. 6, 45 (2024). This mesh is coarse.
    assertEquals(40.915, (double) Cli.value(json, "V0_A3"), 0.6);
    assertEquals(88.5, (double) Cli.value(json, "B0_GPa"), 9);
    assertEquals("pbe", Cli.value(json, "method"));
    Path smallest = folder.resolve("volume-094/result.json");
    Path largest = folder.resolve("volume-106/result.json");
    for (String section : List.of("method", "kpoints", "basis", "scf", "output")) {
      assertEquals(
          Cli.value(smallest, "settings", section), Cli.value(largest, "settings", section));
    }
    assertEquals(
        106.0 / 94,
        (double) Cli.value(largest, "structure", "volume_A3")
            / (double) Cli.value(smallest, "structure", "volume_A3"),
        1e-12);
    assertEquals(8, Files.readAllLines(folder.resolve("eos.csv")).size());
    assertTrue(Files.readString(folder.resolve("eos.svg")).startsWith("<svg"));
  }

  @Test
  void isTightUnlessAPrecisionIsGiven() {
    Input input = InputReader.read(Path.of(DIAMOND), List.of());
    Function<Input, Object> precision =
        own -> new Eos(own, List.of()).plans().getFirst().settings().get("basis.precision");
    assertEquals("tight", precision.apply(input));
    assertEquals(
        "normal", precision.apply(input.with(input.settings().with(Keys.PRECISION, "normal"))));
  }

  @Test
  void givesNoFitWithoutConvergenceOrATotalEnergy() throws IOException {
    Cli.quick("eos", DIAMOND, folder, "--method=mfbsdft").expect(2).says("total energy");
    Cli.quick("eos", DIAMOND, folder, "--set=scf.max_iterations=1").expect(3).says("no fit");
    assertNull(Cli.value(folder.resolve("eos.json"), "V0_A3"));
  }
}
