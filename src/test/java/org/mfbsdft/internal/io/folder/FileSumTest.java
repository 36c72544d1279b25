package org.mfbsdft.internal.io.folder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSumTest {
  @Test
  void itIsTheSizeAndTheCrcAndFollowsALaterChange(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "123456789");
    FileSum sum = new FileSum(file).taken();
    // The check value of CRC-32C.
    assertEquals(9L << 32 | 0xE3069283L, sum.value());
    Files.writeString(file, "1234567890");
    assertNotEquals(9L << 32 | 0xE3069283L, sum.value());
    assertEquals(10, sum.value() >> 32);
  }
}
