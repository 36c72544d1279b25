package org.mfbsdft.internal.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.output.Csv;

/** A CSV file with a head, as {@link Csv} writes it. */
public final class Table {
  private final Path file;
  private final List<String> head;
  private final List<String[]> rows = new ArrayList<>();

  public Table(Path file) {
    this.file = file;
    String text = new String(Damaged.unlessRead(file), StandardCharsets.UTF_8);
    if (text.isBlank() || !text.endsWith("\n")) {
      throw damaged("it is cut short");
    }
    // A wide table has few distinct cells, and each is kept once.
    Map<String, String> cells = new HashMap<>();
    try {
      for (CsvRecord row :
          CsvReader.builder().allowExtraFields(true).allowMissingFields(true).ofCsvRecord(text)) {
        if (!rows.isEmpty() && row.getFieldCount() != rows.getFirst().length) {
          throw damaged(
              "line "
                  + row.getStartingLineNumber()
                  + " does not have "
                  + rows.getFirst().length
                  + " cells");
        }
        rows.add(
            row.getFields().stream()
                .map(cell -> cells.computeIfAbsent(cell, own -> own))
                .toArray(String[]::new));
      }
    } catch (CsvParseException e) {
      throw damaged("a quotation mark is out of place");
    }
    head = List.of(rows.removeFirst());
  }

  public int rows() {
    return rows.size();
  }

  public boolean has(String column) {
    return head.contains(column);
  }

  /** The number of a column that must be there. */
  int column(String name) {
    if (!head.contains(name)) {
      throw damaged("it has no column " + name);
    }
    return head.indexOf(name);
  }

  public String text(int row, String column) {
    return text(row, column(column));
  }

  public double number(int row, String column) {
    return number(row, column(column));
  }

  String text(int row, int column) {
    return Csv.text(rows.get(row)[column]);
  }

  double number(int row, int column) {
    double number;
    try {
      number = Double.parseDouble(rows.get(row)[column]);
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (!Double.isFinite(number)) {
      throw damaged(head.get(column) + " in line " + (row + 2) + " is not a number");
    }
    return number;
  }

  List<String> head() {
    return head;
  }

  public double[] numbers(String name) {
    int column = column(name);
    return IntStream.range(0, rows()).mapToDouble(row -> number(row, column)).toArray();
  }

  public InputException damaged(String cause) {
    return Damaged.file(file, cause);
  }
}
