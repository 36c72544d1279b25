package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.escape;
import static org.mfbsdft.internal.io.output.Text.fixed;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.results.Table;

/** The page of a batch: its table, with a bar for each gap and a link to each run's page. */
public final class BatchPage {
  public static final String TABLE = "summary.csv";
  public static final String PAGE = "summary.html";

  private final Path folder;
  private final Table table;

  /** Reads the table in a batch's folder. */
  public BatchPage(Path folder) {
    this.folder = folder;
    table = new Table(folder.resolve(TABLE));
  }

  /** The page, which belongs beside the table. */
  public String html() {
    double widest =
        IntStream.range(0, table.rows())
            .filter(row -> !table.text(row, "gap_eV").isEmpty())
            .mapToDouble(row -> table.number(row, "gap_eV"))
            .reduce(1, Math::max);
    StringBuilder rows = new StringBuilder();
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      counts.merge(table.text(row, "status"), 1, Integer::sum);
      rows.append(html(row, widest));
    }
    String tally =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
    Map<String, String> slots =
        Map.of(
            "title", "Batch of " + Text.count(table.rows(), "input"),
            "tally", escape(tally),
            "rows", rows.toString());
    return Html.page("batch.html", "report.css", slots);
  }

  private String html(int row, double widest) {
    String gap = decimal(row, "gap_eV", 3);
    String bar =
        gap.isEmpty()
            ? ""
            : "<div style=\"width: "
                + fixed(100 * table.number(row, "gap_eV") / widest, 1)
                + "%\"></div>";
    String remarks =
        Stream.of("error", "reason", "warnings")
            .filter(table::has)
            .map(column -> table.text(row, column))
            .collect(Collectors.joining(" "))
            .strip();
    return "<tbody><tr><th>"
        + link(row)
        + "</th>"
        + Html.element("td", Text.subscripted(table.text(row, "formula")))
        + ("<td class=\"number\">" + gap + "</td><td class=\"bar\">" + bar + "</td>")
        + Html.element("td", table.text(row, "gap_type"))
        + ("<td class=\"number\">" + range(row) + "</td>")
        + ("<td class=\"number\">" + decimal(row, "total_moment_muB", 2) + "</td>")
        + Html.element("td", table.text(row, "method"))
        + Html.element("td", table.text(row, "status"))
        + ("<td class=\"number\">" + decimal(row, "seconds", 1) + "</td></tr>")
        + (remarks.isEmpty()
            ? ""
            : "<tr><td colspan=\"10\">" + Html.element("p", remarks) + "</td></tr>")
        + "</tbody>\n";
  }

  private String range(int row) {
    String low = decimal(row, "gap_low_eV", 1);
    return low.isEmpty() ? "" : low + " to " + decimal(row, "gap_high_eV", 1);
  }

  /** The input's name, which leads to its run's page if there is one. */
  private String link(int row) {
    String input = escape(table.text(row, "input"));
    String own = table.text(row, "folder");
    if (own.isEmpty() || !Files.exists(folder.resolve(own).resolve(Reports.PAGE))) {
      return input;
    }
    String address = URLEncoder.encode(own, StandardCharsets.UTF_8).replace("+", "%20");
    return "<a href=\"./" + address + "/" + Reports.PAGE + "\">" + input + "</a>";
  }

  /** Empty also for a column that an older release did not write. */
  private String decimal(int row, String column, int decimals) {
    return !table.has(column) || table.text(row, column).isEmpty()
        ? ""
        : fixed(table.number(row, column), decimals);
  }
}
