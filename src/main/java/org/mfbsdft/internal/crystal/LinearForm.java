package org.mfbsdft.internal.crystal;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.math.Vec3;

/** Coordinates written as sums of fractions and one-letter variables, such as "1/2-x,x-y,2z". */
final class LinearForm {
  private static final Pattern TERM =
      Pattern.compile("([+-]?)(\\d+\\.?\\d*|\\.\\d+)?(?:/(\\d+))?\\*?(\\p{L})?(?:/(\\d+))?");

  private LinearForm() {}

  /** The value of three such sums. Throws IllegalArgumentException for any other text. */
  static Vec3 evaluate(String text, Map<String, Double> variables) {
    String[] sums = text.split(",", -1);
    if (sums.length != 3) {
      throw new IllegalArgumentException(text);
    }
    return new Vec3(sum(sums[0], variables), sum(sums[1], variables), sum(sums[2], variables));
  }

  private static double sum(String text, Map<String, Double> variables) {
    Matcher term = TERM.matcher(text);
    double sum = 0;
    int at = 0;
    do {
      if (!term.region(at, text.length()).lookingAt()
          || (term.group(2) == null && term.group(4) == null)
          || (at > 0 && term.group(1).isEmpty())) {
        throw new IllegalArgumentException(text);
      }
      double value = factor(term, 2) / factor(term, 3) / factor(term, 5);
      value *= term.group(4) == null ? 1 : variables.getOrDefault(term.group(4), Double.NaN);
      sum += term.group(1).equals("-") ? -value : value;
      at = term.end();
    } while (at < text.length());
    if (!Double.isFinite(sum)) {
      throw new IllegalArgumentException(text);
    }
    return sum;
  }

  private static double factor(Matcher term, int group) {
    return term.group(group) == null ? 1 : Double.parseDouble(term.group(group));
  }
}
