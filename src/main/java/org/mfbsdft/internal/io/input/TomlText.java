package org.mfbsdft.internal.io.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML into assignments of plain values: strings, numbers, booleans, lists and maps. */
final class TomlText {
  static final int MAX_CHARACTERS = 500_000;
  static final int MAX_NESTING = 16;

  /**
   * A string or comment, to be left alone; or True, 3.25(3) or a no-break space, to be mended. An
   * open string matches too, or it would be searched again from each of its quotes.
   */
  private static final Pattern HABITS =
      Pattern.compile(
          "(?s:\"{3}.*?(?:\"{3}|\\z)|'{3}.*?(?:'{3}|\\z))"
              + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'[^'\\n]*+'?|#.*+"
              + "|\\b(?<flag>(?i:true|false))\\b|(?<=\\d)(?<error>\\(\\d++\\))|(?<space>\\u00a0)");

  private TomlText() {}

  /** The assignments of a file, whose name the messages use. */
  static List<Assignment> parse(String text, String file) {
    if (text.length() > MAX_CHARACTERS) {
      throw new InputException(
          file
              + " has more than "
              + MAX_CHARACTERS
              + " characters, the limit for TOML. Put the atoms into a structure file.");
    }
    TomlParseResult document = document(text);
    if (document.hasErrors()) {
      TomlParseError error = document.errors().getFirst();
      throw new InputException(
          place(file, error.position())
              + ": this is not valid TOML: "
              + ValueType.excerpt(error.getMessage(), 200)
              + ". Words need straight quotes, as in name = \"pbe\", numbers a decimal point with"
              + " digits on both sides, and lists brackets and commas.");
    }
    List<Assignment> assignments = new ArrayList<>();
    for (String section : document.keySet()) {
      if (document.get(List.of(section)) instanceof TomlTable table && !table.isEmpty()) {
        for (String key : table.keySet()) {
          assignments.add(assignment(table, section + ".", key, file));
        }
      } else if (!Keys.isSection(section)) {
        assignments.add(assignment(document, "", section, file));
      } else if (!document.isTable(List.of(section))) {
        throw new InputException(
            place(file, document.inputPositionOf(List.of(section)))
                + ": "
                + section
                + " is a section. Start it with the line ["
                + section
                + "].");
      }
    }
    return assignments;
  }

  /** A value typed on a command line, where words need no quotes and lists no brackets. */
  static Object looseValue(String typed) {
    for (String attempt : List.of(typed, "[" + typed + "]")) {
      TomlParseResult document = document("value = " + attempt);
      if (!typed.isBlank() && !document.hasErrors() && document.size() == 1) {
        return plain(Objects.requireNonNull(document.get("value")));
      }
    }
    return typed;
  }

  private static TomlParseResult document(String text) {
    String mended = HABITS.matcher(text).replaceAll(m -> Matcher.quoteReplacement(mend(m)));
    return Toml.parse(mended, TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
  }

  private static String mend(MatchResult habit) {
    if (habit.group("error") != null) {
      return "";
    } else if (habit.group("space") != null) {
      return " ";
    }
    return habit.group("flag") == null ? habit.group() : habit.group().toLowerCase(Locale.ROOT);
  }

  private static Assignment assignment(TomlTable table, String prefix, String key, String file) {
    List<String> path = List.of(key);
    return new Assignment(
        prefix + key,
        plain(Objects.requireNonNull(table.get(path))),
        place(file, table.inputPositionOf(path)));
  }

  private static String place(String file, @Nullable TomlPosition position) {
    return position == null ? file : file + ", line " + position.line();
  }

  private static Object plain(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(TomlText::plain).toList();
    }
    if (value instanceof TomlTable table) {
      Map<String, Object> map = new LinkedHashMap<>();
      table.entrySet().forEach(entry -> map.put(entry.getKey(), plain(entry.getValue())));
      return map;
    }
    return value;
  }
}
