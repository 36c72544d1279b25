package org.mfbsdft.internal.core;

/** A calculation that cannot go on. The message says what failed, where, and what to try. */
public final class CalculationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CalculationException(String message) {
    super(message);
  }

  public CalculationException(String message, Throwable cause) {
    super(message, cause);
  }
}
