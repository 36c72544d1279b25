package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.workflow.SharedInput;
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
          "auto, mfbsdft, pbe, pbesol, lda, exchange-only, mbj or mbj-delta, in place of the input's method.")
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

  /** Collective. */
  Input read(Path file) {
    return read(file, assignments());
  }

  /** The same under other assignments than {@link #assignments}. */
  Input read(Path file, List<Assignment> assignments) {
    Main main = (Main) command.root().userObject();
    return SharedInput.read(file, assignments, main.world().communicator(), new HashMap<>());
  }

  /** What --method names. */
  Optional<MethodKind> method() {
    return Optional.ofNullable(method)
        .flatMap(_ -> Settings.DEFAULTS.with(assignments()).find(Keys.METHOD));
  }

  /** What --set sets. */
  List<Assignment> overrides() {
    return overrides.stream().map(Assignment::parse).toList();
  }

  /** What the options set. A fault in them is found here, before any input is read. */
  List<Assignment> assignments() {
    List<Assignment> assignments = new ArrayList<>(overrides());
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
