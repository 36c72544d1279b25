package org.mfbsdft;

import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.parallel.Threads;

/** A calculation that gave no result. The message names the cause and the cure. */
public final class MfbsdftException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean badInput;

  private MfbsdftException(RuntimeException cause, boolean badInput) {
    super(cause.getMessage(), cause);
    this.badInput = badInput;
  }

  /** Does the engine's work, and turns its failures into this. */
  static <T> T from(Supplier<T> work) {
    try {
      return Threads.withLargeStack(work);
    } catch (InputException | CalculationException | UncheckedIOException e) {
      throw new MfbsdftException(e, e instanceof InputException);
    }
  }

  /** Whether the input was refused before anything was computed. */
  public boolean isBadInput() {
    return badInput;
  }
}
