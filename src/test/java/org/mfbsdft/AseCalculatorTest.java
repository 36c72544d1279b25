package org.mfbsdft;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

class AseCalculatorTest {
  private static final String SCRIPT = "python/test_mfbsdft_ase.py";

  /** In two halves side by side, since such short runs leave a core idle for much of their time. */
  @Test
  void passesItsPythonTests() throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/ase"));
    List<String> names =
        Pattern.compile("def (test\\w*)")
            .matcher(Files.readString(Path.of(SCRIPT)))
            .results()
            .map(match -> "CalculatorTest." + match.group(1))
            .toList();
    int half = names.size() / 2;
    try (Spawned first = python(names.subList(0, half));
        Spawned second = python(names.subList(half, names.size()))) {
      first.expect(0);
      second.expect(0);
    }
  }

  private static Spawned python(List<String> tests) throws Exception {
    ProcessBuilder command = new ProcessBuilder("/usr/bin/python3", "-B", SCRIPT);
    command.command().addAll(tests);
    return new Spawned(Start.brief(command));
  }
}
