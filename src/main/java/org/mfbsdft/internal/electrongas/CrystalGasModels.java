package org.mfbsdft.internal.electrongas;

import java.util.List;
import org.mfbsdft.internal.core.InputException;

/** The models that can serve a crystal, by their names in the input. */
public final class CrystalGasModels {
  /** Every name that {@link #named} knows. */
  public static final List<String> NAMES = List.of(TwoPoleModel.NAME);

  private CrystalGasModels() {}

  /** The model of this name; an {@link InputException} if there is none. */
  public static CrystalGasModel named(String name) {
    return switch (name) {
      case TwoPoleModel.NAME -> new TwoPoleModel();
      default ->
          throw new InputException(
              "No model \""
                  + name
                  + "\" can serve a crystal. Use one of: "
                  + String.join(", ", NAMES)
                  + ".");
    };
  }
}
