package org.mfbsdft.internal.io.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  /** Twice what the largest cell needs. The parser starts again on each line after an error. */
  static final int MAX_LINES = 10_000;

  /** Twice what the largest cell needs, too. */
  static final int MAX_ENTRIES = 50_000;

  /**
   * The habits that TOML forbids and the manual allows, and comments. Strings match so that they
   * stay as they are; an open one too, or it would be searched again from each of its quotes.
   */
  private static final Pattern HABIT =
      Pattern.compile(
          "(?s:\"{3}(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{0,5}|'{3}.*?(?:'{3,5}|\\z))"
              + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'[^'\\n]*+'?"
              + "|\\b(?i:true|false)\\b|#[^\\n]*+|(?<=\\d)\\(\\d++\\)|\\u00a0");

  private final String file;
  private final TomlParseResult document;

  /**
   * The numbers of the lines that the parser gets. It gets no empty ones, since a run of 2,000
   * keeps it busy for many seconds.
   */
  private final int[] kept;

  private TomlText(String text, String file) {
    this.file = file;
    requireAtMost(MAX_CHARACTERS, text.length(), "characters");
    List<String> lines = HABIT.matcher(text).replaceAll(TomlText::mended).lines().toList();
    kept = IntStream.range(0, lines.size()).filter(i -> !lines.get(i).isBlank()).toArray();
    requireAtMost(MAX_LINES, kept.length, "lines");
    String packed = IntStream.of(kept).mapToObj(lines::get).collect(Collectors.joining("\n"));
    long entries = packed.chars().filter(c -> c == '[' || c == ',').count();
    requireAtMost(MAX_ENTRIES, entries, "lists and entries of lists");
    document = Toml.parse(packed, TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
  }

  /** The assignments of a file, whose name the messages use. */
  static List<Assignment> parse(String text, String file) {
    return new TomlText(text, file).assignments();
  }

  /** A value typed on a command line, where words need no quotes and lists no brackets. */
  static Object looseValue(String typed) {
    for (String attempt : List.of(typed, "[" + typed + "]")) {
      TomlParseResult document = new TomlText("value = " + attempt, "--set").document;
      if (!typed.isBlank() && !document.hasErrors() && document.size() == 1) {
        return plain(Objects.requireNonNull(document.get("value")));
      }
    }
    return typed;
  }

  private void requireAtMost(int limit, long count, String things) {
    if (count > limit) {
      throw new InputException(
          "%s has more than %s %s, the limit for TOML. Put the atoms into a structure file.",
          file, limit, things);
    }
  }

  private static String mended(MatchResult habit) {
    return switch (habit.group().charAt(0)) {
      case '"', '\'' -> "$0";
      case '#', '(' -> "";
      case '\u00a0' -> " ";
      default -> habit.group().toLowerCase(Locale.ROOT);
    };
  }

  private List<Assignment> assignments() {
    if (document.hasErrors()) {
      TomlParseError error = document.errors().getFirst();
      throw new InputException(
          "%s: this is not valid TOML: %s. Words need straight quotes, as in name = \"pbe\","
              + " numbers a decimal point with digits on both sides, and lists brackets and commas.",
          place(error.position()), ValueType.excerpt(error.getMessage(), 200));
    }
    List<Assignment> assignments = new ArrayList<>();
    for (String section : document.keySet()) {
      Object value = document.get(List.of(section));
      String place = place(document.inputPositionOf(List.of(section)));
      if (value instanceof TomlTable table && !table.isEmpty()) {
        table.keySet().forEach(key -> assignments.add(assignment(table, section + ".", key)));
      } else if (section.equalsIgnoreCase(Keys.MAGNETISM) && value instanceof TomlTable) {
        assignments.add(new Assignment(Keys.MOMENTS.name(), true, place));
      } else if (!Keys.isSection(section)) {
        assignments.add(assignment(document, "", section));
      } else if (!(value instanceof TomlTable)) {
        throw new InputException(
            place + ": " + section + " is a section. Start it with the line [" + section + "].");
      }
    }
    return assignments;
  }

  private Assignment assignment(TomlTable table, String prefix, String key) {
    List<String> path = List.of(key);
    Object value = plain(Objects.requireNonNull(table.get(path)));
    return new Assignment(prefix + key, value, place(table.inputPositionOf(path)));
  }

  private String place(@Nullable TomlPosition position) {
    return position == null
        ? file
        : file + ", line " + (kept[Math.min(position.line(), kept.length) - 1] + 1);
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
