package org.mfbsdft.releases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** The commands, a Java program and an ASE script give what they gave with release 0.1.0. */
class CommandsTest {
  private static final int MOST_SHOWN = 20;

  @TempDir Path folder;

  /** The Java program needs the jars, which the launcher builds. */
  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    try (Spawned program = Release.start("mfbsdft --version", folder)) {
      assertTrue(program.expect(0).matches("mfbsdft \\d+\\.\\d+\\.\\d+\\S*\\n"), program.out());
    }
  }

  static Set<String> names() throws IOException {
    return Release.commands().keySet();
  }

  @ParameterizedTest
  @Execution(ExecutionMode.CONCURRENT)
  @MethodSource("names")
  void givesTheSameStatusFilesAndNumbers(String name) throws Exception {
    if (name.equals("ase")) {
      Start.require(Path.of("/usr/lib/python3/dist-packages/ase"));
    }
    Path record = Release.FOLDER.resolve("recorded").resolve(name);
    Release.copy("inputs", folder);
    try (Spawned command = Release.start(Release.commands().get(name), folder)) {
      command.expect(Integer.parseInt(Files.readString(record.resolve("status")).strip()));
    }
    List<String> faults = new ArrayList<>();
    for (String file : Files.readAllLines(record.resolve("files"))) {
      if (!Files.exists(folder.resolve(file))) {
        faults.add(file + " is missing");
      } else if (Files.exists(record.resolve(file))) {
        Differences.between(record.resolve(file), folder.resolve(file)).stream()
            .limit(MOST_SHOWN)
            .forEach(difference -> faults.add(file + ": " + difference));
      }
    }
    assertEquals("", String.join("\n", faults));
  }

  @Test
  void aFinishedBatchIsNotComputedAgain() throws Exception {
    Release.copy("inputs", folder);
    Release.copy("recorded/batch/gaps", folder.resolve("gaps"));
    // One of the two results is of another version, whichever this one is.
    Path result = folder.resolve("gaps/lithium.out/result.json");
    Files.writeString(result, Files.readString(result).replace("\"0.1.0\"", "\"0.1.0-other\""));
    Path summary = folder.resolve("gaps/summary.csv");
    Files.delete(summary);

    try (Spawned batch = Release.start(Release.commands().get("batch"), folder)) {
      batch.expect(1);
      assertEquals(2, batch.timesSaid("Skipped"), batch.err());
    }
    assertFalse(Files.exists(result.resolveSibling("checkpoint.h5")));
    assertEquals(
        List.of(),
        Differences.between(Release.FOLDER.resolve("recorded/batch/gaps/summary.csv"), summary));
  }

  @Test
  void aChangedNumberOrALostKeyIsNoticed() throws IOException {
    Path recorded = Release.FOLDER.resolve("checkpoints/pbe.json");
    double energy = Release.json(recorded).get("total_energy_Ha").asDouble();
    String changed =
        Files.readString(recorded)
            .replace(String.valueOf(energy), String.valueOf(energy + 2e-8))
            .replace("\"gap_type\"", "\"kind\"");
    List<String> found =
        Differences.between(recorded, Files.writeString(folder.resolve("pbe.json"), changed));
    assertEquals(
        List.of("/gap_type", "/total_energy_Ha"),
        found.stream().map(line -> line.substring(0, line.indexOf(' '))).toList());
  }
}
