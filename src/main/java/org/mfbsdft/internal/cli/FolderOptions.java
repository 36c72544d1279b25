package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import org.mfbsdft.internal.io.folder.Destination;
import picocli.CommandLine.Option;

/** The option of every command that computes into a folder. */
final class FolderOptions {
  @Option(
      names = "--replace",
      description =
          "Delete another calculation's results in the folder. Default: move them to DIR/earlier.")
  private boolean replace;

  Destination destination(Path folder) {
    return Destination.of(folder, replace);
  }
}
