package org.mfbsdft.internal.io.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    CompactToml toml = new CompactToml(text.replace("\r\n", "\n"));
    if (toml.hasTooManyEntries()) {
      throw new InputException(
          file
              + " has more than "
              + CompactToml.MAX_ENTRIES
              + " lists and entries of lists, the limit for TOML. Use a smaller cell.");
    }
    TomlParseResult document = document(toml);
    if (document.hasErrors()) {
      TomlParseError error = document.errors().getFirst();
      throw new InputException(
          place(file, toml, error.position())
              + ": this is not valid TOML: "
              + ValueType.excerpt(error.getMessage(), 200)
              + ". Words need straight quotes, as in name = \"pbe\", numbers a decimal point with"
              + " digits on both sides, and lists brackets and commas.");
    }
    if (toml.isCut()) {
      throw new InputException(
          file
              + " has more than "
              + CompactToml.MAX_STATEMENTS
              + " keys and sections, the limit for TOML. Is it an input?");
    }
    List<Assignment> assignments = new ArrayList<>();
    for (String section : document.keySet()) {
      if (document.get(List.of(section)) instanceof TomlTable table && !table.isEmpty()) {
        for (String key : table.keySet()) {
          assignments.add(assignment(table, section + ".", key, file, toml));
        }
      } else if (section.equalsIgnoreCase(Keys.MAGNETISM) && document.isTable(List.of(section))) {
        assignments.add(
            new Assignment(
                Keys.MOMENTS.name(),
                true,
                place(file, toml, document.inputPositionOf(List.of(section)))));
      } else if (!Keys.isSection(section)) {
        assignments.add(assignment(document, "", section, file, toml));
      } else if (!document.isTable(List.of(section))) {
        throw new InputException(
            place(file, toml, document.inputPositionOf(List.of(section)))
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
      TomlParseResult document = document(new CompactToml("value = " + attempt));
      if (!typed.isBlank() && !document.hasErrors() && document.size() == 1) {
        return plain(Objects.requireNonNull(document.get("value")));
      }
    }
    return typed;
  }

  private static TomlParseResult document(CompactToml toml) {
    return Toml.parse(toml.text(), TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
  }

  private static Assignment assignment(
      TomlTable table, String prefix, String key, String file, CompactToml toml) {
    List<String> path = List.of(key);
    return new Assignment(
        prefix + key,
        plain(Objects.requireNonNull(table.get(path))),
        place(file, toml, table.inputPositionOf(path)));
  }

  private static String place(String file, CompactToml toml, @Nullable TomlPosition position) {
    return position == null
        ? file
        : file + ", line " + toml.originalLine(position.line(), position.column());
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
