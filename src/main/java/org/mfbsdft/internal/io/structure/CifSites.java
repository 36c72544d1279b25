package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Vec3;

/** Reads the atom sites of a CIF. */
final class CifSites {
  /** A site, and the number of atoms that the file says it stands for, or 0. */
  record Site(Atom atom, double multiplicity, Line line) {}

  private CifSites() {}

  static List<Site> read(CifBlock block, Lattice lattice, List<Composition> formula) {
    boolean fractional = block.hasAny("_atom_site_fract_");
    if (!fractional
        && (block.hasAny("_atom_sites_cartn_tran") || block.hasAny("_atom_sites_fract_tran"))) {
      throw block
          .start()
          .error("The Cartesian coordinates have axes of their own. Save fractional ones.");
    }
    String prefix = fractional ? "_atom_site_fract_" : "_atom_site_cartn_";
    List<Line> x = block.column(prefix + "x");
    List<Line> y = block.column(prefix + "y");
    List<Line> z = block.column(prefix + "z");
    List<Line> symbols = block.column("_atom_site_type_symbol");
    List<Line> labels = block.column("_atom_site_label");
    List<Line> multiplicities =
        block.column("_atom_site_symmetry_multiplicity", "_atom_site_site_symmetry_multiplicity");
    if (x.isEmpty() || y.size() != x.size() || z.size() != x.size()) {
      throw block.start().error("Each atom needs " + prefix + "x, y and z, in one loop.");
    }
    x.getLast().with(Integer.toString(x.size())).toAtomCount();
    block.column("_atom_site_occupancy").stream()
        .filter(CifBlock::isGiven)
        .forEach(Fields::requireFull);
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < x.size(); i++) {
      Vec3 at = new Vec3(x.get(i).toNumber(), y.get(i).toNumber(), z.get(i).toNumber());
      Element element;
      if (symbols.size() == x.size() && CifBlock.isGiven(symbols.get(i))) {
        element = Fields.element(symbols.get(i));
      } else if (labels.size() == x.size() && !labels.get(i).isNumber()) {
        element = fromLabel(labels.get(i), formula);
      } else {
        throw x.get(i).error("The atom has no element. Add a column _atom_site_type_symbol.");
      }
      boolean counted = multiplicities.size() == x.size() && multiplicities.get(i).isNumber();
      Atom atom = new Atom(element, fractional ? at : Fields.fractional(lattice, at));
      sites.add(new Site(atom, counted ? multiplicities.get(i).toNumber() : 0, x.get(i)));
    }
    checkPlaced(block, sites);
    return sites;
  }

  /** The formula tells whether "Ow1" or "HO2" starts with a symbol of one letter or of two. */
  private static Element fromLabel(Line label, List<Composition> formula) {
    String letters = Fields.letters(label.text());
    for (int length = Math.min(2, letters.length()); length > 0; length--) {
      int number = Elements.numberOf(letters.substring(0, length));
      if (formula.stream().anyMatch(reading -> reading.amounts().containsKey(number))) {
        return label.located(() -> Elements.numbered(number));
      }
    }
    return Fields.element(label);
  }

  /** Refuses atoms that the file mentions but does not place. */
  private static void checkPlaced(CifBlock block, List<Site> sites) {
    boolean hydrogen = sites.stream().anyMatch(site -> site.atom().element().number() == 1);
    for (Line attached : block.column("_atom_site_attached_hydrogens")) {
      if (!hydrogen && attached.isNumber() && attached.toNumber() > 0) {
        throw attached.error(
            "The hydrogen atoms attached to this site have no positions. Add them as sites.");
      }
    }
    for (Line flag : block.column("_atom_site_calc_flag")) {
      if (flag.lower().equals("dum")) {
        throw flag.error(
            "This site is a dummy, without a real position. Give it one, or remove it.");
      }
    }
  }
}
