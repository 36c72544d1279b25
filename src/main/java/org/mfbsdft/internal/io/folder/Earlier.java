package org.mfbsdft.internal.io.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One calculation's folder inside earlier/. It is a folder of results like any other. */
record Earlier(Path path) {
  static final String NAME = "earlier";

  /**
   * Makes a new one, numbered after the last, and brings files there.
   *
   * @param staying those among the names that are copied, and not moved
   */
  static Earlier of(Path folder, Ledger ledger, List<String> names, Predicate<String> staying)
      throws IOException {
    Path all = folder.resolve(NAME);
    if (!Files.isDirectory(all)) {
      Files.createDirectory(all);
    }
    long last =
        Ledger.entries(all).stream()
            .map(entry -> entry.getFileName().toString().split("-", 2)[0])
            .filter(number -> number.matches("\\d{1,15}"))
            .mapToLong(Long::parseLong)
            .max()
            .orElse(0);
    String label = ledger.occupant().label().replaceAll("\\W+", "-");
    Path path = Files.createDirectory(all.resolve((last + 1) + "-" + label));
    ledger.saveIn(path);
    // The copies come first: if the disk is full, nothing has moved yet.
    for (String name : names.stream().filter(staying).toList()) {
      Files.createDirectories(path.resolve(name).getParent());
      Files.copy(folder.resolve(name), path.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (String name : names.stream().filter(staying.negate()).toList()) {
      Files.createDirectories(path.resolve(name).getParent());
      Files.move(folder.resolve(name), path.resolve(name));
    }
    removeEmptyParts(folder, names);
    return new Earlier(path);
  }

  /** Deletes what is still as the program wrote it. */
  void delete() throws IOException {
    Optional<Ledger> ledger = Ledger.stored(path);
    if (ledger.isEmpty()) {
      return;
    }
    for (String name : ledger.get().names()) {
      if (ledger.get().standing(name) == Ledger.Standing.OURS) {
        Files.delete(path.resolve(name));
      }
    }
    removeEmptyParts(path, ledger.get().names());
    removeIfEmpty(path);
    removeIfEmpty(path.resolveSibling(""));
  }

  private static void removeEmptyParts(Path folder, Collection<String> names) throws IOException {
    for (String name : names) {
      if (name.contains("/")) {
        removeIfEmpty(folder.resolve(name).resolveSibling(""));
      }
    }
  }

  /** A lock and a ledger do not count. */
  private static void removeIfEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      List<Path> entries = Ledger.entries(folder);
      if (entries.stream()
          .allMatch(own -> own.endsWith(Ledger.NAME) || own.endsWith(FolderLock.NAME))) {
        for (Path entry : entries) {
          Files.delete(entry);
        }
        Files.delete(folder);
      }
    }
  }
}
