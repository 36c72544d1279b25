package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** The launcher where the locale, the disk or standard output let it down. */
class FailingMachineTest {
  @TempDir Path folder;

  /** A script in which {@code run} starts a cheap run. Other names than ASCII stay in the shell. */
  private Spawned bash(String script) throws IOException {
    Files.writeString(folder.resolve("c.toml"), NothingIsLostTest.DIAMOND);
    String preamble =
        "cheap=(\"$@\"); run() { \"$0\" run c.toml \"${cheap[@]}\" \"$@\"; }; name=$'L\\xc3\\xa4ufe'\n";
    ProcessBuilder shell =
        new ProcessBuilder(
            "bash", "-c", preamble + script, Path.of("bin/mfbsdft").toAbsolutePath().toString());
    shell.command().addAll(NothingIsLostTest.CHEAP);
    shell.environment().keySet().removeIf(name -> name.startsWith("LC_"));
    return new Spawned(Start.brief(shell).directory(folder.toFile()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_PAPER=xx_XX.UTF-8"})
  void aLocaleThatIsNotInstalledKeepsTheNameOfAFolder(String locale) throws Exception {
    String script =
        """
        mkdir "$name" && cp c.toml "$name" && cd "$name" && %s run --out "$name" >&2 &&
          test -e "$name/result.json" && cd .. && rm -r "$name" && ls
        """
            .formatted(locale);
    try (Spawned shell = bash(script)) {
      assertEquals("c.toml\n", shell.expect(0));
    }
  }

  @Test
  void aNameInAnotherEncodingIsRefused() throws Exception {
    try (Spawned shell = bash("LANG=C.UTF-8 run --out $'L\\xe4ufe'; echo $? *")) {
      assertEquals("2 c.toml\n", shell.expect(0));
      assertTrue(shell.err().contains("LC_ALL"), shell.err());
    }
  }

  @Test
  void aFailedWriteToStandardOutputIsAFailure() throws Exception {
    Start.require(Path.of("/dev/full"));
    try (Spawned shell = bash("\"$0\" gas --rs 2 >/dev/full")) {
      shell.expect(1);
      assertTrue(shell.err().contains("standard output"), shell.err());
    }
  }

  /** A limit on the size of files fails a write as a full disk does. */
  @Test
  void aFullDiskNamesTheFileAndLeavesTheResultsWholeAndNoDraft() throws Exception {
    String script =
        """
        run >&2 && cp -r c.out before && (ulimit -f 20; run >&2; echo $?)
        diff -r -x run.log before c.out
        """;
    try (Spawned shell = bash(script)) {
      assertEquals("1\n", shell.expect(0));
      assertTrue(shell.err().contains("Cannot write c.out/checkpoint.h5"), shell.err());
    }
  }
}
