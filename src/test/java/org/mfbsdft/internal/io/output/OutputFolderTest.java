package org.mfbsdft.internal.io.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.core.InputException;

class OutputFolderTest {
  @Test
  void oneJobAtATimeHoldsAFolder(@TempDir Path root) throws IOException {
    Path folder = root.resolve("a b/si.out");
    try (OutputFolder first = OutputFolder.claim(folder)) {
      Path link = Files.createSymbolicLink(root.resolve("link"), first.path());
      assertThrows(InputException.class, () -> OutputFolder.claim(folder));
      assertThrows(InputException.class, () -> OutputFolder.claim(link));
    }
    try (OutputFolder second = OutputFolder.claim(folder)) {
      assertEquals(List.of(), second.warnings());
    }
  }

  @Test
  void aFileInTheWayIsBadInput(@TempDir Path root) throws IOException {
    Path file = Files.writeString(root.resolve("si.out"), "mine");
    assertThrows(InputException.class, () -> OutputFolder.claim(file));
    assertEquals("mine", Files.readString(file));
  }

  @Test
  void removesOldResultsAndNothingElse(@TempDir Path root) throws IOException {
    List<String> stale =
        List.of("result.json", "dos.csv", "bands.svg.part", "compare-pbe/result.json");
    List<String> kept =
        List.of(
            "si.toml",
            "my-dos.csv",
            "dos.png",
            "checkpoint.h5",
            "mine/result.json",
            "compare-pbe/notes");
    for (List<String> names : List.of(stale, kept)) {
      for (String name : names) {
        Files.createDirectories(root.resolve(name).resolveSibling(""));
        Files.createFile(root.resolve(name));
      }
    }
    try (OutputFolder folder = OutputFolder.claim(root)) {
      folder.removeResults();
    }
    stale.forEach(name -> assertFalse(Files.exists(root.resolve(name)), name));
    kept.forEach(name -> assertTrue(Files.exists(root.resolve(name)), name));
  }
}
