package org.mfbsdft.internal.io.structure;

import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Neighbours;

/** Measures of a crystal's bonds, to tell a sensible reading of a file from a senseless one. */
final class Bonds {
  /** Covalent radii from H to Bi in pm: B. Cordero et al., Dalton Trans. 2008, 2832, as in ASE. */
  private static final int[] RADII = {
    31, 28, 128, 96, 84, 76, 71, 66, 57, 58, 166, 141, 121, 111, 107, 105, 102, 106, 203, 176, 170,
    160, 153, 139, 139, 132, 126, 124, 132, 122, 122, 120, 119, 120, 120, 116, 220, 195, 190, 175,
    164, 154, 147, 146, 142, 139, 145, 144, 142, 139, 139, 138, 139, 140, 244, 215, 207, 204, 203,
    201, 199, 198, 198, 196, 194, 192, 192, 189, 190, 187, 187, 175, 170, 162, 151, 144, 141, 136,
    136, 132, 145, 146, 148
  };

  private Bonds() {}

  /** The least ratio of a bond's length to the sum of the covalent radii. Real ones are near 1. */
  static double tightest(Crystal crystal) {
    double least = Double.POSITIVE_INFINITY;
    for (Neighbours.Pair pair : Neighbours.within(crystal, reach(crystal))) {
      int radii =
          RADII[number(crystal, pair.first()) - 1] + RADII[number(crystal, pair.second()) - 1];
      least = Math.min(least, 100 * Units.BOHR_ANGSTROM * pair.distance() / radii);
    }
    return least;
  }

  /** Whether two crystals have the same bonds, as they do if only their origins differ. */
  static boolean alike(Crystal one, Crystal other) {
    return one.atoms().size() == other.atoms().size()
        && Math.abs(signature(one) / signature(other) - 1) < 1e-8;
  }

  private static double signature(Crystal crystal) {
    double reach = reach(crystal);
    double sum = 0;
    for (Neighbours.Pair pair : Neighbours.within(crystal, reach)) {
      sum +=
          number(crystal, pair.first())
              * number(crystal, pair.second())
              * Math.pow(reach - pair.distance(), 2);
    }
    return sum;
  }

  private static double reach(Crystal crystal) {
    return 3 * Neighbours.shortest(crystal).distance();
  }

  private static int number(Crystal crystal, int atom) {
    return crystal.atoms().get(atom).element().number();
  }
}
