package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Values as Fortran programs read them: between spaces or commas, and perhaps as arithmetic. */
final class FreeForm {
  /** In 0,25 the comma may be a decimal one, so it stays, and the number is refused. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[+-]?\\d++,\\d++(?:[eEdD][+-]?\\d++)?,?");

  private FreeForm() {}

  static List<Line> words(Line line) {
    List<Line> words = new ArrayList<>();
    for (Line word : line.words()) {
      if (word.text().indexOf(',') < 0 || DECIMAL_COMMA.matcher(word.text()).matches()) {
        words.add(word);
      } else {
        Stream.of(word.text().split(",", -1))
            .filter(part -> !part.isEmpty())
            .forEach(part -> words.add(word.with(part)));
      }
    }
    return words;
  }

  /** A word of a line, counted from 0. */
  static Line word(Line line, int index) {
    List<Line> words = words(line);
    if (index >= words.size()) {
      throw line.error(
          "The line " + line.quoted() + " lacks a value. Is the file cut short, or a count wrong?");
    }
    return words.get(index);
  }

  static double number(Line line, int index) {
    return Arithmetic.value(word(line, index));
  }

  /** The three numbers that start at this word. */
  static Vec3 vector(Line line, int first) {
    return new Vec3(number(line, first), number(line, first + 1), number(line, first + 2));
  }

  /** The number of words at the start of a line that are values. */
  static long values(Line line) {
    return words(line).stream().takeWhile(Arithmetic::isValue).count();
  }

  /** Three lines as the rows of a matrix. */
  static Mat3 matrix(List<Line> rows) {
    return new Mat3(vector(rows.get(0), 0), vector(rows.get(1), 0), vector(rows.get(2), 0));
  }

  /** A factor or a length, which must be positive. */
  static double positive(Line word) {
    double value = Arithmetic.value(word);
    if (value <= 0) {
      throw word.error("A length or a scale must be positive, not " + word.quoted() + ".");
    }
    return value;
  }

  /** The name of a species' file, as in 'species/Si.in', without quotes and folder. */
  static Line fileStem(Line word) {
    String name = word.text().replaceAll("['\"]", "");
    return word.with(name.substring(name.lastIndexOf('/') + 1));
  }
}
