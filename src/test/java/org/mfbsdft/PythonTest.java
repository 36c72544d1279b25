package org.mfbsdft;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

class PythonTest {
  private static final Path TESTS = Path.of("python/tests");

  /** In two halves side by side, since such short runs leave a core idle for much of their time. */
  @Test
  void theCalculatorPassesItsTests() throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/ase"));
    Path script = TESTS.resolve("test_calculator.py");
    List<String> names =
        Pattern.compile("def (test\\w*)")
            .matcher(Files.readString(script))
            .results()
            .map(match -> "CalculatorTest." + match.group(1))
            .toList();
    int half = names.size() / 2;
    try (Spawned first = python(script, names.subList(0, half));
        Spawned second = python(script, names.subList(half, names.size()))) {
      first.expect(0);
      second.expect(0);
    }
  }

  @Test
  void runAndLoadPassTheirs() throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/pymatgen"));
    try (Spawned tests = python(TESTS.resolve("test_results.py"), List.of())) {
      tests.expect(0);
    }
  }

  private static Spawned python(Path script, List<String> tests) throws Exception {
    ProcessBuilder command = new ProcessBuilder("/usr/bin/python3", "-B", script.toString());
    command.command().addAll(tests);
    command.environment().put("PYTHONPATH", "python");
    return new Spawned(Start.brief(command));
  }
}
