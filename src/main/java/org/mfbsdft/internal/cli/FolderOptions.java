package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.folder.Destination;
import picocli.CommandLine.Option;

/** The options of every command that computes into a folder. */
final class FolderOptions {
  @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results.")
  private @Nullable Path out;

  @Option(
      names = "--replace",
      description =
          "Delete another calculation's results in the folder. Default: move them to DIR/earlier.")
  private boolean replace;

  /** Whether --out names the folder. */
  boolean isNamed() {
    return out != null;
  }

  /** The folder that --out names, or else one of this name. */
  Path path(String usual) {
    return out == null ? Path.of(usual) : out;
  }

  Destination destination(Path folder) {
    return Destination.of(folder, replace);
  }
}
