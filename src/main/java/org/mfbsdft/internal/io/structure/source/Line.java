package org.mfbsdft.internal.io.structure.source;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.math.Vec3;

/** A line of a file, or one value on it, that can say where it is. */
public record Line(String file, int number, String text) {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /** As in 1.5e-3, Fortran's 1.5D-3, 3.25(3) with its uncertainty, or 1/3. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:\\(\\d++\\))?"
              + "(?:[eEdD]([+-]?\\d++))?(?:\\(\\d++\\))?(?:/(\\d++))?");

  /** A count and a plain number or a logical value, as in 3*0.25 or 2*T. */
  private static final Pattern REPEAT =
      Pattern.compile(
          "(?i)(?<![^\\s,])([1-9]\\d{0,5}+)\\*([+-]?[\\d.]++(?:[ed][+-]?\\d++)?|\\.?[tf][a-z]*+\\.?)(?![^\\s,!#])");

  /** No line that is read has more values than this. */
  private static final int MAX_REPEATS = 9;

  private static final int SHOWN = 40;

  /** The words before any comment, which starts with # or !. */
  public List<Line> words() {
    List<Line> words = new ArrayList<>();
    for (String word : SPACE.split(text.split("[#!]", 2)[0], -1)) {
      if (!word.isEmpty()) {
        words.add(with(word));
      }
    }
    return words;
  }

  /** The line as Fortran's list-directed input reads it, in which 2*0.5 stands for 0.5 0.5. */
  public Line repeated() {
    if (text.indexOf('*') < 0) {
      return this;
    }
    return with(
        REPEAT
            .matcher(text)
            .replaceAll(
                found -> {
                  int count = Math.min(MAX_REPEATS, Integer.parseInt(found.group(1)));
                  return String.join(" ", Collections.nCopies(count, found.group(2)));
                }));
  }

  /** Another text at the same place. */
  public Line with(String other) {
    return new Line(file, number, other);
  }

  public String lower() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Whether the text starts so, in any letter case. */
  public boolean startsWith(String start) {
    return text.regionMatches(true, 0, start, 0, start.length());
  }

  /** The first word in lower case, or nothing. */
  public String keyword() {
    int end = 0;
    while (end < text.length()
        && !Character.isWhitespace(text.charAt(end))
        && "#!".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return text.substring(0, end).toLowerCase(Locale.ROOT);
  }

  public boolean isComment() {
    return text.startsWith("#") || text.startsWith("!");
  }

  public boolean isNumber() {
    return NUMBER.matcher(text).matches();
  }

  public boolean isCount() {
    return text.matches("\\+?\\d{1,18}");
  }

  /** Whether the first words, this many, are numbers. */
  public boolean startsWithNumbers(int count) {
    List<Line> words = words();
    return words.size() >= count && words.subList(0, count).stream().allMatch(Line::isNumber);
  }

  public double toNumber() {
    Matcher parts = NUMBER.matcher(text);
    double value = Double.NaN;
    if (parts.matches()) {
      value =
          Double.parseDouble(parts.group(1) + (parts.group(2) == null ? "" : "e" + parts.group(2)));
      value /= parts.group(3) == null ? 1 : Double.parseDouble(parts.group(3));
    }
    if (!Double.isFinite(value)) {
      boolean comma = with(text.replace(',', '.')).isNumber() && text.contains(",");
      throw error(
          quoted()
              + " is not a finite number. "
              + (comma ? "Use a decimal point." : "Correct it."));
    }
    return value;
  }

  /** A number of atoms, within the limit. */
  public int toAtomCount() {
    if (!isCount()) {
      throw error("The number of atoms should be here, not " + quoted() + ".");
    }
    return located(
        () -> {
          CrystalChecks.checkAtomCount(toNumber());
          return (int) toNumber();
        });
  }

  /** The three numbers that start at this word, counted from 0. */
  public Vec3 toVector(int first) {
    List<Line> words = words();
    if (words.size() < first + 3) {
      throw error(
          "Three numbers should be here, but the line is "
              + quoted()
              + ". Is the file cut short, or a count wrong?");
    }
    return new Vec3(
        words.get(first).toNumber(),
        words.get(first + 1).toNumber(),
        words.get(first + 2).toNumber());
  }

  /** The text for a message: short, and without control characters. */
  public String quoted() {
    String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "…" : text;
    return "\"" + shown.replaceAll("\\p{Cc}", " ") + "\"";
  }

  public InputException error(String message) {
    return new InputException(place() + message);
  }

  @FormatMethod
  public InputException error(String template, Object... values) {
    return error(String.format(Locale.ROOT, template, values));
  }

  /** The refusal of an option that changes the structure. */
  public InputException unsupported(String option, String cure) {
    return error(option + " changes the structure and is not supported. " + cure);
  }

  /** The start of a message. Line 0 stands for the whole file. */
  public String place() {
    return file + (number > 0 ? ", line " + number : "") + ": ";
  }

  /** Runs a step that knows nothing of files, and adds this place to its complaint. */
  public <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
