package org.mfbsdft.internal.core;

import java.util.Objects;

/** The program's version. */
public final class Version {
  private Version() {}

  /** That of the jar's manifest, or "development" for loose classes. */
  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "development");
  }
}
