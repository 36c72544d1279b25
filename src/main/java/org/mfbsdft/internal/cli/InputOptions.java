package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.structure.SharedTexts;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Messages;
import org.mfbsdft.internal.parallel.World;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads an input. */
final class InputOptions {
  static final String INPUT_HELP =
      "A TOML file, or a structure with every setting at its default: CIF, POSCAR, XYZ, XSF, JSON, or another code's input.";

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "mfbsdft, pbe, lda, exchange-only, mbj or mbj-delta, in place of the input's method.")
  private @Nullable String method;

  @Option(
      names = "--set",
      paramLabel = "section.key=value",
      description = "Override a key of the input, as in --set kpoints.mesh=6,6,6. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The threads of each rank. Default: its share of the processors.")
  private @Nullable Integer threads;

  @Option(
      names = "--ranks-per-kpoint",
      paramLabel = "N",
      description = "So many ranks solve each k-point together. Default: the program chooses.")
  private @Nullable Integer ranksPerKpoint;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Rank 0 reads the files, and the other ranks take their text from it. Collective. */
  Input read(Path file) {
    Main main = (Main) command.root().userObject();
    return read(file, main.world().communicator(), new HashMap<>());
  }

  /** As {@link #read(Path)}, with some assignments in the place of --method. */
  Input readUnder(Path file, List<Assignment> last) {
    Main main = (Main) command.root().userObject();
    List<Assignment> all =
        Stream.concat(overrides.stream().map(Assignment::parse), last.stream()).toList();
    return read(file, all, main.world().communicator(), new HashMap<>());
  }

  /** What --method names. */
  Optional<String> method() {
    return Optional.ofNullable(method);
  }

  /**
   * As {@link #read(Path)}, on some ranks.
   *
   * @param texts files by their names that the first rank need not read; it adds those that it does
   */
  Input read(Path file, Communicator ranks, Map<String, String> texts) {
    return read(file, assignments(), ranks, texts);
  }

  private static Input read(
      Path file, List<Assignment> assignments, Communicator ranks, Map<String, String> texts) {
    Supplier<Input> reading = () -> InputReader.read(file, assignments);
    // The other ranks wait, and a failure here ends their wait as any other does.
    Input first = ranks.rank() == 0 ? SharedTexts.through(texts, reading) : null;
    Map<String, String> shared = Messages.decide(ranks, texts);
    return first != null ? first : SharedTexts.through(shared, reading);
  }

  /** What the options set. A fault in them is found here, before any input is read. */
  List<Assignment> assignments() {
    List<Assignment> assignments = new ArrayList<>();
    overrides.forEach(text -> assignments.add(Assignment.parse(text)));
    if (method != null) {
      assignments.add(new Assignment(Keys.METHOD.name(), method, "--method"));
    }
    Settings.DEFAULTS.with(assignments);
    return assignments;
  }

  Resources resources(World world) {
    return resources(world, world.communicator().size());
  }

  /** So many ranks, each with the share that this one has. */
  Resources resources(World world, int ranks) {
    return Resources.of(world, threads == null ? world.defaultThreads() : threads)
        .with(ranks, ranksPerKpoint == null ? OptionalInt.empty() : OptionalInt.of(ranksPerKpoint));
  }
}
