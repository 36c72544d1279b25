package org.mfbsdft.internal.job;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Lockstep;
import org.mfbsdft.internal.parallel.StrandedException;
import org.mfbsdft.internal.parallel.World;

/** Why a job gave no result, in words for the user. */
public record Failure(Status status, String message) {
  /** Explains an exception. Only a fault of the program comes with its stack trace. */
  public static Failure of(Throwable problem) {
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return new Failure(Status.FAILED, outOfMemory(String.valueOf(cause.getMessage())));
      }
    }
    return switch (problem) {
      case StrandedException e -> of(Objects.requireNonNull(e.getCause()));
      case InputException e -> new Failure(Status.BAD_INPUT, String.valueOf(e.getMessage()));
      case CalculationException e -> new Failure(Status.FAILED, String.valueOf(e.getMessage()));
      case UncheckedIOException e ->
          new Failure(Status.FAILED, "A file cannot be read or written: " + e.getCause());
      default -> {
        StringWriter trace = new StringWriter();
        problem.printStackTrace(new PrintWriter(trace));
        yield new Failure(
            Status.FAILED,
            "A fault in mfbsdft; please report it with the input: " + trace.toString().strip());
      }
    };
  }

  /** The same in a job. If that has several ranks, the message ends with this one and its host. */
  public static Failure of(Throwable problem, World world) {
    Failure failure = of(problem);
    return new Failure(failure.status, failure.message + world.place());
  }

  /** Ranks that go on after a failure. Input that rank 0 finds bad reads as in a serial run. */
  public static Lockstep<Failure> lockstep(World world, Communicator ranks) {
    boolean first = world.communicator().rank() == 0;
    return new Lockstep<>(
        ranks,
        e -> first && of(e).status == Status.BAD_INPUT ? of(e) : of(e, world),
        Failure::message);
  }

  /** How to raise the limit of the Java heap, with an example that holds so many bytes. */
  static String moreHeap(long bytes) {
    return "If the machine has the memory, give Java more heap, as with MFBSDFT_JAVA_OPTS=-Xmx"
        + Math.ceilDiv(bytes, 1L << 30)
        + "g in the environment.";
  }

  private static String outOfMemory(String reason) {
    long heap = Runtime.getRuntime().maxMemory();
    // The limit on buffers outside the heap follows that of the heap.
    boolean heapLimit = reason.matches("(?i).*(heap|GC overhead|buffer memory).*");
    return heapLimit
        ? String.format(
            "The Java heap of %s ran out. %s Or make the run smaller. %s",
            Resources.gigabytes(heap), moreHeap(2 * heap), Resources.MEMORY_ADVICE)
        : "The memory ran out (" + reason + "). " + Resources.MEMORY_ADVICE;
  }
}
