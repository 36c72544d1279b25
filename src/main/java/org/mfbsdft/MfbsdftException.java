package org.mfbsdft;

/** A calculation that gave no result. The message names the cause and the cure. */
public final class MfbsdftException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean badInput;

  MfbsdftException(RuntimeException cause, boolean badInput) {
    super(cause.getMessage(), cause);
    this.badInput = badInput;
  }

  /** Whether the input was refused before anything was computed. */
  public boolean isBadInput() {
    return badInput;
  }
}
