package org.mfbsdft.internal.io.input;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Writes settings as an input file. */
public final class TomlWriter {
  private TomlWriter() {}

  /** The keys that were given, under their sections. */
  public static String text(Settings settings) {
    StringBuilder text = new StringBuilder();
    String section = "";
    for (Map.Entry<String, Object> entry : settings.written().entrySet()) {
      int dot = entry.getKey().indexOf('.');
      if (dot > 0 && !entry.getKey().substring(0, dot).equals(section)) {
        section = entry.getKey().substring(0, dot);
        text.append("\n[").append(section).append("]\n");
      }
      text.append(entry.getKey().substring(dot + 1))
          .append(" = ")
          .append(value(entry.getValue()))
          .append('\n');
    }
    return text.toString();
  }

  private static String value(Object value) {
    return switch (value) {
      case List<?> rows when !rows.isEmpty() && rows.getFirst() instanceof List ->
          rows.stream()
              .map(TomlWriter::value)
              .collect(Collectors.joining(",\n  ", "[\n  ", ",\n]"));
      case List<?> list ->
          list.stream().map(TomlWriter::value).collect(Collectors.joining(", ", "[", "]"));
      case Map<?, ?> table ->
          table.entrySet().stream()
              .map(entry -> value(entry.getKey().toString()) + " = " + value(entry.getValue()))
              .collect(Collectors.joining(", ", "{ ", " }"));
      case String words -> '"' + Toml.tomlEscape(words).toString() + '"';
      default -> value.toString();
    };
  }
}
