package org.mfbsdft.internal.io.structure.codes;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.io.structure.source.Line;

/**
 * Numbers written as sums, such as 1/3, 1.000/4.000 or 1/2*3^(-1/2), with the functions and the
 * constants of FLEUR's inputs.
 */
final class Arithmetic {
  private static final int MAX_LENGTH = 200;
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[ed][+-]?\\d++)?");

  private static final Pattern NAME = Pattern.compile("[a-z]++");

  /** The lengths are in Bohr. */
  private static final Map<String, Double> CONSTANTS =
      Map.ofEntries(
          Map.entry("pi", Math.PI),
          Map.entry("deg", Math.PI / 180),
          Map.entry("bohr", 1.0),
          Map.entry("ang", 1 / Units.BOHR_ANGSTROM),
          Map.entry("nm", 10 / Units.BOHR_ANGSTROM),
          Map.entry("pm", 0.01 / Units.BOHR_ANGSTROM));

  private final String text;
  private int at;

  private Arithmetic(String text) {
    this.text = text;
  }

  static double value(Line word) {
    double value = word.isNumber() ? Double.NaN : evaluated(word);
    return Double.isFinite(value) ? value : word.toNumber();
  }

  static boolean isValue(Line word) {
    return word.isNumber() || Double.isFinite(evaluated(word));
  }

  private static double evaluated(Line word) {
    if (word.text().length() > MAX_LENGTH) {
      return Double.NaN;
    }
    Arithmetic sum = new Arithmetic(word.lower().replace("**", "^"));
    double value = sum.sum();
    return sum.at == sum.text.length() ? value : Double.NaN;
  }

  /** NaN if the text is no sum. */
  private double sum() {
    double value = product();
    while (true) {
      if (take("+")) {
        value += product();
      } else if (take("-")) {
        value -= product();
      } else {
        return value;
      }
    }
  }

  private double product() {
    double value = signedPower();
    while (true) {
      if (take("*")) {
        value *= signedPower();
      } else if (take("/")) {
        value /= signedPower();
      } else {
        return value;
      }
    }
  }

  private double signedPower() {
    if (take("-")) {
      return -signedPower();
    }
    take("+");
    double base = operand();
    return take("^") && !Double.isNaN(base) ? Math.pow(base, signedPower()) : base;
  }

  private double operand() {
    Matcher letters = NAME.matcher(text).region(at, text.length());
    String name = letters.lookingAt() ? letters.group() : "";
    at += name.length();
    if (take("(")) {
      double inner = sum();
      return take(")") ? function(name, inner) : Double.NaN;
    } else if (!name.isEmpty()) {
      return CONSTANTS.getOrDefault(name, Double.NaN);
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) {
      return Double.NaN;
    }
    at = number.end();
    return Double.parseDouble(number.group().replace('d', 'e'));
  }

  private static double function(String name, double x) {
    return switch (name) {
      case "" -> x;
      case "sqrt" -> Math.sqrt(x);
      case "abs" -> Math.abs(x);
      case "exp" -> Math.exp(x);
      case "log" -> Math.log(x);
      case "sin" -> Math.sin(x);
      case "cos" -> Math.cos(x);
      case "tan" -> Math.tan(x);
      case "asin" -> Math.asin(x);
      case "acos" -> Math.acos(x);
      case "atan" -> Math.atan(x);
      case "sinh" -> Math.sinh(x);
      case "cosh" -> Math.cosh(x);
      case "tanh" -> Math.tanh(x);
      default -> Double.NaN;
    };
  }

  private boolean take(String sign) {
    boolean found = text.startsWith(sign, at);
    at += found ? sign.length() : 0;
    return found;
  }
}
