package org.mfbsdft.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.parallel.World;

/** What a command line gave when it ran inside the test's JVM. */
record Cli(int status, String out, String err) {
  static Cli run(Object... arguments) {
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
}
