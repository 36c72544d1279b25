package org.mfbsdft.internal.core;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** Bad input, found before anything is computed. The message names the cause and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  @FormatMethod
  public InputException(String template, Object... values) {
    super(String.format(Locale.ROOT, template, values));
  }
}
