package org.mfbsdft.releases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.mfbsdft.internal.parallel.Spawned;

/** The stored files of a release. */
public record Release(String version) {
  /** Its folders hold only the JSON and CSV files, or only a checkpoint. */
  public static final Release FIRST = new Release("0.1.0");

  /** Its folders are whole, with their logs, pages and checkpoints. */
  public static final Release SECOND = new Release("0.2.0");

  /** The first with Hubbard shells, defects, vacuum, optics and a relaxed lattice. */
  public static final Release THIRD = new Release("0.3.0");

  /** A file among the release's own, such as "inputs/diamond.toml". */
  public Path file(String name) {
    return Path.of("src/test/resources/releases", version, name);
  }

  /**
   * Makes a new folder a copy of a stored one, and returns it.
   *
   * @param name its place below recorded/, or its name in folders/ or checkpoints/ with no ending
   */
  public Path unpack(String name, Path target) throws IOException, InterruptedException {
    Files.createDirectories(target);
    Path archive = file("folders/" + name + ".tar.gz");
    Path checkpoint = file("checkpoints/" + name + ".h5.gz");
    if (Files.exists(archive)) {
      ProcessBuilder tar =
          new ProcessBuilder(
              "tar", "-xzf", "" + archive, "--strip-components=1", "-C", "" + target);
      try (Spawned unpacking = new Spawned(tar)) {
        unpacking.expect(0);
      }
    } else if (Files.exists(checkpoint)) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(checkpoint))) {
        Files.copy(in, target.resolve("checkpoint.h5"));
      }
    } else {
      Path source = file("recorded/" + name);
      for (Path file : filesIn(source)) {
        Files.createDirectories(target.resolve(file).getParent());
        Files.copy(source.resolve(file), target.resolve(file));
      }
    }
    return target;
  }

  /** Writes a result's settings as an input, beside the release's inputs, which it may name. */
  Path inputOf(JsonNode result, Path folder) throws IOException {
    for (Path input : filesIn(file("inputs"))) {
      if (!Files.exists(folder.resolve(input))) {
        Files.copy(file("inputs").resolve(input), folder.resolve(input));
      }
    }
    JsonNode settings = result.required("settings").deepCopy();
    // The first release kept a written-out cell only outside its settings.
    if (equals(FIRST) && !settings.get("structure").has("file")) {
      settings
          .withObject("structure")
          .<ObjectNode>set("lattice", result.at("/structure/lattice_A"))
          .set("atoms", result.at("/structure/positions"));
    }
    return Files.writeString(folder.resolve("settings.toml"), entries(settings, "\n"));
  }

  /** All files below a folder, relative to it. */
  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }

  static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  /** Tables apart, JSON's values are TOML's. */
  private static String entries(JsonNode table, String separator) {
    return table
        .propertyStream()
        .map(
            entry ->
                entry.getKey()
                    + " = "
                    + (entry.getValue().isObject()
                        ? "{" + entries(entry.getValue(), ", ") + "}"
                        : entry.getValue()))
        .collect(Collectors.joining(separator));
  }
}
