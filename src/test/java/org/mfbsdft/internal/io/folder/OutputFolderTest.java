package org.mfbsdft.internal.io.folder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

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
    try (Folder first = claim(folder)) {
      Path link = Files.createSymbolicLink(root.resolve("link"), first.path().orElseThrow());
      assertThrows(InputException.class, () -> claim(folder));
      assertThrows(InputException.class, () -> claim(link));
    }
    try (Folder second = claim(folder)) {
      assertEquals(List.of(), second.warnings());
    }
  }

  @Test
  void aFileInTheWayIsBadInput(@TempDir Path root) throws IOException {
    Path file = Files.writeString(root.resolve("si.out"), "mine");
    assertThrows(InputException.class, () -> claim(file));
    assertEquals("mine", Files.readString(file));
  }

  private static Folder claim(Path folder) {
    return Folder.claim(Destination.of(folder, false), List.of());
  }
}
