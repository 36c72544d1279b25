package org.mfbsdft.internal.workflow.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Json;

/**
 * A passing folder through which groups of ranks take tasks and post what came of them. A rank that
 * computes answers no message, whereas a file system always does.
 */
record Noticeboard(Path path) {
  private static final String PREFIX = ".mfbsdft-farm-";
  private static final String NOTICE = ".json";

  /**
   * Makes one in a claimed folder, under a new name, and removes any that a killed job has left.
   */
  static Noticeboard create(Path folder) {
    entries(folder, PREFIX + "*").forEach(old -> new Noticeboard(old).remove());
    try {
      return new Noticeboard(Files.createTempDirectory(folder, PREFIX));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether this node sees it. */
  boolean isVisible() {
    return Files.isDirectory(path);
  }

  /** True for the first that asks for this task, and for no other. */
  boolean take(String task) {
    try {
      Files.createFile(path.resolve(task + ".taken"));
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Posts a record. A reader sees all of it or none. */
  void post(String name, Record notice) {
    Path file = path.resolve(name + NOTICE);
    try {
      AtomicFile.replace(file, draft -> Files.writeString(draft, Json.write(notice)));
    } catch (IOException e) {
      throw AtomicFile.failure(file, e);
    }
  }

  <T> T read(String name, Class<T> type) {
    return Json.read(path.resolve(name + NOTICE), type);
  }

  /** The names of the notices that begin so. A network file system may show one late. */
  List<String> posted(String beginning) {
    return entries(path, beginning + "*" + NOTICE).stream()
        .map(file -> String.valueOf(file.getFileName()).replace(NOTICE, ""))
        .toList();
  }

  /** Removes it if that can be done. What stays does no harm. */
  void remove() {
    try {
      if (!Files.isSymbolicLink(path)) {
        for (Path entry : entries(path, "*{.taken," + NOTICE + "," + AtomicFile.DRAFT + "}")) {
          Files.delete(entry);
        }
        Files.delete(path);
      }
    } catch (IOException | UncheckedIOException stillInUse) {
      // The next batch in this folder tries again.
    }
  }

  private static List<Path> entries(Path folder, String pattern) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, pattern)) {
      return StreamSupport.stream(entries.spliterator(), false).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
