package org.mfbsdft.internal.cli;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.input.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads what a user may have mistyped, and names the command or option that was probably meant. */
final class Typos {
  private Typos() {}

  /** The error for a first word that is no command. */
  static String command(String typed, Collection<String> commands) {
    if (typed.contains(".") || typed.contains("/")) {
      return "Give a command before the input, as in: mfbsdft run " + typed;
    }
    return String.format(
        "Unknown command \"%s\". %smfbsdft --help lists them all.",
        typed, Spelling.hint(typed, List.copyOf(commands)));
  }

  /** The error for the first option that the parser did not know, if any. */
  static Optional<String> option(CommandLine parser) {
    return parser.getUnmatchedArguments().stream()
        .filter(word -> word.matches("(?s)--?\\p{L}.*"))
        .findFirst()
        .map(word -> unknown(word.split("=", 2)[0], parser.getCommandSpec()));
  }

  /** NaN for any text that is no decimal number, so that every check of a range refuses it. */
  static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The same for each part between commas. */
  static double[] numbers(String text) {
    return Stream.of(text.split(",", -1)).mapToDouble(Typos::number).toArray();
  }

  private static String unknown(String name, CommandSpec command) {
    List<String> names = command.options().stream().map(OptionSpec::longestName).toList();
    return String.format(
        "Unknown option %s. %s%s --help lists them all.%s",
        name,
        Spelling.hint(name, names),
        command.qualifiedName(),
        command.parent() == null ? " A command's options come after its name." : "");
  }
}
