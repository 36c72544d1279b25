package org.mfbsdft.internal.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hipparchus.util.ArithmeticUtils;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Keys;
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

  private static final double MOST_VACUUM = 0.05;

  /** Stoner's criterion asks for 1, but a mesh blurs the peak of the density of states. */
  private static final double NEARLY_MAGNETIC = 0.8;

  /** What follows every sign of magnetism. */
  private static final String WITHOUT_SPIN =
      " This calculation has no spin polarisation, so it misses a gap or splitting that magnetism"
          + " causes. Set magnetism.moments, with --method pbe or mbj.";

  private static final String STRONG_COUPLING =
      "Spin-orbit coupling is strong in %s, and is left out for the valence states. It can lower"
          + " the gap by tenths of an eV, and by 1 eV or more with Tl, Pb or Bi. Set"
          + " method.spin_orbit = true.";

  private PhysicsWarnings() {}

  /** The warnings that follow from the elements of a cell, as sentences. */
  static List<String> of(Crystal crystal, boolean polarised, boolean spinOrbit) {
    return polarised ? ofMagnet(crystal, spinOrbit) : withoutSpin(crystal, spinOrbit);
  }

  private static List<String> ofMagnet(Crystal crystal, boolean spinOrbit) {
    List<String> warnings = new ArrayList<>();
    if (crystal.moments().stream().allMatch(moment -> moment == 0)) {
      warnings.add(
          "Every starting moment is zero, so both spins stay alike and no magnetism can show. Give some atom a moment.");
    }
    add(
        warnings,
        crystal,
        PhysicsWarnings::hasOpenFShell,
        "The open f shell of %s is treated as bands, which puts it too near the Fermi level in most solids. Do not trust the gap or the states near it.");
    add(warnings, crystal, element -> !spinOrbit && hasStrongSpinOrbit(element), STRONG_COUPLING);
    return warnings;
  }

  private static List<String> withoutSpin(Crystal crystal, boolean spinOrbit) {
    List<String> warnings = new ArrayList<>();
    int electrons = crystal.atoms().stream().mapToInt(atom -> atom.element().number()).sum();
    boolean hiddenSpin = electrons % 2 == 0 && hasOddFormulaUnit(crystal, electrons);
    add(
        warnings,
        crystal,
        element -> oftenMagnetic(element) || (hiddenSpin && endsTheRow(element)),
        "A solid with %s is often magnetic." + WITHOUT_SPIN);
    add(
        warnings,
        crystal,
        PhysicsWarnings::hasOpenFShell,
        "The open f shell of %s is treated as non-magnetic bands, which puts it at the Fermi level"
            + " in most solids. Do not trust the gap or the states near it.");
    add(warnings, crystal, element -> !spinOrbit && hasStrongSpinOrbit(element), STRONG_COUPLING);
    if (electrons % 2 == 1) {
      warnings.add(
          "The cell has an odd number of electrons ("
              + electrons
              + "), so without spin polarisation it is a metal. If the real solid has a gap, it"
              + " comes from a larger cell or from magnetism: set magnetism.moments, with --method pbe or mbj.");
    }
    return warnings;
  }

  /**
   * A sentence if a converged run has found no gap and no moments, although it has many states at
   * the Fermi level, or has lost the moments of an element that often keeps them.
   */
  static Optional<String> magnet(Crystal crystal, Solution solution, Gap gap) {
    boolean lost = solution.moments().filter(Moments::vanish).isPresent();
    boolean suspect =
        lost && crystal.atoms().stream().anyMatch(atom -> oftenMagnetic(atom.element()));
    return solution
        .checks()
        .stoner()
        .filter(_ -> solution.converged() && !(gap instanceof Gap.Insulator))
        .filter(stoner -> suspect || stoner.product() > NEARLY_MAGNETIC)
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
                        ? " The loop can end on an unstable state: start it from larger magnetism.moments, and compare the energies."
                        : WITHOUT_SPIN));
  }

  /** The warning for an mBJ run whose c comes from a cell with vacuum. */
  static List<String> ofVacuum(Settings settings, Solution solution) {
    return solution.mbj().stream()
        .filter(mbj -> mbj.vacuum() > MOST_VACUUM && settings.find(Keys.MBJ_C).isEmpty())
        .map(
            mbj ->
                String.format(
                    Locale.ROOT,
                    "%.0f %% of the cell is vacuum, so mBJ's c = %.3f, a mean over the cell, means nothing. Set method.mbj_c to the value that the bulk solid gives.",
                    100 * mbj.vacuum(),
                    mbj.c()))
        .toList();
  }

  /** V to Ni: the 3d shell is open in the metal and in most compounds. */
  private static boolean oftenMagnetic(Element element) {
    return element.number() >= 23 && element.number() <= 28;
  }

  /** Ti and Cu, which are magnetic as the ions d¹ and d⁹ alone. */
  private static boolean endsTheRow(Element element) {
    return element.number() == 22 || element.number() == 29;
  }

  /** Whether this is a compound with an odd number of electrons in its reduced formula. */
  private static boolean hasOddFormulaUnit(Crystal crystal, int electrons) {
    Collection<Long> counts =
        crystal.atoms().stream()
            .collect(Collectors.groupingBy(Atom::element, Collectors.counting()))
            .values();
    long units = counts.stream().reduce(0L, ArithmeticUtils::gcd);
    return counts.size() > 1 && (electrons / units) % 2 == 1;
  }

  /** Ce to Yb: the shell is open in the atom, or in the trivalent ion. */
  private static boolean hasOpenFShell(Element element) {
    double f =
        element.shells().stream().filter(s -> s.l() == 3).mapToDouble(Shell::electrons).sum();
    return f > 0 && element.number() < HAFNIUM - 1;
  }

  static boolean hasStrongSpinOrbit(Crystal crystal) {
    return crystal.atoms().stream().anyMatch(atom -> hasStrongSpinOrbit(atom.element()));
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
