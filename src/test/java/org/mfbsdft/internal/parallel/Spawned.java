package org.mfbsdft.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command that a test has started, with its output. Closing ends whatever is left of it. */
public final class Spawned implements AutoCloseable {
  /** Only guards against a hang; it also covers a first build on a busy machine. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Path scratch = Files.createTempDirectory("mfbsdft");
  private final Path out = scratch.resolve("out");
  private final Path err = scratch.resolve("err");
  private final Process process;
  private List<ProcessHandle> children = List.of();

  public Spawned(ProcessBuilder command) throws IOException {
    // A job of Open MPI that ends would remove the common folder while another makes its own in it.
    command.environment().put("OMPI_MCA_orte_tmpdir_base", scratch.toString());
    process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Waits for the end, and returns the exit status. */
  public int status() throws IOException, InterruptedException {
    await(() -> false);
    return process.exitValue();
  }

  /** Waits for the end, demands this status, and returns standard output. */
  public String expect(int status) throws IOException, InterruptedException {
    assertEquals(status, status(), out() + err());
    return out();
  }

  /** Waits until standard error shows a text, and returns the job's JVMs. */
  public List<ProcessHandle> jvmsOnceItSays(String text) throws IOException, InterruptedException {
    await(() -> err().contains(text));
    assertTrue(process.isAlive(), "ended too early: " + err());
    return Stream.concat(Stream.of(process.toHandle()), process.descendants())
        .filter(p -> p.info().command().orElse("").endsWith("/java"))
        .toList();
  }

  /** Sends SIGTERM. */
  public void terminate() {
    process.toHandle().destroy();
  }

  /** Demands that the command ends, and that every process seen below it does. */
  public void expectNothingLeft() throws IOException, InterruptedException {
    status();
    for (int tries = 0; tries < 200 && children.stream().anyMatch(Spawned::runs); tries++) {
      Thread.sleep(50);
    }
    assertEquals(List.of(), children.stream().filter(Spawned::runs).toList());
  }

  public String out() throws IOException {
    return Files.readString(out);
  }

  public String err() throws IOException {
    return Files.readString(err);
  }

  /** Counts a text on standard error. */
  public long timesSaid(String text) throws IOException {
    return Pattern.compile(text, Pattern.LITERAL).matcher(err()).results().count();
  }

  @Override
  public void close() throws IOException {
    children.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    // A process that is still dying may keep a file, which is no fault of the test.
    delete(scratch.toFile());
  }

  private static void delete(File file) {
    Stream.ofNullable(file.listFiles()).flatMap(Stream::of).forEach(Spawned::delete);
    file.delete();
  }

  private interface Condition {
    boolean holds() throws IOException;
  }

  private void await(Condition condition) throws IOException, InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    int round = 0;
    do {
      // The search goes through all processes of the machine.
      if (round++ % 5 == 0) {
        noteChildren();
      }
      assertTrue(System.nanoTime() - end < 0, "the command hangs: " + err());
    } while (!condition.holds() && !process.waitFor(Duration.ofMillis(40)));
    noteChildren();
  }

  private void noteChildren() {
    children = Stream.concat(children.stream(), process.descendants()).distinct().toList();
  }

  /** A process that has ended, but that nobody has reaped yet, has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
