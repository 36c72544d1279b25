package org.mfbsdft.internal.job;

import java.util.Locale;
import org.mfbsdft.internal.io.input.Keys;

/** The methods as people know them. */
public final class MethodNames {
  private MethodNames() {}

  /** Takes the input's names of the method and, for MFbSDFT, of the model. */
  public static String name(String method, String model) {
    return switch (method) {
      case Keys.MFBSDFT -> "MFbSDFT (" + model + ")";
      case Keys.MBJ -> "mBJ";
      case Keys.MBJ_DELTA -> "mBJ+Δ";
      default -> method.contains("-") ? method : method.toUpperCase(Locale.ROOT);
    };
  }

  /** A name, and what the run adds to the method. */
  public static String label(String name, boolean spin, boolean spinOrbit) {
    return name + (spin ? " with spin" : "") + (spinOrbit ? " with spin-orbit coupling" : "");
  }
}
