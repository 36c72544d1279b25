package org.mfbsdft.internal.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.LikelyMagnet;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.spectrum.edges.Gap;

/**
 * Where a scalar-relativistic theory with a local potential may not serve, above all without spin.
 */
final class PhysicsWarnings {
  /** From indium on, spin-orbit coupling splits an atom's valence p shell by 0.27 eV or more. */
  private static final int INDIUM = 49;

  private static final int XENON = 54;
  private static final int HAFNIUM = 72;

  private PhysicsWarnings() {}

  /** The warnings that follow from the elements of a cell, as sentences. */
  static List<String> of(Crystal crystal, Settings settings) {
    List<String> warnings = new ArrayList<>();
    if (!EngineOptions.isPolarised(settings)) {
      List<Element> likely = triedSpin(settings) ? List.of() : LikelyMagnet.elements(crystal);
      add(
          warnings,
          crystal,
          likely::contains,
          "A solid with %s is often magnetic." + withoutSpin(settings));
    } else if (crystal.moments().stream().allMatch(moment -> moment == 0)) {
      warnings.add(
          "Every starting moment is zero, so both spins stay alike and no magnetism can show. Give some atom a moment.");
    }
    add(
        warnings,
        crystal,
        element -> LikelyMagnet.hasOpenF(element) && !settings.hubbardU().containsKey(element),
        "The open f shell of %s is treated as bands, which puts it too near the Fermi level in most solids. Do not trust the gap or the states near it, or set method.hubbard_u.");
    boolean forces = settings.wantsForces();
    boolean wantsGap = forces ? settings.get(Keys.BAND_EDGES) : !settings.isOpen(Keys.SPIN_ORBIT);
    add(
        warnings,
        crystal,
        element -> wantsGap && !settings.get(Keys.SPIN_ORBIT) && hasStrongSpinOrbit(element),
        "Spin-orbit coupling is strong in %s, and is left out for the valence states. It can lower"
            + " the gap by tenths of an eV, and by 1 eV or more with Tl, Pb or Bi. "
            + (forces ? "Take the gap from a run without forces." : "Remove method.spin_orbit."));
    return warnings;
  }

  /**
   * A sentence if a converged run has found no gap and no moments, although it has many states at
   * the Fermi level, or has lost the moments of an element that often keeps them.
   */
  static Optional<String> magnet(Crystal crystal, Settings settings, Solution solution, Gap gap) {
    boolean lost = solution.moments().filter(Moments::vanish).isPresent();
    boolean suspect = lost && !LikelyMagnet.elements(crystal).isEmpty();
    return solution
        .checks()
        .stoner()
        .filter(_ -> solution.converged() && !(gap instanceof Gap.Insulator))
        .filter(stoner -> !triedSpin(settings) && (suspect || stoner.suggestsMagnet()))
        .map(
            stoner ->
                String.format(
                    Locale.ROOT,
                    "This metal may be a magnet%s. Stoner's product N I is %.1f, and from about 1 on the spins polarise.%s",
                    lost
                        ? ", although its moments have died out"
                        : ": its density of states at the Fermi level is high",
                    stoner.product(),
                    lost
                        ? " The SCF cycle can end on an unstable state: start it from larger magnetism.moments, and compare the energies."
                        : withoutSpin(settings)));
  }

  /** Whether the program has found out for itself if there are moments. */
  private static boolean triedSpin(Settings settings) {
    return settings.isOpen(Keys.MOMENTS) && settings.find(Keys.MOMENTS).isPresent();
  }

  /** What follows every sign of magnetism. */
  private static String withoutSpin(Settings settings) {
    return " This calculation has no spin polarisation, so it misses a gap or splitting that magnetism causes. "
        + (Defaults.rulesOutSpin(settings)
            ? "MFbSDFT has none: use --method auto."
            : "Set magnetism.moments = true.");
  }

  /** The warning for an mBJ run whose c comes from a crystal with large pores. */
  static List<String> ofPores(Settings settings, Solution solution) {
    return solution.mbj().stream()
        .filter(mbj -> mbj.isPorous() && settings.find(Keys.MBJ_C).isEmpty())
        .map(
            mbj ->
                String.format(
                    Locale.ROOT,
                    "%.0f %% of the crystal is empty, so mBJ's c = %.3f, a mean over the cell, means nothing. Set method.mbj_c to the value that a dense solid of these elements gives.",
                    100 * mbj.pores(),
                    mbj.c().orElseThrow()))
        .toList();
  }

  /** The 5p, 5d and 6p rows, whose heavy shells form the band edges. */
  private static boolean hasStrongSpinOrbit(Element element) {
    return (element.number() >= INDIUM && element.number() <= XENON) || element.number() >= HAFNIUM;
  }

  private static void add(
      List<String> warnings, Crystal crystal, Predicate<Element> test, String sentence) {
    String symbols =
        crystal.atoms().stream()
            .map(Atom::element)
            .distinct()
            .filter(test)
            .map(Element::symbol)
            .collect(Collectors.joining(", "));
    if (!symbols.isEmpty()) {
      warnings.add(sentence.replace("%s", symbols));
    }
  }
}
