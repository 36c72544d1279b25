package org.mfbsdft.releases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Where a JSON or CSV file falls short of a recorded one. It may have more keys or columns. */
final class Differences {
  /**
   * These tell of the machine or of the way to a result, or are prose. They must keep their form,
   * and may change their value.
   */
  private static final Set<String> FREE =
      Set.of(
          "version",
          "warnings",
          "error",
          "iterations",
          "residual",
          "history",
          "last_iteration",
          "seconds",
          "timings_s",
          "threads",
          "peak_memory_GB",
          "memory_per_rank_GB",
          "heap_per_rank_GB");

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");
  private static final Pattern COMMA_OUTSIDE_QUOTES =
      Pattern.compile(",(?=([^\"]*+\"[^\"]*+\")*+[^\"]*+$)");

  private final List<String> found = new ArrayList<>();

  private Differences() {}

  /** A line for each difference. */
  static List<String> between(Path recorded, Path now) throws IOException {
    Differences differences = new Differences();
    if (recorded.endsWith("bands.csv")) {
      differences.bands(Files.readAllLines(recorded), Files.readAllLines(now));
    } else if (recorded.toString().endsWith(".csv")) {
      differences.tables(Files.readAllLines(recorded), Files.readAllLines(now));
    } else {
      JsonNode tree = Release.json(recorded);
      // A run that was cut short has no number to keep.
      boolean settled = tree.path("converged").asBoolean(true);
      differences.trees("", tree, Release.json(now), settled);
    }
    return differences.found;
  }

  private void trees(String path, JsonNode old, JsonNode now, boolean byValue) {
    if (old.getNodeType() != now.getNodeType()) {
      report(path, old, now.isMissingNode() ? "missing" : now);
    } else if (old.isObject()) {
      for (String key : (Iterable<String>) old::fieldNames) {
        // Of the phases of a run, only the total has a promised name.
        if (!path.endsWith("timings_s") || key.equals("total")) {
          trees(path + "/" + key, old.get(key), now.path(key), byValue && !FREE.contains(key));
        }
      }
    } else if (old.isArray() && !byValue) {
      if (!old.isEmpty()) {
        trees(path + "/0", old.get(0), now.path(0), false);
      }
    } else if (old.isArray() && old.size() == now.size()) {
      for (int i = 0; i < old.size(); i++) {
        trees(path + "/" + i, old.get(i), now.get(i), true);
      }
    } else if (old.isNumber()) {
      boolean near = Math.abs(old.asDouble() - now.asDouble()) <= tolerance(path, old.asDouble());
      if ((byValue && !near) || old.isIntegralNumber() != now.isIntegralNumber()) {
        report(path, old, now);
      }
    } else if ((byValue || path.equals("/converged")) && !old.equals(now)) {
      report(path, old, now);
    }
  }

  /**
   * The drawn points stay, and so do the poles of those that were solved. The interpolation between
   * them was up to 0.44 eV off in release 0.1.0, and other tests hold it to solved bands.
   */
  private void bands(List<String> old, List<String> now) {
    if (!points(old).equals(points(now))) {
      report("the list of drawn points", points(old), points(now));
    }
    int computed = cells(old.getFirst()).indexOf("computed");
    List<String> solved =
        old.stream().filter(row -> !cells(row).get(computed).equals("0")).toList();
    Set<List<String>> places = Set.copyOf(points(solved));
    tables(solved, now.stream().filter(row -> places.contains(point(row))).toList());
  }

  private static List<List<String>> points(List<String> rows) {
    return rows.stream().map(Differences::point).distinct().toList();
  }

  /** A row's segment and distance. */
  private static List<String> point(String row) {
    return cells(row).subList(0, 2);
  }

  private void tables(List<String> old, List<String> now) {
    List<String> columns = cells(old.getFirst());
    List<String> newColumns = cells(now.getFirst());
    if (old.size() != now.size() || !newColumns.containsAll(columns)) {
      report("the table", old.size() + " rows of " + columns, now.size() + " of " + newColumns);
      return;
    }
    for (int row = 1; row < old.size(); row++) {
      List<String> was = cells(old.get(row));
      List<String> is = cells(now.get(row));
      for (String column : columns) {
        String before = was.get(columns.indexOf(column));
        String after = is.get(newColumns.indexOf(column));
        if (!FREE.contains(column) && !sameCell(column, before, after)) {
          report("row " + row + " of " + column, before, after);
        }
      }
    }
  }

  /** A number that is printed to few decimals may round the other way. */
  private static boolean sameCell(String column, String old, String now) {
    if (!NUMBER.matcher(old).matches() || !NUMBER.matcher(now).matches() || !old.contains(".")) {
      return old.equals(now);
    }
    BigDecimal was = new BigDecimal(old);
    BigDecimal change = was.subtract(new BigDecimal(now)).abs();
    return change.doubleValue() <= tolerance(column, was.doubleValue())
        || (was.scale() >= 4 && change.compareTo(was.ulp()) <= 0);
  }

  /** Energies are held to 1e-8 Ha or 1e-6 eV, and other numbers to five digits or decimals. */
  private static double tolerance(String name, double value) {
    if (name.contains("_Ha")) {
      return 1e-8;
    } else if (name.contains("_eV")) {
      return 1e-6;
    }
    return name.contains("/settings/")
        ? 1e-10 * Math.abs(value)
        : 1e-5 * Math.max(1, Math.abs(value));
  }

  private static List<String> cells(String line) {
    return List.of(COMMA_OUTSIDE_QUOTES.split(line, -1));
  }

  private void report(String place, Object old, Object now) {
    found.add(place + " was " + old + ", and is " + now);
  }
}
