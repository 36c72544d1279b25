package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

class MainTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnu inputs/si.toml|one is run;",
        "RUN inputs/si.toml|one is run;",
        "insepct --help|one is inspect;",
        "hlep|one is help;",
        "help bacth|one is batch;",
        "inputs/si.toml|mfbsdft run inputs/si.toml",
        "--verison|one is --version;",
        "--method pbe run inputs/si.toml|come after its name",
        "run inputs/si.toml --metod pbe|one is --method; mfbsdft run --help",
        "run --thread=2 inputs/si.toml|one is --threads;",
        "run inputs/si.toml -out x|one is --out;",
        "run inputs/si.toml --window|one is --window-scan;",
        "batch inputs/si.toml --output x|one is --out;",
        "gas --r 2|one is --rs;",
        "run --out -odd|Missing required parameter",
        "run inputs/si.toml --threads many|not an int"
      })
  void aSlipNamesWhatWasProbablyMeant(String line, String expected) {
    Cli.run((Object[]) line.split(" ")).expect(2).says(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "inspect", "batch", "report", "eos", "gas", "reproduce", "doctor"})
  void helpTakesACommand(String command) {
    Cli help = Cli.run("help", command).expect(0).says("Usage: mfbsdft " + command);
    assertEquals(Cli.run(command, "--help").out(), help.out());
  }

  @Test
  void helpAloneListsTheCommands() {
    assertEquals(Cli.run("--help").out(), Cli.run("help").expect(0).says("reproduce").out());
    Cli.run("help", "help").expect(0).says("mfbsdft help COMMAND");
  }

  @Test
  void runningOutOfHeapSaysHowToGiveMore() throws Exception {
    ProcessBuilder command =
        Start.PLAIN.program(
            1,
            "inspect",
            "inputs/zno.toml",
            "--set=structure.symmetry=false",
            "--set=kpoints.mesh=100,100,100");
    command.environment().put("MFBSDFT_JAVA_OPTS", "-Xmx24m");
    try (Spawned program = new Spawned(command)) {
      program.expect(1);
      assertTrue(program.err().contains("MFBSDFT_JAVA_OPTS=-Xmx1g"), program.err());
      assertFalse(program.err().contains("\tat "), program.err());
    }
  }

  @Test
  void soDoesRunningOutOnAnotherThread() {
    String message =
        Failure.of(new CompletionException(new OutOfMemoryError("Java heap space"))).message();
    assertTrue(message.contains("MFBSDFT_JAVA_OPTS=-Xmx") && !message.contains("\n"), message);
  }
}
