package org.mfbsdft.internal.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
  private static final String TABLE = "|---|---|---|---|\n";

  /** With -Dwrite=true, it first writes the table. */
  @Test
  void theManualListsEveryKeyAsTheProgramKnowsIt() throws IOException {
    String page = Files.readString(MANUAL);
    String generated =
        page.substring(0, page.indexOf(TABLE) + TABLE.length())
            + Keys.all().stream().map(key -> row(key) + "\n").collect(Collectors.joining());
    if (Boolean.getBoolean("write")) {
      Files.writeString(MANUAL, generated);
    }
    assertEquals(generated, Files.readString(MANUAL));
  }

  @Test
  void anUnknownKeyGetsAGuessOnlyIfOneIsNear() {
    List<String> known = Keys.all().stream().map(Key::name).toList();
    Map.of(
            "kpoints.mehs",
            "kpoints.mesh",
            "scf.precison",
            "basis.precision",
            "Mesh",
            "kpoints.mesh")
        .forEach((typed, meant) -> assertTrue(Spelling.hint(typed, known).contains(meant), typed));
    for (String far : List.of("encut", "basis.ecutwfc", "method.xc", "structure.padding")) {
      assertEquals("", Spelling.hint(far, known));
    }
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
