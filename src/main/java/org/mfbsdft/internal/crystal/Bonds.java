package org.mfbsdft.internal.crystal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;

/** Measures of a crystal's bonds, to tell a sensible reading of an input from a senseless one. */
public final class Bonds {
  /** Covalent radii from H to Bi in pm: B. Cordero et al., Dalton Trans. 2008, 2832, as in ASE. */
  private static final int[] RADII = {
    31, 28, 128, 96, 84, 76, 71, 66, 57, 58, 166, 141, 121, 111, 107, 105, 102, 106, 203, 176, 170,
    160, 153, 139, 139, 132, 126, 124, 132, 122, 122, 120, 119, 120, 120, 116, 220, 195, 190, 175,
    164, 154, 147, 146, 142, 139, 145, 144, 142, 139, 139, 138, 139, 140, 244, 215, 207, 204, 203,
    201, 199, 198, 198, 196, 194, 192, 192, 189, 190, 187, 187, 175, 170, 162, 151, 144, 141, 136,
    136, 132, 145, 146, 148
  };

  /** Van der Waals radii of the noble gases in pm, by atomic number, as in ASE. */
  private static final Map<Integer, Integer> NOBLE =
      Map.of(2, 140, 10, 154, 18, 188, 36, 202, 54, 216);

  /** The noble gases from here on form covalent bonds with other elements. */
  private static final int KRYPTON = 36;

  /** Just below the triple bond of N₂, which has 0.77 of the usual length. */
  private static final double LEAST_RATIO = 0.74;

  /** The alkali and alkaline-earth metals, whose ions are far smaller than their atoms. */
  private static final Set<Integer> SHRINKING = Set.of(3, 4, 11, 12, 19, 20, 37, 38, 55, 56);

  /** For two of those, and for the multiple bonds of early transition metals: V=O has 0.72. */
  private static final double LEAST_METAL_RATIO = 0.64;

  /** The electrons of H and He reach further than their short bonds suggest, in pm. */
  private static final int LEAST_EXTENT = 50;

  private Bonds() {}

  /** How far an atom reaches: its covalent radius, in Bohr. */
  public static double extent(Element element) {
    return Math.max(LEAST_EXTENT, RADII[element.number() - 1]) / (100 * Units.BOHR_ANGSTROM);
  }

  /** A distance in Bohr over the usual length of a bond between two elements. */
  public static double ratio(double distance, Element one, Element other) {
    return 100 * Units.BOHR_ANGSTROM * distance / (radius(one, other) + radius(other, one));
  }

  /** Whether two such atoms are closer than in any solid at ordinary pressure. */
  public static boolean isCrushed(double distance, Element one, Element other) {
    boolean multiple = bondsMultiply(one.number()) || bondsMultiply(other.number());
    boolean cations = SHRINKING.contains(one.number()) && SHRINKING.contains(other.number());
    return ratio(distance, one, other) < (multiple || cations ? LEAST_METAL_RATIO : LEAST_RATIO);
  }

  /** The pairs that can be bonds: those within three times the shortest distance. */
  public static List<Neighbours.Pair> pairs(Crystal crystal) {
    return Neighbours.within(crystal, longest(crystal));
  }

  /** The least {@link #ratio} of any pair. In real crystals it is near 1. */
  public static double tightest(Crystal crystal) {
    return pairs(crystal).stream().mapToDouble(pair -> ratio(crystal, pair)).min().orElseThrow();
  }

  /** Whether two crystals have the same bonds, as they do if only their origins differ. */
  public static boolean alike(Crystal one, Crystal other) {
    return one.atoms().size() == other.atoms().size()
        && Math.abs(signature(one) / signature(other) - 1) < 1e-8;
  }

  static double ratio(Crystal crystal, Neighbours.Pair pair) {
    return ratio(pair.distance(), element(crystal, pair.first()), element(crystal, pair.second()));
  }

  /** The volume of the atoms' covalent spheres over that of the cell. Real crystals are below 2. */
  static double filling(Crystal crystal) {
    double volume = 0;
    for (Atom atom : crystal.atoms()) {
      double radius = RADII[atom.element().number() - 1] / (100 * Units.BOHR_ANGSTROM);
      volume += 4 * Math.PI / 3 * Math.pow(radius, 3);
    }
    return volume / crystal.lattice().volume();
  }

  private static int radius(Element element, Element partner) {
    int number = element.number();
    boolean unbound = number < KRYPTON || NOBLE.containsKey(partner.number());
    return unbound ? NOBLE.getOrDefault(number, RADII[number - 1]) : RADII[number - 1];
  }

  /** Ti to Fe, Zr to Ru, and La to Os. */
  private static boolean bondsMultiply(int number) {
    return (number >= 22 && number <= 26)
        || (number >= 40 && number <= 44)
        || (number >= 57 && number <= 76);
  }

  private static double signature(Crystal crystal) {
    double longest = longest(crystal);
    double sum = 0;
    for (Neighbours.Pair pair : Neighbours.within(crystal, longest)) {
      sum +=
          element(crystal, pair.first()).number()
              * element(crystal, pair.second()).number()
              * Math.pow(longest - pair.distance(), 2);
    }
    return sum;
  }

  private static double longest(Crystal crystal) {
    return 3 * Neighbours.shortest(crystal).distance();
  }

  private static Element element(Crystal crystal, int atom) {
    return crystal.atoms().get(atom).element();
  }
}
