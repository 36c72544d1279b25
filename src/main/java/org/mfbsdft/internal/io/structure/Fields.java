package org.mfbsdft.internal.io.structure;

import java.util.List;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The things that all formats spell alike: elements, occupancies and cells in ångströms. */
final class Fields {
  static final String SEVERAL =
      "A second structure starts here. Save the one that you want in a file of its own.";

  private Fields() {}

  /** An atomic number, or a symbol with any tail, as in "Si4+", "Fe1" or "Zn_pv". */
  static Element element(Line word) {
    if (word.text().matches("\\d{1,9}")) {
      return word.located(() -> Elements.numbered(Integer.parseInt(word.text())));
    }
    if (word.text().matches("(?i)H\\d?\\.\\d+.*")) {
      throw word.error(
          word.quoted() + " is a pseudo-hydrogen with a fractional charge. Use real elements.");
    }
    String letters = letters(word.text());
    return word.located(() -> Elements.named(letters.isEmpty() ? word.text() : letters));
  }

  /** The letters at the start of a label. Deuterium counts as hydrogen. */
  static String letters(String label) {
    int end = 0;
    while (end < label.length() && Character.isLetter(label.charAt(end))) {
      end++;
    }
    String letters = label.substring(0, end);
    return letters.equalsIgnoreCase("D") ? "H" : letters;
  }

  static void requireFull(Line occupancy) {
    if (Math.abs(occupancy.toNumber() - 1) > 1.001e-3) {
      throw occupancy.error(
          "A site has the partial occupancy "
              + occupancy.quoted()
              + ". Build an ordered cell, in which each site holds one whole atom.");
    }
  }

  /** The checked lattice with these vectors in Å. */
  static Lattice lattice(Mat3 angstroms, Line place) {
    return place.located(
        () -> {
          Lattice lattice = new Lattice(angstroms.times(1 / Units.BOHR_ANGSTROM));
          CrystalChecks.checkLattice(lattice);
          return lattice;
        });
  }

  /** The fractional position of a Cartesian one in Å. */
  static Vec3 fractional(Lattice lattice, Vec3 angstroms) {
    return lattice.fractional(angstroms.times(1 / Units.BOHR_ANGSTROM));
  }

  /** The checked crystal, whose atoms come from these lines. */
  static Crystal crystal(Lattice lattice, List<Atom> atoms, List<Line> lines) {
    Crystal crystal = new Crystal(lattice, atoms);
    CrystalChecks.checkAtoms(crystal, atom -> lines.get(atom).place());
    return crystal;
  }
}
