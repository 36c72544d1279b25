package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.report.BatchPage;

/** The table of a batch, with a row for every input from the start. */
final class BatchSummary {
  private final List<Path> files;
  private final Path folder;
  private final Path table;
  private final Map<Integer, BatchRow> rows = new HashMap<>();

  BatchSummary(List<Path> files, Path folder) {
    this.files = files;
    this.folder = folder;
    table = folder.resolve(BatchPage.TABLE);
  }

  /** Returns false if the row is known already. */
  boolean add(BatchRow row) {
    return rows.putIfAbsent(row.index(), row) == null;
  }

  void write() {
    StringBuilder csv = new StringBuilder(Csv.row(BatchRow.COLUMNS));
    for (int index = 0; index < files.size(); index++) {
      BatchRow row = rows.get(index);
      csv.append(row == null ? BatchRow.waiting(files.get(index)) : row.csv());
    }
    AtomicFile.write(table, csv.toString());
    new BatchPage(folder).write();
  }

  /** How many inputs ended in each way, and where the table is. */
  String tally() {
    return counts().entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey().words())
        .collect(Collectors.joining(", ", "", ". See " + table + " and " + BatchPage.PAGE));
  }

  /** Bad input only if nothing was computed; else a failure outranks a lack of convergence. */
  Status status() {
    Map<Status, Integer> counts = counts();
    if (counts.size() == 1) {
      return counts.keySet().iterator().next();
    }
    return counts.containsKey(Status.FAILED) || counts.containsKey(Status.BAD_INPUT)
        ? Status.FAILED
        : Status.NOT_CONVERGED;
  }

  private Map<Status, Integer> counts() {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    rows.values().forEach(row -> counts.merge(row.status(), 1, Integer::sum));
    return counts;
  }
}
