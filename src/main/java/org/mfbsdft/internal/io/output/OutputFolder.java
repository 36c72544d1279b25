package org.mfbsdft.internal.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;

/**
 * A folder that one job alone writes into. The system drops the lock when the process ends, however
 * it ends, so there is never a stale one to remove.
 */
public final class OutputFolder implements AutoCloseable {
  public static final String RESULT = "result.json";
  public static final String CHECKPOINT = "checkpoint.h5";
  public static final String LOG = "run.log";

  /** Every result that a command writes. Nothing else is ever deleted. */
  private static final Pattern RESULTS =
      Pattern.compile(
          "(result\\.json|report\\.html|(dos|bands|eos)\\.(csv|svg)|eos\\.json|window-scan\\.csv"
              + "|(bands-dos|zone|cell)\\.svg|(density|potential|magnetisation)\\.xsf)(\\.part)?");

  /** The folders of the further runs that a command makes. */
  private static final Pattern PARTS =
      Pattern.compile("compare-(pbe|mbj|mbj-delta)|window-\\d|volume-\\d{3}");

  /** Closing any channel to a file drops the process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Path realPath;
  private final FileChannel lock;
  private final List<String> warnings;

  private OutputFolder(Path path, Path realPath, FileChannel lock, List<String> warnings) {
    this.path = path;
    this.realPath = realPath;
    this.lock = lock;
    this.warnings = warnings;
  }

  /** Makes the folder if need be, and locks it; an {@link InputException} if that cannot be. */
  public static OutputFolder claim(Path path) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      if (!Files.isWritable(path)) {
        throw new IOException("no permission");
      }
      Path realPath = path.toRealPath();
      if (!HELD.add(realPath)) {
        throw busy(path);
      }
      try {
        return lock(path, realPath);
      } catch (IOException | InputException e) {
        HELD.remove(realPath);
        throw e;
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write into the folder " + path + " (" + e + "). Choose another with --out.");
    }
  }

  public Path path() {
    return path;
  }

  /** What the user should know of this folder, as sentences. */
  public List<String> warnings() {
    return warnings;
  }

  /** Deletes the results of earlier runs, so that none is mistaken for a new one. */
  public void removeResults() {
    try {
      removeResults(path);
    } catch (IOException e) {
      throw new CalculationException(
          "Cannot remove the old results from " + path + " (" + e + ").", e);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(realPath);
    }
  }

  private static OutputFolder lock(Path path, Path realPath) throws IOException {
    FileChannel channel =
        FileChannel.open(
            path.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        return new OutputFolder(path, realPath, channel, List.of());
      }
    } catch (IOException unsupported) {
      String warning =
          "The file system of " + path + " has no locks. Start no second job in that folder.";
      return new OutputFolder(path, realPath, channel, List.of(warning));
    }
    channel.close();
    throw busy(path);
  }

  private static InputException busy(Path path) {
    return new InputException(
        "Another job is writing into "
            + path
            + ". Wait for it, or choose another folder with --out.");
  }

  private static void removeResults(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(RESULT));
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        if (RESULTS.matcher(name).matches()) {
          Files.delete(entry);
        } else if (PARTS.matcher(name).matches()
            && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          removeResults(entry);
        }
      }
    }
  }
}
