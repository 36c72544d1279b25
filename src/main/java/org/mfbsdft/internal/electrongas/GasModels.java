package org.mfbsdft.internal.electrongas;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.core.InputException;

/** Every model of the electron gas, by name. */
public final class GasModels {
  /** The most poles that the (N+1)-pole model takes. */
  public static final int MAX_POLES = 2001;

  /** The names, for help texts and messages. */
  public static final String NAMES =
      "two-pole, two-pole-nkf, three-pole, four-pole, N-pole (such as 81-pole; N odd, from 5 to "
          + MAX_POLES
          + "), continuum or vzn";

  private static final Pattern COUNTED = Pattern.compile("([0-9]{1,9})-pole");

  /**
   * The paper's other choice a1 = n(kF−) belongs to its two-pole model, and is named two-pole-nkf.
   */
  private static final List<CrystalGasModel> FOR_CRYSTALS =
      List.of(
          new TwoPoleModel(TwoPoleModel.LowerWeight.QUASIPARTICLE),
          new TwoPoleModel(TwoPoleModel.LowerWeight.WITH_SATELLITE),
          new ThreePoleModel(),
          new FourPoleModel());

  /** The names of the models that can serve a crystal. */
  public static final List<String> CRYSTAL_NAMES =
      FOR_CRYSTALS.stream().map(CrystalGasModel::name).toList();

  private GasModels() {}

  /** The model of one of the {@link #CRYSTAL_NAMES}. */
  public static CrystalGasModel forCrystal(String name) {
    return FOR_CRYSTALS.get(CRYSTAL_NAMES.indexOf(name));
  }

  /** The model of this name; an {@link InputException} if there is none. */
  public static GasModel named(String name) {
    if (CRYSTAL_NAMES.contains(name)) {
      return forCrystal(name);
    }
    return switch (name) {
      case ContinuumModel.NAME -> new ContinuumModel();
      case VznModel.NAME -> new VznModel();
      default -> counted(name);
    };
  }

  private static GasModel counted(String name) {
    Matcher matcher = COUNTED.matcher(name);
    int count = matcher.matches() ? Integer.parseInt(matcher.group(1)) : 0;
    if (count < 5 || count > MAX_POLES || count % 2 == 0) {
      throw new InputException("There is no model \"" + name + "\". Use " + NAMES + ".");
    }
    return new ManyPoleModel(count);
  }
}
