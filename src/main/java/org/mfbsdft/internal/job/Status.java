package org.mfbsdft.internal.job;

import java.util.Locale;

/** How a job ended. */
public enum Status {
  CONVERGED(0),
  FAILED(1),
  BAD_INPUT(2),
  NOT_CONVERGED(3);

  private final int exitCode;

  Status(int exitCode) {
    this.exitCode = exitCode;
  }

  /** The status of a job that gave results. */
  public static Status of(boolean converged) {
    return converged ? CONVERGED : NOT_CONVERGED;
  }

  /** The status that the program exits with. */
  public int exitCode() {
    return exitCode;
  }

  /** The name for people, such as "not converged". */
  public String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
