package org.mfbsdft.internal.io.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values that a key may take.
 *
 * @param description the type and range in words, for messages and the manual
 * @param reader turns a plain value (string, number, boolean, list or map) into a T, and throws a
 *     {@link Mismatch} if it is none
 */
public record ValueType<T>(String description, Function<Object, T> reader) {
  /** A value that is not of its type. The message names the offending part. */
  static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Mismatch(Object found) {
      super("found " + quote(found));
    }

    Mismatch(Object found, String why) {
      super("found " + quote(found) + ": " + why);
    }
  }

  T read(Object value) {
    return reader.apply(value);
  }

  /** The same type under another description. */
  ValueType<T> called(String words) {
    return new ValueType<>(words, reader);
  }

  /** The same, described with the word that {@link Settings} takes for no value. */
  ValueType<T> orAuto() {
    return called('"' + Keys.AUTO + "\", or " + description);
  }

  static ValueType<Boolean> flag() {
    return new ValueType<>("true or false", value -> cast(Boolean.class, value));
  }

  static ValueType<String> text(int longest) {
    return new ValueType<>(
        "text of at most " + longest + " characters",
        value -> {
          String text = cast(String.class, value);
          if (text.length() > longest) {
            throw new Mismatch(value);
          }
          return text;
        });
  }

  /** One of some values, by their names in any letter case. */
  static <T> ValueType<T> choice(List<T> values) {
    return new ValueType<>(
        values.stream()
            .map(Object::toString)
            .collect(Collectors.joining("\", \"", "one of \"", "\"")),
        value -> {
          String word = cast(String.class, value).strip();
          return values.stream()
              .filter(known -> word.equalsIgnoreCase(known.toString()))
              .findFirst()
              .orElseThrow(() -> new Mismatch(value));
        });
  }

  static ValueType<Double> number(double least, double most) {
    return new ValueType<>(
        "a number from " + plain(least) + " to " + plain(most),
        value -> {
          double number = cast(Number.class, value).doubleValue();
          if (!Double.isFinite(number)) {
            throw new Mismatch(value, "it is not finite");
          }
          if (number < least || number > most) {
            throw new Mismatch(value);
          }
          return number;
        });
  }

  static ValueType<Integer> whole(int least, int most) {
    ValueType<Double> range = number(least, most);
    return new ValueType<>(
        "a whole number from " + least + " to " + most,
        value -> {
          double number = range.read(value);
          if (number != Math.rint(number)) {
            throw new Mismatch(value);
          }
          return (int) number;
        });
  }

  /** Lists of this type. Where one may be empty, a single item needs no brackets. */
  ValueType<List<T>> list(int fewest, int most) {
    String count = fewest == most ? Integer.toString(most) : fewest + " to " + most;
    return new ValueType<>(
        "a list of " + count + ", each " + description,
        value -> {
          List<?> items =
              fewest == 0 && !(value instanceof List) ? List.of(value) : cast(List.class, value);
          if (items.size() < fewest || items.size() > most) {
            throw new Mismatch(value, "its length is " + items.size());
          }
          List<T> result = new ArrayList<>();
          for (Object item : items) {
            result.add(read(item));
          }
          return List.copyOf(result);
        });
  }

  /** Tables of this type, in the order in which they were written. */
  <K> ValueType<Map<K, T>> per(ValueType<K> name) {
    return new ValueType<>(
        "per " + name.description + ": " + description,
        value -> {
          Map<?, ?> table = cast(Map.class, value);
          Map<K, T> result = new LinkedHashMap<>();
          for (Map.Entry<?, ?> entry : table.entrySet()) {
            if (result.put(name.read(entry.getKey()), read(entry.getValue())) != null) {
              throw new Mismatch(entry.getKey(), "it is given twice");
            }
          }
          return Collections.unmodifiableMap(result);
        });
  }

  static <V> V cast(Class<V> type, Object value) {
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    if (value instanceof String && (type == Number.class || type == Boolean.class)) {
      throw new Mismatch(value, "it is text");
    }
    throw new Mismatch(value);
  }

  /** A value as a message shows it: on one line, and cut short if it is long. */
  static String quote(@Nullable Object value) {
    String shown = excerpt(value, 70);
    return value instanceof String ? '"' + shown + '"' : shown;
  }

  static String excerpt(@Nullable Object value, int longest) {
    String text = String.valueOf(value).replaceAll("\\p{Cntrl}", " ");
    return text.length() > longest ? text.substring(0, longest) + "..." : text;
  }

  private static String plain(double number) {
    BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
    return decimal.scale() > 0
        ? decimal.toString().toLowerCase(Locale.ROOT)
        : decimal.toPlainString();
  }
}
