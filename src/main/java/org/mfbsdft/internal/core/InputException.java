package org.mfbsdft.internal.core;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Bad input, found before anything is computed. The message names the cause and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  @FormatMethod
  public InputException(String template, @Nullable Object... values) {
    super(String.format(Locale.ROOT, template, values));
  }
}
