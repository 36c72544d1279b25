package org.mfbsdft.internal.io.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.Crystal;

/** The values that the automatic keys start from, before anything is computed. */
public final class Defaults {
  /** From germanium on, the coupling splits a valence top by 0.3 eV or more. */
  private static final int GERMANIUM = 32;

  private Defaults() {}

  /** The input with a value for each of those keys that has none and needs one. */
  public static Input filled(Input asked) {
    boolean likely =
        asked.settings().find(Keys.MOMENTS).isEmpty()
            && !rulesOutSpin(asked.settings())
            && (!LikelyMagnet.elements(asked.crystal()).isEmpty()
                || Unpaired.moments(asked).isPresent());
    Input input = likely ? ferromagnet(asked) : asked;
    Settings settings = input.settings();
    boolean forces = settings.wantsForces();
    if (settings.find(Keys.METHOD).isEmpty()) {
      MethodKind first = firstMethod(input);
      settings = settings.choosing(Keys.METHOD, settings.namedMethod().orElse(first).toString());
    }
    if (settings.get(Keys.STRESS) && settings.find(Keys.PRECISION).isEmpty()) {
      settings = settings.choosing(Keys.PRECISION, "fine");
    }
    if (settings.find(Keys.SPIN_ORBIT).isEmpty()) {
      boolean heavy =
          input.crystal().atoms().stream().anyMatch(atom -> atom.element().number() >= GERMANIUM);
      settings = settings.choosing(Keys.SPIN_ORBIT, heavy && !forces);
    }
    return input.with(settings);
  }

  /** The input with parallel moments of the program's choice. */
  public static Input ferromagnet(Input input) {
    Optional<List<Double>> unpaired =
        LikelyMagnet.elements(input.crystal()).isEmpty()
            ? Unpaired.moments(input)
            : Optional.empty();
    if (unpaired.isPresent()) {
      return input
          .with(input.crystal().withMoments(unpaired.get()))
          .with(input.settings().choosing(Keys.MOMENTS, unpaired.get()));
    }
    Crystal crystal = input.crystal().withMoments(LikelyMagnet.moments(input.crystal()));
    Map<String, Double> table = new TreeMap<>();
    crystal.atoms().forEach(atom -> table.put(atom.element().symbol(), atom.moment()));
    return input.with(crystal).with(input.settings().choosing(Keys.MOMENTS, table));
  }

  /** The one that auto starts with, and ends with in a metal. */
  public static MethodKind firstMethod(Input input) {
    Settings settings = input.settings();
    if (settings.wantsForces()) {
      return MethodKind.PBE;
    } else if (!input.periodicity().isBulk()) {
      return MethodKind.MBJ;
    }
    return EngineOptions.isPolarised(settings) ? MethodKind.PBE : MethodKind.MFBSDFT;
  }

  /** That of a workflow which needs an energy: the demanded one, or the input's, or PBE. */
  public static MethodKind methodWithEnergy(Optional<MethodKind> demanded, Settings settings) {
    return demanded
        .or(() -> settings.namedMethod().filter(MethodKind::hasEnergy))
        .orElse(MethodKind.PBE);
  }

  /** Whether the user has given neither the mesh nor its spacing. */
  public static boolean mayChooseMesh(Settings settings) {
    return settings.isOpen(Keys.MESH) && settings.isOpen(Keys.SPACING);
  }

  /** Whether the user names a method that has no spin. */
  public static boolean rulesOutSpin(Settings settings) {
    return settings.namedMethod().filter(MethodKind::isSpectral).isPresent();
  }

  /** Whether the program may take a larger cell: it reduces this one, and no key refers to it. */
  public static boolean mayChooseCell(Settings settings) {
    return InputReader.reduces(settings)
        && !settings.hasSupercell()
        && Stream.of(Keys.BAND_PATH, Keys.DOS_MESH, Keys.OPTICS_MESH, Keys.FIXED)
            .allMatch(settings::isOpen);
  }
}
