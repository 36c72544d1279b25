package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.structure.source.Cursor;
import org.mfbsdft.internal.io.structure.source.Line;

/**
 * A Fortran namelist, as in {@code &system ibrav = 2, celldm(1) = 10.2 /}. In an array, 2*1.5 sets
 * two elements, 2* skips two, and two commas in a row skip one.
 */
final class Namelist {
  /** The most names, keys and values in all the namelists of a file. */
  private static final int MAX_WORDS = 100_000;

  /** A slash or a comma between digits is part of a word. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "[!#].*+|(?<comma>,)|(?<end>/|(?i:[&$]end\\b))|'(?<single>[^']*+)'?|\"(?<double>[^\"]*+)\"?"
              + "|(?<key>[A-Za-z]\\w*+)\\s*+(?:\\(\\s*+(?<index>[^()=]{1,40}+)\\))?\\s*+="
              + "|(?<word>(?:[^\\s,/!'\"]|(?<=[\\d.])[,/](?=\\d))++)");

  private static final Pattern REPEAT = Pattern.compile("([1-9]\\d{0,5}+)\\*([\\w.+-]*+)");

  private final Line start;
  private final Map<String, Line> values = new LinkedHashMap<>();
  private final List<Line> bare = new ArrayList<>();
  private final Map<String, Line> repeats = new HashMap<>();
  private String key = "";

  /** Whether a value has come since the last key or comma. */
  private boolean afterValue;

  /** The element of an array that the next value sets, from 1. */
  private int index;

  /** The words of this namelist and of those before it. */
  private int words;

  private Namelist(Line start, int wordsBefore) {
    words = wordsBefore;
    this.start = start;
  }

  static boolean startsAt(Line line) {
    return line.startsWith("&");
  }

  /** The namelist that starts on the cursor's next line, after these others of the file. */
  static Namelist read(Cursor cursor, List<Namelist> before) {
    Line line = cursor.next("a namelist");
    Namelist list =
        new Namelist(
            line.with(line.lower().split("[^&\\w]", 2)[0]),
            before.isEmpty() ? 0 : before.getLast().words);
    line = line.with(line.text().substring(Math.min(line.text().length(), list.name().length())));
    while (!list.take(line)) {
      line = cursor.next("the / that closes " + list.start.quoted());
      if (startsAt(line) && !line.startsWith("&end")) {
        throw line.error(list.start.quoted() + " is not closed before this line. End it with /.");
      }
    }
    return list;
  }

  /** The name in lower case, with its ampersand. */
  String name() {
    return start.text();
  }

  Line start() {
    return start;
  }

  /** The value of a key in lower case that is no array. */
  Optional<Line> find(String name) {
    Line repeat = repeats.get(name);
    if (repeat != null) {
      throw repeat.error(
          "In a namelist, %s is a repeat count and no product, but %s takes one value. Write the number out.",
          repeat.quoted(), name);
    }
    return find(name, 1);
  }

  Optional<Line> find(String array, int element) {
    return Optional.ofNullable(values.get(array + "(" + element + ")"));
  }

  /** The values that come before any key, as one line. */
  Line bare() {
    return start.with(bare.stream().map(Line::text).collect(Collectors.joining(" ")));
  }

  /** Refuses any key but these. */
  void allowOnly(String... names) {
    Stream.of(names).forEach(this::find);
    values.forEach(
        (name, value) -> {
          if (Stream.of(names).noneMatch(known -> name.equals(known + "(1)"))) {
            throw value.error(
                value.with(name.replace("(1)", "")).quoted()
                    + " is not known in "
                    + name()
                    + ". Correct it, or remove it.");
          }
        });
  }

  /** Whether this line ends the namelist. */
  private boolean take(Line line) {
    for (Matcher token = TOKEN.matcher(line.text()); token.find(); ) {
      count(1, line);
      if (token.group("end") != null) {
        return true;
      } else if (token.group("comma") != null) {
        index += afterValue ? 0 : 1;
        afterValue = false;
      } else if (token.group("key") != null) {
        afterValue = false;
        String first = Objects.toString(token.group("index"), "1").split(":", 2)[0].strip();
        key = token.group("key").toLowerCase(Locale.ROOT);
        index = first.matches("\\d{1,6}") ? Integer.parseInt(first) : 1;
      } else if (token.group("word") != null) {
        List<Line> parts = FreeForm.words(line.with(token.group("word")));
        count(Math.max(0, parts.size() - 1), line);
        parts.forEach(this::addRepeated);
      } else if (token.group("single") != null || token.group("double") != null) {
        add(line.with(Objects.toString(token.group("single"), token.group("double")).strip()));
      }
    }
    return false;
  }

  private void count(int more, Line line) {
    words += more;
    if (words > MAX_WORDS) {
      throw line.error("The limit is " + MAX_WORDS + " words in namelists. Is a / missing?");
    }
  }

  private void addRepeated(Line word) {
    Matcher repeat = REPEAT.matcher(word.text());
    if (!repeat.matches()) {
      add(word);
      return;
    }
    int times = Integer.parseInt(repeat.group(1));
    count(times - 1, word);
    if (times > 1) {
      repeats.put(key, word);
    }
    if (repeat.group(2).isEmpty()) {
      index += times;
      afterValue = true;
    } else {
      Collections.nCopies(times, word.with(repeat.group(2))).forEach(this::add);
    }
  }

  private void add(Line value) {
    afterValue = true;
    if (key.isEmpty()) {
      bare.add(value);
    } else {
      values.put(key + "(" + index++ + ")", value);
    }
  }
}
