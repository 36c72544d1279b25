package org.mfbsdft.internal.io.structure.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.math.Vec3;

/** Restores the thirds, sixths, twelfths and 24ths that a file writes with few decimals. */
public final class RoundedCoordinates {
  private RoundedCoordinates() {}

  /** The crystal with 1/3 for 0.333 and the like, if that gives it more symmetry. */
  public static Crystal restore(Crystal crystal, Source source) {
    List<Atom> atoms = new ArrayList<>();
    double largestMove = 0;
    for (Atom atom : crystal.atoms()) {
      Vec3 exact = exact(atom.position());
      largestMove =
          Math.max(largestMove, crystal.lattice().cartesian(exact.minus(atom.position())).norm());
      atoms.add(atom.at(exact));
    }
    Crystal restored = new Crystal(crystal.lattice(), atoms);
    // A smaller move is within the tolerance of the search for symmetry.
    if (largestMove < Symmetry.TOLERANCE / 8
        || Symmetry.find(restored).order() <= Symmetry.find(crystal).order()) {
      return crystal;
    }
    source.warn(
        source.whole(),
        String.format(
            Locale.ROOT,
            "Rounded coordinates were taken as exact fractions, such as 1/3 for 0.333. That moved atoms by up to %.4f Å and raised the symmetry.",
            largestMove * Units.BOHR_ANGSTROM));
    return restored;
  }

  public static Vec3 exact(Vec3 v) {
    return new Vec3(exact(v.x()), exact(v.y()), exact(v.z()));
  }

  /** The fraction of which this is the first three to six decimals, rounded or cut off. */
  private static double exact(double coordinate) {
    double fraction = Math.rint(24 * coordinate) / 24;
    boolean recurring = Math.rint(24 * coordinate) % 3 != 0;
    for (double scale = 1e3; recurring && scale <= 1e6; scale *= 10) {
      if (Math.abs(coordinate * scale - Math.rint(coordinate * scale)) < 1e-6
          && Math.abs(coordinate - fraction) * scale < 0.7) {
        return fraction;
      }
    }
    return coordinate;
  }
}
