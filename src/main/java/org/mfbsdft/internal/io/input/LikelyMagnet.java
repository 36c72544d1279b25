package org.mfbsdft.internal.io.input;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.util.ArithmeticUtils;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.FileMoments;

/** Tells from the elements alone which atoms may carry moments. */
public final class LikelyMagnet {
  private static final int LUTETIUM = 71;

  private LikelyMagnet() {}

  /** Those of a cell that often have moments in such a solid. */
  public static List<Element> elements(Crystal crystal) {
    boolean odd = hasOddFormulaUnit(crystal);
    return crystal.atoms().stream()
        .map(Atom::element)
        .distinct()
        .filter(own -> hasOpen3d(own) || hasOpenF(own) || (odd && endsTheRow(own)))
        .toList();
  }

  /** Ce to Yb: the shell is open in the atom, or in the trivalent ion. */
  public static boolean hasOpenF(Element element) {
    return element.number() < LUTETIUM
        && element.shells().stream().anyMatch(shell -> shell.l() == 3 && shell.electrons() > 0);
  }

  /** The moments that a ferromagnet starts from, also if it is not a likely one. */
  static List<Double> moments(Crystal crystal) {
    List<Element> likely = elements(crystal);
    List<Element> all = crystal.atoms().stream().map(Atom::element).toList();
    return likely.isEmpty()
        ? StartingMoments.guessed(all)
        : all.stream()
            .map(own -> likely.contains(own) ? Math.max(1, FileMoments.unpaired(own)) : 0)
            .toList();
  }

  /** V to Ni: the shell is open in the metal and in most compounds. */
  private static boolean hasOpen3d(Element element) {
    return element.number() >= 23 && element.number() <= 28;
  }

  /** Ti and Cu, which are magnetic as the ions d¹ and d⁹ alone. */
  private static boolean endsTheRow(Element element) {
    return element.number() == 22 || element.number() == 29;
  }

  /** Whether this is a compound with an odd number of electrons in its reduced formula. */
  private static boolean hasOddFormulaUnit(Crystal crystal) {
    Collection<Long> counts =
        crystal.atoms().stream()
            .collect(Collectors.groupingBy(Atom::element, Collectors.counting()))
            .values();
    long units = counts.stream().reduce(0L, ArithmeticUtils::gcd);
    int electrons = crystal.atoms().stream().mapToInt(atom -> atom.element().number()).sum();
    return counts.size() > 1 && (electrons / units) % 2 == 1;
  }
}
