package org.mfbsdft.internal.electrongas;

import java.util.List;
import org.mfbsdft.internal.core.InputException;

/**
 * The models that can serve a crystal, by their names in the input. The paper's other choice a1 =
 * n(kF−) belongs to its two-pole model; it needs no key of its own, but is named two-pole-nkf.
 */
public final class CrystalGasModels {
  private static final List<CrystalGasModel> ALL =
      List.of(
          new TwoPoleModel(TwoPoleModel.LowerWeight.QUASIPARTICLE),
          new TwoPoleModel(TwoPoleModel.LowerWeight.WITH_SATELLITE),
          new ThreePoleModel(),
          new FourPoleModel());

  /** Every name that {@link #named} knows. */
  public static final List<String> NAMES = ALL.stream().map(CrystalGasModel::name).toList();

  private CrystalGasModels() {}

  /** The model of this name; an {@link InputException} if there is none. */
  public static CrystalGasModel named(String name) {
    int index = NAMES.indexOf(name);
    if (index < 0) {
      throw new InputException(
          "No model \""
              + name
              + "\" can serve a crystal. Use one of: "
              + String.join(", ", NAMES)
              + ".");
    }
    return ALL.get(index);
  }
}
