package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Status;

/**
 * What came of one input of a batch, in a form that can pass between ranks.
 *
 * @param line for people
 * @param csv for summary.csv
 */
record BatchRow(int index, Status status, String line, String csv) {
  static final List<String> COLUMNS =
      List.of(
          "input",
          "folder",
          "status",
          "formula",
          "method",
          "converged",
          "gap_eV",
          "gap_type",
          "direct_gap_eV",
          "mesh_gap_eV",
          "total_energy_Ha",
          "iterations",
          "seconds",
          "warnings",
          "error",
          "typical_error_eV",
          "total_moment_muB");

  /** Takes the tree of a result.json. */
  static BatchRow finished(
      int index, Path file, String folder, Map<String, @Nullable Object> result) {
    Map<String, @Nullable Object> cells = new HashMap<>();
    COLUMNS.forEach(
        column ->
            cells.put(
                column,
                result.get(column) instanceof Double number && number.isNaN()
                    ? null
                    : result.get(column)));
    cells.put("folder", folder);
    if (result.get("structure") instanceof Map<?, ?> structure) {
      cells.put("formula", structure.get("formula"));
    }
    if (result.get("timings_s") instanceof Map<?, ?> timings) {
      cells.put("seconds", timings.get("total"));
    }
    if (result.get("warnings") instanceof List<?> warnings) {
      cells.put(
          "warnings", warnings.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
    return of(index, file, Status.of(result.get("converged") instanceof Boolean yes && yes), cells);
  }

  static BatchRow failed(int index, Path file, Failure failure) {
    return of(
        index, file, failure.status(), Map.of("converged", false, "error", failure.message()));
  }

  /** The line of summary.csv for an input that has no row yet. */
  static String waiting(Path file) {
    return csv(Map.of("input", file.toString(), "status", "waiting"));
  }

  /** The inverse of {@link #tree}. */
  static BatchRow ofTree(Map<String, @Nullable Object> tree) {
    return new BatchRow(
        Integer.parseInt(String.valueOf(tree.get("index"))),
        Status.valueOf(String.valueOf(tree.get("status"))),
        String.valueOf(tree.get("line")),
        String.valueOf(tree.get("csv")));
  }

  Map<String, Object> tree() {
    return Map.of("index", index, "status", status.name(), "line", line, "csv", csv);
  }

  private static BatchRow of(
      int index, Path file, Status status, Map<String, @Nullable Object> known) {
    Map<String, @Nullable Object> cells = new HashMap<>(known);
    cells.put("input", file.toString());
    cells.put("status", status.words());
    String line = file + ": " + status.words();
    if (cells.get("gap_eV") instanceof Number gap) {
      line += ", gap " + Text.fixed(gap.doubleValue(), 3) + " eV";
    }
    if (cells.get("typical_error_eV") instanceof Number error) {
      line += " (typical error " + Text.fixed(error.doubleValue(), 1) + " eV)";
    }
    if (cells.get("warnings") instanceof String warnings && !warnings.isEmpty()) {
      line += ", with warnings";
    }
    if (cells.get("error") != null) {
      line += ": " + cells.get("error");
    }
    return new BatchRow(index, status, line, csv(cells));
  }

  private static String csv(Map<String, @Nullable Object> cells) {
    List<@Nullable Object> values = new ArrayList<>();
    COLUMNS.forEach(column -> values.add(cells.get(column)));
    return Csv.row(values);
  }
}
