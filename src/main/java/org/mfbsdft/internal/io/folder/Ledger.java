package org.mfbsdft.internal.io.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Json;

/**
 * A folder's record of the calculation that it holds, and of the checksum of each file that the
 * program wrote there. Names are relative, as in compare-pbe/dos.csv.
 */
final class Ledger {
  static final String NAME = ".mfbsdft.json";
  private static final int FORMAT = 1;

  /** Whose a file is. */
  enum Standing {
    ABSENT,
    /** As the program wrote it. */
    OURS,
    /** The program's, but edited, damaged or brought from elsewhere. It may move, and no more. */
    CHANGED,
    FOREIGN
  }

  /** A file has its last two checksums, since it is entered before it takes its name. */
  private record Entries(int format, Occupant calculation, Map<String, List<Long>> files) {}

  private final Path folder;
  private final Map<String, List<Long>> files = new TreeMap<>();
  private Occupant occupant = Occupant.UNKNOWN;

  private Ledger(Path folder) {
    this.folder = folder;
  }

  /** Where the record is missing or damaged, the files are known by their {@link Signatures}. */
  static Ledger of(Path folder) throws IOException {
    Optional<Ledger> stored = stored(folder);
    if (stored.isPresent()) {
      return stored.get();
    }
    Ledger ledger = new Ledger(folder);
    for (Path part : ledger.parts()) {
      ledger.adopt(part);
    }
    return ledger;
  }

  static Optional<Ledger> stored(Path folder) {
    Path file = folder.resolve(NAME);
    try {
      if (!Files.exists(file)) {
        return Optional.empty();
      }
      JsonNode json = Json.MAPPER.readTree(Files.readAllBytes(file));
      if (json.path("format").asInt() > FORMAT) {
        throw new InputException(
            file + " is of a later release. Use that, or choose another folder with --out.");
      } else if (!json.isObject()) {
        return Optional.empty();
      }
      Entries entries = Json.MAPPER.treeToValue(json, Entries.class);
      Ledger ledger = new Ledger(folder);
      ledger.occupant = entries.calculation();
      ledger.files.putAll(entries.files());
      // Whoever made the record, it has no say outside its folder.
      ledger.files.keySet().removeIf(name -> !name.matches("([\\w-]+/)?\\.?\\w[\\w.-]*"));
      return Optional.of(ledger);
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  Occupant occupant() {
    return occupant;
  }

  Set<String> names() {
    return Set.copyOf(files.keySet());
  }

  /** The folder, and those of its further runs. */
  List<Path> parts() throws IOException {
    List<Path> parts = new ArrayList<>(List.of(folder));
    for (Path entry : entries(folder)) {
      if (Signatures.PARTS.matcher(entry.getFileName().toString()).matches()
          && Files.isDirectory(entry, NOFOLLOW_LINKS)) {
        parts.add(entry);
      }
    }
    return parts;
  }

  Standing standing(String name) throws IOException {
    return standing(name, new FileSum(folder.resolve(name)));
  }

  /** The same, where the file's checksum may be known. */
  Standing standing(String name, FileSum sum) throws IOException {
    Path file = folder.resolve(name);
    Path part = file.resolveSibling("");
    if (name.contains("/")
        && Files.exists(part, NOFOLLOW_LINKS)
        && !Files.isDirectory(part, NOFOLLOW_LINKS)) {
      return Standing.FOREIGN;
    } else if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return Files.exists(file, NOFOLLOW_LINKS) ? Standing.FOREIGN : Standing.ABSENT;
    }
    List<Long> sums = files.get(name);
    if (sums == null) {
      return Signatures.isCheckpoint(file) && Signatures.fits(file)
          ? Standing.CHANGED
          : Standing.FOREIGN;
    }
    boolean fits = Signatures.fits(file) || Files.size(file) == 0;
    // A log only grows, so it has no checksum.
    if (file.endsWith(Folder.LOG) ? fits : sums.contains(sum.value())) {
      return Standing.OURS;
    }
    return fits || Signatures.isCheckpoint(file) ? Standing.CHANGED : Standing.FOREIGN;
  }

  /** Enters the content that is about to take a name, beside the old one. */
  void enter(String name, FileSum content, FileSum old) throws IOException {
    List<Long> sums = new ArrayList<>(List.of(content.value()));
    if (Files.exists(folder.resolve(name))) {
      sums.add(old.value());
    }
    files.put(name, sums);
    saveIn(folder);
  }

  /** Enters a log, unless that is done. */
  void enterLog(String name) throws IOException {
    if (files.putIfAbsent(name, List.of()) == null) {
      saveIn(folder);
    }
  }

  /** Starts the record of another calculation, which takes over some files as they are. */
  void handOver(Occupant next, Collection<String> kept) throws IOException {
    occupant = next;
    files.clear();
    for (String name : kept) {
      files.put(name, List.of(checksum(folder.resolve(name))));
    }
    saveIn(folder);
  }

  void saveIn(Path target) throws IOException {
    String text = Json.write(new Entries(FORMAT, occupant, files));
    AtomicFile.replace(target.resolve(NAME), draft -> Files.writeString(draft, text));
  }

  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  private void adopt(Path part) throws IOException {
    List<Path> found = new ArrayList<>();
    boolean proven = false;
    for (Path file : entries(part)) {
      if (Files.isRegularFile(file, NOFOLLOW_LINKS)
          && (Signatures.isCheckpoint(file) || Signatures.fits(file))) {
        found.add(file);
        proven = proven || Signatures.proves(file);
      }
    }
    for (Path file : proven ? found : List.<Path>of()) {
      // An input is made to be edited, and nothing shows whether it was.
      boolean doubtful =
          file.toString().endsWith(".toml")
              || (Signatures.isCheckpoint(file) && !Signatures.proves(file));
      files.put(folder.relativize(file).toString(), doubtful ? List.of() : List.of(checksum(file)));
    }
  }

  private static long checksum(Path file) throws IOException {
    return new FileSum(file).value();
  }
}
