package org.mfbsdft.internal.io.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.text.StringEscapeUtils;

/** Pieces of the text that the commands print and the pages show. */
public final class Text {
  private Text() {}

  /** A line with a label in a column of its own. */
  public static String row(String label, String text) {
    return String.format("%-19s %s", label, text);
  }

  /** A number with so many decimals, and no minus sign if they are all zero. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : Double.toString(value);
  }

  /** A direction with a greatest component of 1, such as "(1, 0.58, 0)". */
  public static String direction(double[] parts) {
    double most = DoubleStream.of(parts).map(Math::abs).max().orElseThrow();
    return DoubleStream.of(parts)
        .mapToObj(part -> fixed(part / most, 2).replace(".00", ""))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A count with its noun, such as "1 rank" or "2 ranks". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The text with its first letter in upper case. */
  public static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** A formula or a point's name with the digits after its letters lowered, as in Al₂O₃. */
  public static String subscripted(String name) {
    char[] all = name.toCharArray();
    boolean low = false;
    for (int i = 0; i < all.length; i++) {
      boolean digit = all[i] >= '0' && all[i] <= '9';
      low = digit ? low : Character.isLetter(all[i]);
      all[i] = digit && low ? (char) (all[i] - '0' + '₀') : all[i];
    }
    return new String(all);
  }

  /** Text that is safe in HTML and SVG, between tags and inside a quoted attribute. */
  public static String escape(String text) {
    // XML has no way to write the control characters.
    return StringEscapeUtils.escapeXml10(text.replaceAll("[\\x00-\\x09\\x0b-\\x1f]", " "));
  }

  /** A wall time in the unit that suits it. */
  public static String duration(double seconds) {
    if (seconds < 120) {
      return fixed(seconds, 1) + " s";
    }
    return seconds < 7200 ? fixed(seconds / 60, 1) + " min" : fixed(seconds / 3600, 1) + " h";
  }
}
