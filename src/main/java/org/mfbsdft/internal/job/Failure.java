package org.mfbsdft.internal.job;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;

/** Why a job gave no result, in words for the user. */
public record Failure(Status status, String message) {
  /** Explains an exception. Only a fault of the program comes with its stack trace. */
  public static Failure of(Throwable problem) {
    return switch (problem) {
      case InputException e -> new Failure(Status.BAD_INPUT, String.valueOf(e.getMessage()));
      case CalculationException e -> new Failure(Status.FAILED, String.valueOf(e.getMessage()));
      case UncheckedIOException e ->
          new Failure(Status.FAILED, "A file cannot be read or written: " + e.getCause());
      case OutOfMemoryError e ->
          new Failure(
              Status.FAILED,
              "The memory ran out (" + e.getMessage() + "). " + Resources.MEMORY_ADVICE);
      default -> {
        StringWriter trace = new StringWriter();
        problem.printStackTrace(new PrintWriter(trace));
        yield new Failure(
            Status.FAILED,
            "A fault in mfbsdft; please report it with the input: " + trace.toString().strip());
      }
    };
  }
}
