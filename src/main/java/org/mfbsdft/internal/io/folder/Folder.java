package org.mfbsdft.internal.io.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.output.AtomicFile;

/**
 * The way to a folder of results, or to the folder of a further run inside it. Only rank 0 has a
 * real one. The others, and a calculation without a folder, get {@link #NONE}, which drops what it
 * is given. Safe to share between threads.
 */
public final class Folder implements AutoCloseable {
  public static final String LOG = "run.log";
  public static final Folder NONE = new Folder(null, "");

  private final @Nullable OutputFolder root;
  private final String prefix;

  @FunctionalInterface
  private interface Work<T> {
    Optional<T> on(OutputFolder root) throws IOException;
  }

  @FunctionalInterface
  private interface Change {
    void to(OutputFolder root) throws IOException;
  }

  private Folder(@Nullable OutputFolder root, String prefix) {
    this.root = root;
    this.prefix = prefix;
  }

  /**
   * Locks a folder. An {@link InputException} if it is in use, or if one of the names is that of an
   * input, or of a file that the program did not write.
   *
   * @param names of all the files that may be written
   */
  public static Folder claim(Destination destination, List<String> names) {
    return destination
        .path()
        .map(path -> new Folder(OutputFolder.claim(path, destination, names), ""))
        .orElse(NONE);
  }

  /** Whether a folder holds these files of a calculation, just as they were written. */
  public static boolean holds(Path path, Occupant occupant, List<String> names) {
    Optional<Ledger> ledger = Ledger.stored(path).filter(own -> own.occupant().equals(occupant));
    try {
      for (String name : names) {
        if (ledger.isEmpty() || ledger.get().standing(name) != Ledger.Standing.OURS) {
          return false;
        }
      }
      return true;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The name of a file in a further run's folder. The main run's is "". */
  public static String in(String part, String name) {
    return part.isEmpty() ? name : part + "/" + name;
  }

  /** The folder of a further run, whose files belong to the same calculation. */
  public Folder part(String name) {
    return new Folder(root, name);
  }

  public boolean writes() {
    return root != null;
  }

  public Optional<Path> path() {
    return Optional.ofNullable(root).map(own -> own.path().resolve(prefix));
  }

  /** A file, if it is there. */
  public Optional<Path> find(String name) {
    return path().map(path -> path.resolve(name)).filter(Files::exists);
  }

  /** What the user should know of this folder, as sentences. */
  public List<String> warnings() {
    return root == null ? List.of() : root.warnings();
  }

  /**
   * Gives the folder to a calculation. The files of any other move to earlier/, and so do its own
   * if the user has edited one.
   *
   * @param carried the files that it goes on from, which are copied there and stay
   * @return a sentence on where files have moved
   */
  public Optional<String> begin(Occupant next, Set<String> carried) {
    return attempt(Earlier.NAME, own -> own.begin(next, carried));
  }

  /** In the place of {@link #begin}, for figures that leave the calculation as it is. */
  public void requireUnchanged() {
    change("", own -> own.refuse(Ledger.Standing.CHANGED, "has been edited"));
  }

  /** Copies all results to earlier/, and says so in a sentence. */
  public Optional<String> keepCopy() {
    return attempt(Earlier.NAME, own -> Optional.of(own.keepCopy()));
  }

  /** The calculation has succeeded, so the results that it was to replace are deleted. */
  public void finish() {
    change(Earlier.NAME, OutputFolder::finish);
  }

  /** Replaces a file atomically. */
  public void write(String name, AtomicFile.Content content) {
    change(name, own -> own.write(in(prefix, name), content));
  }

  public void write(String name, String text) {
    write(name, file -> Files.writeString(file, text));
  }

  /** Adds a line to the log. */
  public void log(String line) {
    change(LOG, own -> own.append(in(prefix, LOG), line + "\n"));
  }

  /** Renames a file to a name that is free, with an ending such as "damaged", and returns that. */
  public Path setAside(String name, String ending) {
    return attempt(name, own -> Optional.of(own.setAside(in(prefix, name), ending))).orElseThrow();
  }

  /** Releases the lock. */
  @Override
  public void close() {
    if (root != null) {
      root.release();
    }
  }

  private void change(String name, Change change) {
    attempt(
        name,
        own -> {
          change.to(own);
          return Optional.empty();
        });
  }

  private <T> Optional<T> attempt(String name, Work<T> work) {
    try {
      return root == null ? Optional.empty() : work.on(root);
    } catch (IOException e) {
      throw AtomicFile.failure(path().orElseThrow().resolve(name), e);
    }
  }
}
