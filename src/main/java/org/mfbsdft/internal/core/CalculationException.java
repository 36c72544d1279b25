package org.mfbsdft.internal.core;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A calculation that cannot go on. The message says what failed, where, and what to try. */
public final class CalculationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CalculationException(String message) {
    super(message);
  }

  @FormatMethod
  public CalculationException(String template, @Nullable Object... values) {
    super(String.format(Locale.ROOT, template, values));
  }

  public CalculationException(String message, Throwable cause) {
    super(message, cause);
  }
}
