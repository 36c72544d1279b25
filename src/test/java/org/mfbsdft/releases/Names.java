package org.mfbsdft.releases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files, keys and columns that a stored folder has and a new one lacks. Values are free. */
final class Names {
  private final List<String> lost = new ArrayList<>();

  private Names() {}

  /** A line for each name that is gone, or whose value is of another type. */
  static List<String> lost(Path stored, Path now) throws IOException {
    Names names = new Names();
    for (Path file : Release.filesIn(stored)) {
      // The lock and the steps of a relaxation are the program's own affair.
      if (!file.endsWith(".lock") && !file.endsWith("relax.json")) {
        names.files(file.toString(), stored.resolve(file), now.resolve(file));
      }
    }
    return names.lost;
  }

  private void files(String name, Path stored, Path now) throws IOException {
    if (!Files.exists(now)) {
      lost.add(name);
    } else if (name.endsWith(".json")) {
      keys(name + ":", Release.json(stored), Release.json(now));
    } else if (name.endsWith(".csv")) {
      List<String> columns = columns(now);
      columns(stored).stream()
          .filter(column -> !columns.contains(column))
          .forEach(column -> lost.add(name + ":" + column));
    }
  }

  private void keys(String path, JsonNode stored, JsonNode now) {
    if (now.isMissingNode()) {
      lost.add(path);
    } else if (stored.isNull()) {
      return;
    } else if (stored.getNodeType() != now.getNodeType()
        || stored.isIntegralNumber() != now.isIntegralNumber()) {
      lost.add(path + " was " + stored + ", and is " + now);
    } else if (path.endsWith("/timings_s") || path.endsWith("/work")) {
      // Of the phases of a run, only the total has a promised name.
      keys(path + "/total", stored.get("total"), now.path("total"));
    } else if (stored.isObject()) {
      stored.forEachEntry((key, value) -> keys(path + "/" + key, value, now.path(key)));
    } else if (!stored.isEmpty() && !now.isEmpty()) {
      keys(path + "/0", stored.get(0), now.get(0));
    }
  }

  private static List<String> columns(Path table) throws IOException {
    try (Stream<String> lines = Files.lines(table)) {
      return List.of(lines.findFirst().orElseThrow().split(",", -1));
    }
  }
}
