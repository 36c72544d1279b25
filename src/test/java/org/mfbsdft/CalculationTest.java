package org.mfbsdft;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.parallel.Spawned;

class CalculationTest {
  @Test
  void theExampleCompilesElsewhereAndGivesSiliconsGap(@TempDir Path folder) throws Exception {
    Path source =
        Files.copy(
            Path.of("docs/examples/maven/src/main/java/SiliconGap.java"),
            folder.resolve("SiliconGap.java"));
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-modules=jdk.incubator.vector",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            source.toString());
    // As bin/test has set them, the compilers suit a short run.
    List<String> own = ManagementFactory.getRuntimeMXBean().getInputArguments();
    java.command().addAll(1, own.stream().filter(option -> option.startsWith("-XX:")).toList());
    try (Spawned example = new Spawned(java.directory(folder.toFile()))) {
      // The paper has 1.22 eV, where PBE gives 0.6 eV.
      assertEquals(1.22, Double.parseDouble(example.expect(0).split(" ", -1)[1]), 0.15);
    }
    assertEquals(List.of("SiliconGap.java"), List.of(folder.toFile().list()));
  }

  @Test
  void aListenerCanStopARunThatThenGoesOn(@TempDir Path folder) {
    Calculation diamond =
        Calculation.of(Path.of("inputs/c.toml"))
            .set("kpoints.mesh", List.of(2, 2, 2))
            .set("basis.precision", "fast")
            .set("output.band_edges", false)
            .set("scf.max_iterations", 2)
            .folder(folder);
    IllegalStateException enough = new IllegalStateException();
    diamond.onProgress(
        _ -> {
          throw enough;
        });
    assertSame(enough, assertThrows(IllegalStateException.class, diamond::run));

    List<Integer> heard = new ArrayList<>();
    Result result = diamond.onProgress(step -> heard.add(step.iteration())).run();
    assertEquals(List.of(2, 3), heard);
    assertEquals(2, result.iterations());
    assertFalse(result.converged());
    assertTrue(result.gapEv().isEmpty());
  }

  @Test
  void badInputIsToldApart() {
    Structure flat =
        Structure.ofLattice(new double[][] {{3, 0, 0}, {0, 3, 0}, {3, 3, 0}})
            .withAtom("C", 0, 0, 0);
    MfbsdftException refusal = assertThrows(MfbsdftException.class, Calculation.of(flat)::run);
    assertTrue(refusal.isBadInput());
    assertTrue(refusal.getMessage().contains("flat"), refusal.getMessage());
  }

  @Test
  void theDensityIsRefusedWithoutAFolder() {
    Calculation homeless = Calculation.of(Path.of("inputs/c.toml")).set("output.density", true);
    String message = assertThrows(MfbsdftException.class, homeless::run).getMessage();
    assertTrue(message.contains("output.density"), message);
  }
}
