package org.mfbsdft.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.ShutdownHook;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.OutputFolder;

/** A run's progress on the screen and in its log file. It says so if the program is stopped. */
final class Log implements AutoCloseable {
  private final PrintWriter screen;
  private final @Nullable Path file;
  private final ShutdownHook onShutdown;

  /**
   * Opens the log.
   *
   * @param folder null on a rank that does not write
   * @param append whether the log of the folder's last run is part of this one's
   */
  Log(PrintWriter screen, @Nullable OutputFolder folder, boolean append) {
    this.screen = screen;
    file = folder == null ? null : folder.path().resolve(OutputFolder.LOG);
    if (file != null && !append) {
      AtomicFile.write(file, "");
    }
    onShutdown =
        new ShutdownHook(() -> say("Stopped. The same command goes on from the last checkpoint."));
  }

  /** Adds a line to the screen and the file. */
  void say(String line) {
    screen.println(line);
    screen.flush();
    keep(line);
  }

  /** Adds a line to the file alone. */
  void keep(String line) {
    if (file != null) {
      try {
        Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() {
    onShutdown.close();
  }
}
