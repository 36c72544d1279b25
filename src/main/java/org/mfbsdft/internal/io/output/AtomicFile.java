package org.mfbsdft.internal.io.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.mfbsdft.internal.core.CalculationException;

/** Writes a file under another name and renames it, so that a reader sees all of it or none. */
public final class AtomicFile {
  /** The ending of a file while it is written. */
  public static final String DRAFT = ".mfbsdft-part";

  private AtomicFile() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  /**
   * Replaces the file by the content, which is on the disk before it takes the file's name. A
   * failure leaves the old file, and no draft.
   */
  public static Path replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + DRAFT);
    try (Closeable _ = () -> Files.deleteIfExists(draft)) {
      Files.deleteIfExists(draft);
      content.writeTo(draft);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** The error for a file that cannot be written. */
  public static CalculationException failure(Path file, IOException cause) {
    return new CalculationException(
        "Cannot write " + file + " (" + cause + "). Check the free space and the permissions.",
        cause);
  }
}
