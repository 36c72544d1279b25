package org.mfbsdft.internal.io.output;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows of CSV (RFC 4180) in which text stays text, also in a spreadsheet. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+@-]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  private Csv() {}

  /** One line. Null is an empty cell, and text that looks like a formula gets an apostrophe. */
  public static String row(List<? extends @Nullable Object> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
  }

  /** The text of a cell as it stands in a file. */
  public static String text(String cell) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"");
    String inert = quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
    boolean guarded = inert.startsWith("'") && FORMULA.matcher(inert.substring(1)).find();
    return guarded ? inert.substring(1) : inert;
  }

  private static String cell(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return value == null ? "" : value.toString();
    }
    String inert = FORMULA.matcher(text).find() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
