package org.mfbsdft.internal.io.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mfbsdft.internal.core.InputException;

/**
 * Lets one job alone write into a folder. The system drops the lock when the process ends, however
 * it ends, so there is never a stale one to remove.
 *
 * @param warnings what the user should know of this folder, as sentences
 */
record FolderLock(Path realPath, FileChannel channel, List<String> warnings) {
  static final String NAME = ".lock";

  /** Closing any channel to a file drops the process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** Makes the folder if need be, and locks it; an {@link InputException} if that cannot be. */
  static FolderLock take(Path path) {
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

  void release() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(realPath);
    }
  }

  private static FolderLock lock(Path path, Path realPath) throws IOException {
    FileChannel channel =
        FileChannel.open(path.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        return new FolderLock(realPath, channel, List.of());
      }
    } catch (IOException unsupported) {
      String warning =
          "The file system of " + path + " has no locks. Start no second job in that folder.";
      return new FolderLock(realPath, channel, List.of(warning));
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
}
