package org.mfbsdft.internal.io.structure.source;

import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The things that all formats spell alike: elements, flags, charges and cells in ångströms. */
public final class Fields {
  private Fields() {}

  /** An atomic number, or a symbol with any tail, as in "Si4+", "Fe1" or "Zn_pv". */
  public static Element element(Line word) {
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
  public static String letters(String label) {
    int end = 0;
    while (end < label.length() && Character.isLetter(label.charAt(end))) {
      end++;
    }
    String letters = label.substring(0, end);
    return letters.equalsIgnoreCase("D") ? "H" : letters;
  }

  public static void requireFull(Line occupancy) {
    if (Math.abs(occupancy.toNumber() - 1) > 1.001e-3) {
      throw occupancy.error(
          "A site has the partial occupancy "
              + occupancy.quoted()
              + ". Build an ordered cell, in which each site holds one whole atom.");
    }
  }

  /** How far the sum of some atoms' charges may be off, if those with decimals have only two. */
  public static double roundingOf(List<Double> charges) {
    return Math.min(0.5, 0.005 * charges.stream().filter(q -> q != Math.rint(q)).count());
  }

  /** A logical value, such as .true., F or 0. */
  public static boolean flag(Line word) {
    if (!word.lower().matches("\\.?[tf].*|[01]")) {
      throw word.error(word.quoted() + " should be true or false. Correct it.");
    }
    return word.lower().matches("\\.?t.*|1");
  }

  /** The freedom along those rows of a matrix whose flag is true. The first three words count. */
  public static Freedom freedom(Mat3 axes, List<Line> flags, Line place) {
    if (flags.size() < 3) {
      throw place.error("The atom needs three flags, one for each direction. Add them.");
    }
    return Freedom.along(
        IntStream.range(0, 3).filter(i -> flag(flags.get(i))).mapToObj(axes::row).toList());
  }

  /** The checked lattice with these vectors in Å. */
  public static Lattice lattice(Mat3 angstroms, Line place) {
    return place.located(
        () -> {
          Lattice lattice = new Lattice(angstroms.times(1 / Units.BOHR_ANGSTROM));
          CrystalChecks.checkLattice(lattice);
          return lattice;
        });
  }

  /**
   * The vectors with these lengths and these angles α, β, γ in degrees, with a along x and b in the
   * xy plane. Angles that no cell can have give a flat one.
   */
  public static Mat3 axes(Vec3 lengths, Vec3 degrees) {
    double cosAlpha = cosine(degrees.x());
    double cosBeta = cosine(degrees.y());
    double cosGamma = cosine(degrees.z());
    double sinGamma = Math.sqrt(1 - cosGamma * cosGamma);
    double y = (cosAlpha - cosBeta * cosGamma) / sinGamma;
    double z = Math.sqrt(Math.max(0, 1 - cosBeta * cosBeta - y * y));
    return new Mat3(
        new Vec3(lengths.x(), 0, 0),
        new Vec3(cosGamma, sinGamma, 0).times(lengths.y()),
        new Vec3(cosBeta, y, z).times(lengths.z()));
  }

  /** Exactly 0 for a right angle. */
  private static double cosine(double degrees) {
    return Math.sin(Math.toRadians(90 - degrees));
  }

  /** The fractional position of a Cartesian one in Å. */
  public static Vec3 fractional(Lattice lattice, Vec3 angstroms) {
    return lattice.fractional(angstroms.times(1 / Units.BOHR_ANGSTROM));
  }

  /** The checked crystal, whose atoms come from these lines. */
  public static Crystal crystal(Lattice lattice, List<Atom> atoms, List<Line> lines) {
    Crystal crystal = new Crystal(lattice, atoms);
    CrystalChecks.checkAtoms(crystal, atom -> lines.get(atom).place());
    return crystal;
  }
}
