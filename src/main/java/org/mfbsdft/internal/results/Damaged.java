package org.mfbsdft.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mfbsdft.internal.core.InputException;

/** The error for a stored file that cannot be used. */
final class Damaged {
  private Damaged() {}

  static InputException file(Object file, String cause) {
    return new InputException(
        "Cannot read %s: %s. Remove it, and the command that made it will write it again.",
        file, cause);
  }

  /** The content of a file, or else that error. */
  static byte[] unlessRead(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw file(file, e.toString());
    }
  }
}
