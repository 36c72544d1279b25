package org.mfbsdft.internal.workflow.batch;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.report.BatchPage;

/** The table of a batch, with a row for every input from the start. */
public final class BatchSummary {
  static final List<String> NAMES = List.of(BatchPage.TABLE, BatchPage.PAGE);

  private final List<Path> files;
  private final SortedMap<Integer, BatchRow> rows = new TreeMap<>();

  BatchSummary(List<Path> files) {
    this.files = files;
  }

  /** Returns false if the row is known already. */
  boolean add(BatchRow row) {
    return rows.putIfAbsent(row.index(), row) == null;
  }

  void write(Folder folder) {
    StringBuilder csv = new StringBuilder(Csv.row(BatchRow.COLUMNS));
    for (int index = 0; index < files.size(); index++) {
      BatchRow row = rows.get(index);
      csv.append(row == null ? BatchRow.csv(files.get(index), "waiting", Map.of()) : row.csv());
    }
    folder.write(BatchPage.TABLE, csv.toString());
    folder.path().ifPresent(path -> folder.write(BatchPage.PAGE, new BatchPage(path).html()));
  }

  /** In the order of the inputs. */
  public List<BatchRow> rows() {
    return List.copyOf(rows.values());
  }

  /** How many inputs ended in each way. */
  public String tally() {
    return counts().entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey().words())
        .collect(Collectors.joining(", "));
  }

  /** Bad input only if nothing was computed; else a failure outranks a lack of convergence. */
  public Status status() {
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
