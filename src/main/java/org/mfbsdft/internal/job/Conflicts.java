package org.mfbsdft.internal.job;

import java.util.Optional;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;

/** The features that do not go together. */
public final class Conflicts {
  private Conflicts() {}

  /** Refuses the first that the settings have, by name. */
  static void refuse(Settings settings) {
    if (settings.get(Keys.FORCES)) {
      requireEnergy(settings, Keys.FORCES, "forces");
    }
    if (settings.get(Keys.STRESS)) {
      requireEnergy(settings, Keys.STRESS, "stress");
    }
    if (!settings.hubbardU().isEmpty() && !settings.method().takesHubbardU()) {
      throw settings.error(
          Keys.HUBBARD_U,
          "The method "
              + settings.method()
              + " takes no method.hubbard_u. Use --method pbe, pbesol, lda or mbj, or remove the key.");
    }
    if (settings.charge() != 0 && settings.method().isSpectral() && settings.get(Keys.GAMMA) != 3) {
      throw settings.error(
          Keys.GAMMA,
          "A method.gamma other than 3 depends on the zero of energy, which a structure.charge changes. Remove one of them.");
    }
    if (EngineOptions.axis(settings).norm() == 0) {
      throw settings.error(
          Keys.AXIS,
          "magnetism.axis is zero, and so has no direction. Give that of the moments, such as [0, 0, 1].");
    }
    withSpin(settings)
        .ifPresent(
            sentence -> {
              throw settings.error(Keys.MOMENTS, sentence);
            });
  }

  /**
   * Refuses settings whose total energy is missing, or lacks a part, for something that needs it.
   */
  public static void requireEnergy(Settings settings, Key<?> blamed, String what) {
    if (!settings.method().hasEnergy()) {
      throw settings.error(
          blamed,
          settings.method().cycle().label()
              + " has no total energy, and so no "
              + what
              + ". Use --method pbe, pbesol, lda or exchange-only.");
    } else if (settings.get(Keys.SPIN_ORBIT)) {
      throw settings.error(
          Keys.SPIN_ORBIT,
          "The total energy has no spin-orbit coupling, so it gives no "
              + what
              + " with it. Remove method.spin_orbit.");
    }
  }

  /** Refuses a cell or a pressure that a structure of so many dimensions cannot relax. */
  public static void refuseRelaxation(Settings settings, int dimensions) {
    boolean cell = settings.get(Keys.RELAX_CELL);
    if (cell && dimensions == 0) {
      throw settings.error(
          Keys.RELAX_CELL,
          "A molecule has no lattice to relax. Remove relax.cell, or set structure.bulk = true for a molecular crystal.");
    } else if (settings.get(Keys.PRESSURE) != 0 && !cell) {
      throw settings.error(
          Keys.PRESSURE,
          "relax.pressure acts on the lattice, which is fixed. Set relax.cell = true.");
    } else if (settings.get(Keys.PRESSURE) != 0 && dimensions < 3) {
      throw settings.error(
          Keys.PRESSURE,
          "relax.pressure needs a bulk crystal, but this is "
              + Periodicity.name(dimensions)
              + ". Remove it.");
    }
  }

  /** Why these settings cannot have the spin that they ask for. */
  static Optional<String> withSpin(Settings settings) {
    return Optional.of(
            "MFbSDFT has no spin: the paper leaves that open, for want of data on the polarised electron gas. Use --method auto, pbe or mbj, or set magnetism.moments = false.")
        .filter(_ -> EngineOptions.isPolarised(settings) && settings.method().isSpectral());
  }
}
