package org.mfbsdft.internal.io.structure.cif;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Bonds;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;

/**
 * Decides by the bond lengths whether a label such as HO1 or CA2 starts with a symbol of two
 * letters or of one. The two letters stand unless the bonds speak against them.
 */
final class CifLabels {
  /** An element fits a site if its tightest bond is not crushed, and has at most this ratio. */
  private static final double BONDED = 1.2;

  /** A symbol in its proper case, as in Ho1, gives way only to a bond with less than this ratio. */
  private static final double IMPOSSIBLE = 0.5;

  /** One element fits clearly better if the logarithm of its ratio is this much nearer to 0. */
  private static final double CLEARLY = 0.12;

  /** From here on the elements exist only atom by atom, so No1 is no nobelium. */
  private static final int FERMIUM = 100;

  /** The bonds of a label's atoms, if they were of some element. */
  private record Fit(boolean crushed, double tightest, double loosest) {
    boolean isGood() {
      return !crushed && loosest <= BONDED;
    }

    double misfit() {
      return Math.abs(Math.log(tightest));
    }
  }

  private final Crystal crystal;
  private final List<Neighbours.Pair> pairs;

  /** The letters of each atom's open label, or nothing. */
  private final List<String> letters = new ArrayList<>();

  private final Map<String, Line> labels = new LinkedHashMap<>();

  private final boolean properLabels;

  private CifLabels(Expansion expansion, List<Line> all) {
    properLabels =
        all.stream()
            .map(label -> Fields.letters(label.text()))
            .anyMatch(l -> isProper(l) && Element.find(l).isPresent());
    crystal = expansion.crystal();
    pairs = Bonds.pairs(crystal);
    for (CifSites.Site site : expansion.origins()) {
      letters.add(site.openLabel().map(label -> Fields.letters(label.text())).orElse(""));
      site.openLabel().ifPresent(label -> labels.putIfAbsent(letters.getLast(), label));
    }
  }

  /** Whether the letters of a label may stand for the element of the first one alone. */
  static boolean isOpen(String letters) {
    int whole = Elements.numberOf(letters);
    return letters.length() == 2
        && Element.find(letters.substring(0, 1)).isPresent()
        && (whole <= Element.all().size() || whole >= FERMIUM || !isProper(letters));
  }

  /** The element that an open label stands for until it is decided. */
  static Element provisional(String letters) {
    return Element.find(letters).orElseGet(() -> initial(letters));
  }

  /** The crystal with each open label decided, or a refusal. */
  static Crystal decide(Expansion expansion, CifBlock block, Source source) {
    return expansion.origins().stream().allMatch(site -> site.openLabel().isEmpty())
        ? expansion.crystal()
        : new CifLabels(expansion, block.column("_atom_site_label")).decided(source);
  }

  private Crystal decided(Source source) {
    // While one label is tried, each doubtful neighbour counts as its smaller atom.
    Map<String, Element> small = new HashMap<>();
    labels.keySet().forEach(l -> small.put(l, isProper(l) ? provisional(l) : initial(l)));
    Map<String, Element> chosen = new HashMap<>();
    labels.keySet().forEach(l -> chosen.put(l, isShort(l, small) ? initial(l) : provisional(l)));
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : crystal.atoms()) {
      atoms.add(new Atom(element(atoms.size(), chosen), atom.position()));
    }
    boolean hydrogen = atoms.stream().anyMatch(atom -> atom.element().number() == 1);
    labels.forEach((l, label) -> report(label, chosen, hydrogen, source));
    return new Crystal(crystal.lattice(), atoms);
  }

  private boolean isShort(String label, Map<String, Element> others) {
    if (Element.find(label).isEmpty()) {
      return true;
    }
    Fit whole = fit(label, provisional(label), others);
    if (isProper(label)) {
      return whole.tightest() < IMPOSSIBLE && fit(label, initial(label), others).isGood();
    }
    // SN1 beside N1 may name the sulfur that is bound to it.
    String second = label.substring(1);
    return whole.crushed()
        || (crystal.atoms().stream().anyMatch(a -> a.element().symbol().equalsIgnoreCase(second))
            && fit(label, initial(label), others).misfit() + CLEARLY < whole.misfit());
  }

  private void report(Line label, Map<String, Element> chosen, boolean hydrogen, Source source) {
    String start = Fields.letters(label.text());
    Element element = Objects.requireNonNull(chosen.get(start));
    boolean isShort = element.equals(initial(start));
    if (!isShort && isProper(start)) {
      return;
    }
    boolean fits = fit(start, initial(start), chosen).isGood();
    // Mineralogists write OH and OW for a group whose hydrogen has no position.
    if (isShort && (!fits || (!hydrogen && start.matches("(?i)[NO][HW]")))) {
      if (Element.find(start).isEmpty()) {
        Fields.element(label);
      }
      throw undecided(label, start, "The bond lengths fit neither.");
    }
    // A file that writes Mg1 would not write cobalt as CO1.
    if (!isShort && fits && properLabels) {
      throw undecided(label, start, "The bond lengths fit both.");
    }
    source.warn(
        label,
        String.format(
            "Labels such as %s were read as %s, %s. Add a column _atom_site_type_symbol to be sure.",
            label.quoted(),
            element,
            isShort ? "which fits their bond lengths" : "not as " + initial(start)));
  }

  private static InputException undecided(Line label, String start, String why) {
    return label.error(
        "The label %s can be %s or %s. %s Add a column _atom_site_type_symbol.",
        label.quoted(), provisional(start), initial(start), why);
  }

  private Fit fit(String label, Element element, Map<String, Element> others) {
    Map<Integer, Double> ratios = new HashMap<>();
    boolean crushed = false;
    for (Neighbours.Pair pair : pairs) {
      if (letters.get(pair.first()).equals(label)) {
        Element partner =
            letters.get(pair.second()).equals(label) ? element : element(pair.second(), others);
        ratios.merge(pair.first(), Bonds.ratio(pair.distance(), element, partner), Math::min);
        crushed |= Bonds.isCrushed(pair.distance(), element, partner);
      }
    }
    return ratios.isEmpty()
        ? new Fit(false, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
        : new Fit(crushed, Collections.min(ratios.values()), Collections.max(ratios.values()));
  }

  private Element element(int atom, Map<String, Element> chosen) {
    return chosen.getOrDefault(letters.get(atom), crystal.atoms().get(atom).element());
  }

  private static Element initial(String letters) {
    return Elements.named(letters.substring(0, 1));
  }

  /** Whether two letters have the case of a symbol. */
  static boolean isProper(String letters) {
    return letters.matches("[A-Z][a-z]");
  }
}
