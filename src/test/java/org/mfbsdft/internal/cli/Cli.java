package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.parallel.World;

/** What a command line gave when it ran inside the test's JVM. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... arguments) {
    World world = World.alone(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    try {
      int status = Main.execute(world, new PrintWriter(out), new PrintWriter(err));
      return new Cli(status, out.toString(), err.toString());
    } catch (RuntimeException e) {
      Failure failure = Failure.of(e);
      return new Cli(failure.status().exitCode(), out.toString(), err + failure.message());
    }
  }

  /** Runs a command on an input with a coarse mesh and basis. */
  public static Cli quick(String command, Object input, Path folder, String... options) {
    return run((Object[]) quickArguments(command, input, folder, options));
  }

  public static String[] quickArguments(
      String command, Object input, Path folder, String... options) {
    Stream<String> always =
        Stream.of(
            command,
            input.toString(),
            "--out=" + folder,
            "--set=kpoints.mesh=2,2,2",
            "--set=basis.precision=fast",
            "--set=output.spectra=false",
            "--set=output.band_edges=false");
    return Stream.concat(always, Stream.of(options)).toArray(String[]::new);
  }

  /** Demands an exit status. */
  public Cli expect(int wanted) {
    assertEquals(wanted, status, out + err);
    return this;
  }

  /** Demands a text on standard output or standard error. */
  public Cli says(String text) {
    assertTrue((out + err).contains(text), "no \"" + text + "\" in:\n" + out + err);
    return this;
  }

  /** The value under a path of keys in a JSON file. */
  public static Object value(Path file, String... keys) throws IOException {
    Object value =
        Json.MAPPER
            .readerFor(Object.class)
            .with(DeserializationFeature.USE_LONG_FOR_INTS)
            .readValue(file.toFile());
    for (String key : keys) {
      assertTrue(((Map<?, ?>) value).containsKey(key), "no key " + key);
      value = ((Map<?, ?>) value).get(key);
    }
    return value;
  }
}
