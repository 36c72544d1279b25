package org.mfbsdft.internal.core;

/** Bad input, found before anything is computed. The message names the cause and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }
}
