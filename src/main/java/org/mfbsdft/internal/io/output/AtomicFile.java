package org.mfbsdft.internal.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.mfbsdft.internal.core.CalculationException;

/** Writes a file under another name and renames it, so that a reader sees all of it or none. */
public final class AtomicFile {
  private AtomicFile() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  /** Writes text in UTF-8. */
  public static void write(Path file, String text) {
    write(file, draft -> Files.writeString(draft, text));
  }

  /** Replaces the file by the content, which is on the disk before it takes the file's name. */
  public static void write(Path file, Content content) {
    Path draft = draftOf(file);
    try {
      Files.deleteIfExists(draft);
      content.writeTo(draft);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new CalculationException(
          "Cannot write " + file + " (" + e + "). Check the free space and the permissions.", e);
    }
  }

  /** Renames a file to a name that is free, with an ending such as ".damaged", and returns that. */
  public static Path setAside(Path file, String ending) {
    Path aside = file.resolveSibling(file.getFileName() + "." + ending);
    for (int n = 2; Files.exists(aside); n++) {
      aside = file.resolveSibling(file.getFileName() + "." + ending + "-" + n);
    }
    try {
      return Files.move(file, aside);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The name that a file has while it is written. */
  static Path draftOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".part");
  }
}
