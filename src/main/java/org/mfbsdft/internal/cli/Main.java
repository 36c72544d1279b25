package org.mfbsdft.internal.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mfbsdft.internal.cli.progress.Display;
import org.mfbsdft.internal.cli.progress.Terminal;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.StopSignal;
import org.mfbsdft.internal.parallel.StoppedException;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.workflow.Observer;
import org.mfbsdft.internal.workflow.Runner;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/**
 * The program. Every rank runs the command, with writers that are mute on all but rank 0. A command
 * returns its exit status, or throws to end the whole job. It reaches the ranks through a field
 * {@code @ParentCommand Main}.
 */
@Command(
    name = "mfbsdft",
    description = "Band gaps and spectra of crystals by moment-functional spectral DFT.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "mfbsdft help COMMAND lists a command's options.",
      "Exit status: 0 converged, 2 bad input, 3 not converged, 1 anything else.",
      "Try: mfbsdft run inputs/si.toml"
    })
public final class Main {
  private static final String HELP = "help";

  private final World world;
  private final PrintWriter out;
  private final PrintWriter err;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main(World world, PrintWriter out, PrintWriter err) {
    this.world = world;
    this.out = out;
    this.err = err;
  }

  /** Runs one rank. Under MPJ Express, several threads of one JVM call this at once. */
  public static void main(String[] args) {
    StopSignal.listen();
    boolean brief = asksOnlyForText(args);
    World world = brief ? World.openWithoutMpi(args) : World.open(args);
    if (!brief && args.length > 0 && args[0].equals("run")) {
      WarmUp.start();
    }
    boolean speaks = world.communicator().rank() == 0 && !(brief && World.isFollower());
    PrintWriter err =
        speaks && Terminal.isStandardError()
            ? new Terminal(System.err)
            : writer(System.err, speaks);
    int status;
    try {
      requireLegible(args);
      status = execute(world, writer(System.out, speaks), err);
      if (speaks && System.out.checkError()) {
        err.println(
            "error: Cannot write to standard output. Check the file or the pipe that it goes to.");
        status = status == 0 ? Status.FAILED.exitCode() : status;
      }
    } catch (StoppedException e) {
      writer(System.err, speaks).println(e.getMessage());
      status = StopSignal.EXIT_STATUS;
    } catch (RuntimeException | Error e) {
      Failure failure = Failure.of(e, world);
      world.abort(
          failure.status().exitCode(),
          () -> writer(System.err, true).println("error: " + failure.message()));
      return;
    }
    world.exit(status);
  }

  /** Runs the world's command line, and returns its exit status or throws its failure. */
  static int execute(World world, PrintWriter out, PrintWriter err) {
    String[] args = withHelpAsOption(world.arguments());
    CommandLine program = new CommandLine(new Main(world, out, err));
    program.getCommandSpec().version("mfbsdft " + Version.current());
    Map<String, Class<?>> commands = commands();
    if (args.length > 0 && commands.containsKey(args[0])) {
      // Reading a command's annotations takes time, so the others are left out.
      commands.keySet().removeIf(name -> !name.equals(args[0]));
    } else if (args.length > 0 && !args[0].startsWith("-")) {
      List<String> known = new ArrayList<>(commands.keySet());
      known.add(HELP);
      throw new InputException(Typos.command(args[0], known));
    }
    commands.forEach(program::addSubcommand);
    program.setOut(out).setErr(err).setExpandAtFiles(false);
    try {
      ParseResult parsed = program.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      } else if (!parsed.hasSubcommand()) {
        throw new InputException("Give a command.\n" + program.getUsageMessage().stripTrailing());
      }
      return new CommandLine.RunLast().execute(parsed);
    } catch (ParameterException e) {
      CommandSpec command = e.getCommandLine().getCommandSpec();
      throw new InputException(
          Typos.option(e.getCommandLine())
              .orElse(e.getMessage() + ". See " + command.qualifiedName() + " --help."));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** For the result. */
  PrintWriter out() {
    return out;
  }

  /** For progress. */
  PrintWriter err() {
    return err;
  }

  World world() {
    return world;
  }

  Observer display() {
    return new Display(err);
  }

  /** One on all ranks. */
  Runner runner(Resources resources) {
    return new Runner(world.communicator(), resources, display());
  }

  /** Java turns bytes that its locale lacks into one mark, and would then name another file. */
  private static void requireLegible(String[] args) {
    for (String text :
        Stream.concat(Stream.of(args), Stream.of(System.getProperty("user.dir"))).toList()) {
      if (text.contains("\uFFFD")) {
        throw new InputException(
            "\"%s\" has characters that the locale's encoding, %s, lacks. Set LC_ALL to an installed locale that has them (locale -a lists all), or rename the file or folder.",
            text, System.getProperty("native.encoding"));
      }
    }
  }

  /** Whether the line can lead to nothing but the help or the version, or else to a usage error. */
  static boolean asksOnlyForText(String[] args) {
    List<String> options = Stream.of(args).takeWhile(arg -> !arg.equals("--")).toList();
    return options.contains("-h")
        || options.contains("--help")
        || (args.length > 0 && args[0].matches(HELP + "|--version|-[hV]+"));
  }

  /** Reads "help COMMAND" as "COMMAND --help". */
  private static String[] withHelpAsOption(String[] args) {
    if (args.length == 0 || !args[0].equals(HELP)) {
      return args;
    }
    boolean general = args.length == 1 || args[1].equals(HELP) || args[1].startsWith("-");
    return general ? new String[] {"--help"} : new String[] {args[1], "--help"};
  }

  private static Map<String, Class<?>> commands() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("run", RunCommand.class);
    commands.put("inspect", InspectCommand.class);
    commands.put("batch", BatchCommand.class);
    commands.put("report", ReportCommand.class);
    commands.put("relax", RelaxCommand.class);
    commands.put("eos", EosCommand.class);
    commands.put("gas", GasCommand.class);
    commands.put("reproduce", ReproduceCommand.class);
    commands.put("doctor", DoctorCommand.class);
    return commands;
  }

  private static PrintWriter writer(PrintStream stream, boolean speaks) {
    return speaks
        ? new PrintWriter(stream, true, StandardCharsets.UTF_8)
        : new PrintWriter(Writer.nullWriter());
  }
}
