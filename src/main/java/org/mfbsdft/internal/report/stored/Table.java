package org.mfbsdft.internal.report.stored;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.output.Csv;

/**
 * A CSV file with a head, as {@link Csv} writes it. Every run reads its own spectra back, so a cell
 * stays bytes until it is asked for.
 */
public final class Table {
  private final Path file;
  private final byte[] bytes;
  private final List<String> head = new ArrayList<>();

  /** Where each cell starts, those of the head first, and where one more would. */
  private int[] starts = new int[1024];

  private int cells;

  public Table(Path file) {
    this.file = file;
    bytes = Damaged.unlessRead(file);
    if (bytes.length == 0 || bytes[bytes.length - 1] != '\n') {
      throw damaged("it is cut short");
    }
    for (int at = 0, line = 1; at < bytes.length; line++) {
      at = scanRow(at);
      while (line == 1 && head.size() < cells) {
        head.add(cell(head.size()));
      }
      if (cells != line * head.size()) {
        throw damaged("line " + line + " does not have " + head.size() + " cells");
      }
    }
  }

  public int rows() {
    return cells / head.size() - 1;
  }

  public boolean has(String column) {
    return head.contains(column);
  }

  /** The number of a column that must be there. */
  public int column(String name) {
    if (!head.contains(name)) {
      throw damaged("it has no column " + name);
    }
    return head.indexOf(name);
  }

  public String text(int row, int column) {
    return cell((row + 1) * head.size() + column);
  }

  public double number(int row, int column) {
    int cell = (row + 1) * head.size() + column;
    int at = starts[cell];
    int end = starts[cell + 1] - 1;
    boolean negative = bytes[at] == '-';
    long digits = 0;
    long divisor = 0;
    for (at += negative ? 1 : 0; at < end; at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        digits = 10 * digits + bytes[at] - '0';
        divisor *= 10;
      } else if (bytes[at] == '.' && divisor == 0) {
        divisor = 1;
      } else {
        break;
      }
    }
    int length = end - starts[cell];
    if (at < end || length > 15 || length == 0 || bytes[end - 1] < '0') {
      return unusualNumber(row, column);
    }
    return (negative ? -digits : digits) / (double) Math.max(divisor, 1);
  }

  List<String> head() {
    return head;
  }

  double[] numbers(String name) {
    int column = column(name);
    double[] numbers = new double[rows()];
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = number(row, column);
    }
    return numbers;
  }

  InputException damaged(String cause) {
    return Damaged.file(file, cause);
  }

  /** Notes the cells of the row that starts here, and returns where the next one starts. */
  private int scanRow(int from) {
    boolean quoted = false;
    for (int at = from; at < bytes.length; at++) {
      byte b = bytes[at];
      if (b == '"') {
        quoted = !quoted;
      } else if (!quoted && (b == ',' || b == '\n')) {
        if (++cells == starts.length) {
          starts = Arrays.copyOf(starts, 2 * cells);
        }
        starts[cells] = at + 1;
        if (b == '\n') {
          return at + 1;
        }
      }
    }
    throw damaged("a quotation mark is not closed");
  }

  private String cell(int index) {
    int end = starts[index + 1] - 1;
    int length = end - starts[index];
    length -= length > 0 && bytes[end - 1] == '\r' ? 1 : 0;
    return Csv.text(new String(bytes, starts[index], length, StandardCharsets.UTF_8));
  }

  private double unusualNumber(int row, int column) {
    double number;
    try {
      number = Double.parseDouble(text(row, column));
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (!Double.isFinite(number)) {
      throw damaged(head.get(column) + " in line " + (row + 2) + " is not a number");
    }
    return number;
  }
}
