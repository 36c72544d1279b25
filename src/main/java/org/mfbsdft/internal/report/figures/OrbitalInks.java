package org.mfbsdft.internal.report.figures;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mfbsdft.internal.report.plot.Ink;

/**
 * The colours of a compound's orbitals, which follow from its formula alone. The anion has the
 * first, so O p looks the same in every oxide.
 */
final class OrbitalInks {
  private static final Pattern ELEMENT = Pattern.compile("[A-Z][a-z]?");

  /** For the s, p and d of the third to the fifth element: mostly Paul Tol's muted scheme. */
  private static final List<Ink> MORE =
      IntStream.of(
              0x332288, 0x882255, 0x999933, 0x44aa99, 0xaa4499, 0xddcc77, 0x117733, 0xcc6677,
              0x6699cc)
          .mapToObj(Ink::new)
          .toList();

  /** Few compounds have two elements whose f states matter. */
  private static final Ink F = new Ink(0x8c510a);

  private final List<String> elements;

  OrbitalInks(String formula) {
    elements = ELEMENT.matcher(formula).results().map(MatchResult::group).toList().reversed();
  }

  /** Takes a shell's letter. */
  Ink of(String element, String shell) {
    int l = "spd".indexOf(shell);
    int index = (3 * Math.max(0, elements.indexOf(element)) + l) % (Ink.HUES + MORE.size());
    return l < 0 ? F : index < Ink.HUES ? Ink.cycle(index) : MORE.get(index - Ink.HUES);
  }

  /** That of a whole element is that of the anion's p, or of a cation's d. */
  Ink of(String element) {
    return of(element, elements.indexOf(element) == 0 ? "p" : "d");
  }
}
