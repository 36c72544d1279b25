package org.mfbsdft.internal.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class InputManualTest {
  private static final Path MANUAL = Path.of("docs/input.md");

  @Test
  void theManualListsEveryKeyAsTheProgramKnowsIt() throws IOException {
    String listed =
        Files.readAllLines(MANUAL).stream()
            .filter(line -> line.matches("\\| `[a-z_.]+` \\|.*"))
            .collect(Collectors.joining("\n"));
    assertEquals(
        Keys.all().stream().map(InputManualTest::row).collect(Collectors.joining("\n")), listed);
  }

  @Test
  void everyExampleIsValid() throws IOException {
    List<String> examples =
        Pattern.compile("(?s)```toml\n(.*?)```")
            .matcher(Files.readString(MANUAL))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertFalse(examples.isEmpty());
    examples.forEach(text -> Settings.DEFAULTS.withFile(TomlText.parse(text, "example")));
  }

  static String row(Key<?> key) {
    Object value = Keys.AUTOMATIC.contains(key) ? Keys.AUTO : key.fallback();
    String fallback =
        value == null || value instanceof Map
            ? ""
            : value instanceof String || value instanceof MethodKind
                ? "`\"" + value + "\"`"
                : "`" + value + "`";
    return String.format(
        "| `%s` | %s | %s | %s |", key.name(), key.type().description(), fallback, key.help());
  }
}
