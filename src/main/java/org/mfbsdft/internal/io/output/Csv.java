package org.mfbsdft.internal.io.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows of CSV (RFC 4180) in which text stays text, also in a spreadsheet. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]");

  /** A spreadsheet may also split a line at semicolons and tabs. */
  private static final QuoteStrategy OTHER_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String cell) {
          return cell.contains(";") || cell.contains("\t");
        }
      };

  private Csv() {}

  /** One line. Null is an empty cell, and text that looks like a formula gets an apostrophe. */
  public static String row(List<? extends @Nullable Object> cells) {
    StringWriter line = new StringWriter();
    CsvWriter.builder()
        .lineDelimiter(LineDelimiter.LF)
        .quoteStrategy(OTHER_SEPARATORS)
        .bufferSize(0)
        .build(line)
        .writeRecord(cells.stream().map(Csv::cell).toList());
    return line.toString();
  }

  /** The text of a cell, without that apostrophe. */
  public static String text(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static String cell(@Nullable Object value) {
    return value instanceof String text && isFormula(text)
        ? "'" + text
        : Objects.toString(value, "");
  }

  private static boolean isFormula(String text) {
    return FORMULA.matcher(text).lookingAt();
  }
}
