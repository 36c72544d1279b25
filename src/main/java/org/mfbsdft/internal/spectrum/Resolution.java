package org.mfbsdft.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.lapw.bands.AtomShares;
import org.mfbsdft.internal.math.Harmonics;

/**
 * What the DOS and the bands are projected on. Each has the columns of the elements, and then its
 * own.
 */
public enum Resolution {
  ELEMENT,
  ATOM,
  ORBITAL;

  /**
   * The bands have these columns only up to this product of them and the atoms, since both make
   * bands.csv grow.
   */
  private static final int MOST = 20_000;

  /** The one that the bands of so many atoms have. */
  public Resolution ofBands(int atoms) {
    return (long) atoms * atoms * perAtom().size() <= MOST ? this : ELEMENT;
  }

  /** Such as "Ni_d", "Ni1_d" or "Ni1_dxy". */
  List<String> names(List<Element> elements, List<Atom> atoms) {
    List<String> names = new ArrayList<>();
    elements.forEach(
        element -> ATOM.perAtom().forEach(letter -> names.add(element + "_" + letter)));
    for (int a = 0; a < atoms.size(); a++) {
      for (String orbital : perAtom()) {
        names.add("" + atoms.get(a).element() + (a + 1) + "_" + orbital);
      }
    }
    return names;
  }

  /** Those columns of one state, from its {@link AtomShares}. */
  double[] columns(double[] shares, List<Element> elements, List<Atom> atoms) {
    int letters = Shell.LETTERS.length();
    double[] columns = new double[letters * elements.size() + perAtom().size() * atoms.size()];
    for (int i = 0; i < shares.length; i++) {
      int atom = i / AtomShares.ORBITALS.size();
      int l = Harmonics.degree(i % AtomShares.ORBITALS.size());
      columns[letters * elements.indexOf(atoms.get(atom).element()) + l] += shares[i];
      columns[letters * elements.size() + (this == ORBITAL ? i : letters * atom + l)] += shares[i];
    }
    return columns;
  }

  private List<String> perAtom() {
    return switch (this) {
      case ELEMENT -> List.of();
      case ATOM -> Shell.LETTERS.chars().mapToObj(Character::toString).toList();
      case ORBITAL -> AtomShares.ORBITALS;
    };
  }
}
