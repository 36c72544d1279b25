package org.mfbsdft.internal.io.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.folder.Ledger.Standing;
import org.mfbsdft.internal.io.output.AtomicFile;

/** A folder that this job has locked, and the rule for what may happen to the files in it. */
final class OutputFolder {
  private final Path path;
  private final Destination destination;
  private final List<String> names;
  private final FolderLock lock;
  private final Ledger ledger;
  private Optional<Earlier> replaced = Optional.empty();

  private OutputFolder(Path path, Destination destination, List<String> names, FolderLock lock)
      throws IOException {
    this.path = path;
    this.destination = destination;
    this.names = names;
    this.lock = lock;
    ledger = Ledger.of(path);
  }

  static OutputFolder claim(Path path, Destination destination, List<String> names) {
    FolderLock lock = FolderLock.take(path);
    try {
      OutputFolder folder = new OutputFolder(path, destination, names, lock);
      folder.refuse(Standing.FOREIGN, "was not written by mfbsdft");
      folder.removeDrafts();
      return folder;
    } catch (IOException e) {
      lock.release();
      throw new InputException(
          "Cannot read the folder " + path + " (" + e + "). Choose another with --out.");
    } catch (RuntimeException e) {
      lock.release();
      throw e;
    }
  }

  Path path() {
    return path;
  }

  List<String> warnings() {
    return lock.warnings();
  }

  void release() {
    lock.release();
  }

  /** Refuses the folder if a file that may be written is an input, or has this standing. */
  void refuse(Standing standing, String fault) throws IOException {
    for (String name : names) {
      if (destination.isInput(path.resolve(name))) {
        throw new InputException(refusal(name, "is an input"));
      } else if (ledger.standing(name) == standing) {
        throw new InputException(refusal(name, fault));
      }
    }
  }

  synchronized Optional<String> begin(Occupant next, Set<String> carried) throws IOException {
    Map<String, Standing> own = own();
    boolean edited = names.stream().anyMatch(name -> own.get(name) == Standing.CHANGED);
    if (ledger.occupant().equals(next) && !edited) {
      return Optional.empty();
    } else if (own.isEmpty()) {
      ledger.handOver(next, List.of());
      return Optional.empty();
    }
    Earlier earlier =
        earlier(own, name -> carried.contains(name) || destination.isInput(path.resolve(name)));
    ledger.handOver(next, own.keySet().stream().filter(carried::contains).toList());
    if (destination.replace() && !own.containsValue(Standing.CHANGED)) {
      replaced = Optional.of(earlier);
      return Optional.of(
          "The earlier results stay in " + earlier.path() + " until these have converged.");
    }
    return Optional.of("The earlier results have moved to " + earlier.path() + ".");
  }

  synchronized String keepCopy() throws IOException {
    return "The earlier results are kept in " + earlier(own(), _ -> true).path() + ".";
  }

  synchronized void finish() throws IOException {
    if (replaced.isPresent()) {
      replaced.get().delete();
    }
  }

  /** Two threads must not write one name, but a large file keeps no other waiting. */
  void write(String name, AtomicFile.Content content) throws IOException {
    makePart(name);
    AtomicFile.replace(
        path.resolve(name),
        draft -> {
          content.writeTo(draft);
          FileSum fresh = new FileSum(draft).taken();
          FileSum old = new FileSum(path.resolve(name)).taken();
          synchronized (this) {
            requireWritable(name, old);
            ledger.enter(name, fresh, old);
          }
        });
  }

  synchronized void append(String name, String text) throws IOException {
    makePart(name);
    requireWritable(name, new FileSum(path.resolve(name)));
    ledger.enterLog(name);
    Files.writeString(
        path.resolve(name), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  Path setAside(String name, String ending) throws IOException {
    Path aside = path.resolve(name + "." + ending);
    for (int n = 2; Files.exists(aside, NOFOLLOW_LINKS); n++) {
      aside = path.resolve(name + "." + ending + "-" + n);
    }
    return Files.move(path.resolve(name), aside);
  }

  /** The program's files that are here. */
  private Map<String, Standing> own() throws IOException {
    Map<String, Standing> own = new TreeMap<>();
    for (String name : Stream.concat(names.stream(), ledger.names().stream()).distinct().toList()) {
      Standing standing = ledger.standing(name);
      if (standing == Standing.OURS || standing == Standing.CHANGED) {
        own.put(name, standing);
      }
    }
    return own;
  }

  private Earlier earlier(Map<String, Standing> own, Predicate<String> staying) throws IOException {
    Path all = path.resolve(Earlier.NAME);
    if (Files.exists(all, NOFOLLOW_LINKS) && !Files.isDirectory(all)) {
      throw new InputException(refusal(Earlier.NAME, "is no folder"));
    }
    return Earlier.of(path, ledger, List.copyOf(own.keySet()), staying);
  }

  /** A file may have come or changed since the folder was claimed. */
  private void requireWritable(String name, FileSum sum) throws IOException {
    if (!names.contains(name)) {
      throw new IllegalArgumentException(name + " was not claimed");
    }
    Standing standing = ledger.standing(name, sum);
    if (standing != Standing.ABSENT && standing != Standing.OURS) {
      throw new CalculationException(
          refusal(name, "was changed by another program during the run"));
    }
  }

  private void makePart(String name) throws IOException {
    if (name.contains("/")) {
      Files.createDirectories(path.resolve(name).resolveSibling(""));
    }
  }

  /** Those that a killed job has left. */
  private void removeDrafts() throws IOException {
    for (Path part : ledger.parts()) {
      for (Path entry : Ledger.entries(part)) {
        if (entry.toString().endsWith(AtomicFile.DRAFT)) {
          Files.delete(entry);
        }
      }
    }
  }

  private String refusal(String name, String fault) {
    Path file = path.resolve(name);
    return (Files.exists(file, NOFOLLOW_LINKS) ? file : file.resolveSibling(""))
        + " "
        + fault
        + ", and is in the way of the results. Move it, or choose another folder with --out.";
  }
}
