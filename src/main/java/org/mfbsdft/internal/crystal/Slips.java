package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;

/**
 * Finds the slip behind an implausible crystal: a wrong unit, the wrong kind of coordinates, or a
 * label read as the wrong element. A slip is named if undoing it gives a plausible crystal.
 */
public final class Slips {
  private static final double BOHR = Units.BOHR_ANGSTROM;

  /** Lengths in nm raise a {@link Bonds#filling} 1000-fold, and Å taken for bohr 6.7-fold. */
  private static final double FILLING_IN_NM = 30;

  private static final double FILLING_IN_BOHR = 2;

  /** Coordinates are suspect if the other kind lengthens the tightest bond by this factor. */
  private static final double RELIEF = 1.15;

  /** An atom whose tightest bond has a larger ratio is bound to nothing. */
  private static final double LONE = 1.6;

  private static final String IN_BOHR =
      "The lengths may be in Å where the format wants bohr, or have been converted twice: if so,"
          + " multiply them by 1.889726.";

  /** The same numbers as another kind of coordinates, and the sentence that says so. */
  private record Rereading(Crystal crystal, String advice) {}

  private Slips() {}

  /** A warning for a checked crystal, in the cell and the coordinates that the user gave. */
  public static Optional<String> warning(Crystal crystal) {
    BondSurvey bonds = BondSurvey.of(crystal);
    for (Rereading other : rereadings(crystal)) {
      BondSurvey theirs = BondSurvey.of(other.crystal());
      if (!theirs.isPlausible()) {
        continue;
      }
      if (Symmetry.find(other.crystal()).order() > Symmetry.find(crystal).order()) {
        return Optional.of(other.advice() + " Read so, they give a higher symmetry.");
      }
      if (bonds.crushed().isPresent()
          || (bonds.least() < 0.9 && theirs.least() > RELIEF * bonds.least())) {
        return Optional.of(other.advice() + " Read so, they give more usual bond lengths.");
      }
    }
    if (bonds.isStretched()) {
      return Optional.of(stretched(bonds));
    }
    return bonds.crushed().map(pair -> crushed(crystal, pair));
  }

  /** What may have put atoms on top of each other: a sentence after a space, or nothing. */
  static String behindOverlap(Crystal crystal) {
    double filling = Bonds.filling(crystal);
    if (filling > FILLING_IN_NM) {
      return " The cell is far too small for its atoms. The lengths may be in nm: if so, multiply"
          + " them by 10.";
    }
    return rereadings(crystal).stream()
        .filter(other -> BondSurvey.of(other.crystal()).isPlausible())
        .map(other -> " " + other.advice())
        .findFirst()
        .orElse(filling > FILLING_IN_BOHR ? " " + IN_BOHR : "");
  }

  private static List<Rereading> rereadings(Crystal crystal) {
    Lattice lattice = crystal.lattice();
    List<Rereading> all = new ArrayList<>();
    for (double unit : new double[] {1 / BOHR, 1}) {
      String name = unit == 1 ? "bohr" : "Å";
      if (crystal.atoms().stream().anyMatch(atom -> isBeyondOne(atom.position()))) {
        all.add(
            new Rereading(
                moved(crystal, at -> lattice.fractional(at.times(unit))),
                "Some fractional coordinates are beyond 1: they may be Cartesian ones in "
                    + name
                    + "."));
      }
      UnaryOperator<Vec3> written = at -> lattice.cartesian(at).times(1 / unit);
      if (crystal.atoms().size() > 1
          && crystal.atoms().stream().noneMatch(a -> isBeyondOne(written.apply(a.position())))) {
        all.add(
            new Rereading(
                moved(crystal, written),
                "No Cartesian coordinate is beyond 1 " + name + ": they may be fractional ones."));
      }
    }
    all.removeIf(other -> CrystalChecks.overlap(other.crystal()).isPresent());
    return all;
  }

  private static boolean isBeyondOne(Vec3 v) {
    return Math.max(Math.abs(v.x()), Math.max(Math.abs(v.y()), Math.abs(v.z()))) > 1.001;
  }

  private static Crystal moved(Crystal crystal, UnaryOperator<Vec3> move) {
    return new Crystal(
        crystal.lattice(),
        crystal.atoms().stream().map(a -> a.at(move.apply(a.position()))).toList());
  }

  private static String stretched(BondSurvey bonds) {
    String advice = "Unless lone atoms are meant, check the unit of length and the scale.";
    if (bonds.mean() * BOHR < BondSurvey.LONGEST_MEAN) {
      advice = "The lengths may be in bohr where Å are wanted: if so, multiply them by 0.529177.";
    } else if (Math.abs(Math.log(bonds.mean() / 100)) < Math.log(BondSurvey.LONGEST_MEAN)) {
      advice = "The lengths may be in pm: if so, divide them by 100.";
    }
    return String.format(
        Locale.ROOT,
        "The shortest distances between atoms are %.2f times the usual length of their bonds. %s",
        bonds.mean(),
        advice);
  }

  private static String crushed(Crystal crystal, Neighbours.Pair pair) {
    Element one = crystal.atoms().get(pair.first()).element();
    Element other = crystal.atoms().get(pair.second()).element();
    BondSurvey widened =
        BondSurvey.of(
            new Crystal(new Lattice(crystal.lattice().vectors().times(1 / BOHR)), crystal.atoms()));
    String advice =
        widened.isPlausible() && widened.most() < LONE
            ? IN_BOHR
            : mislabelled(one, other, pair.distance())
                .or(() -> mislabelled(other, one, pair.distance()))
                .orElse(
                    "Unless the solid is under high pressure, check the elements, the unit of"
                        + " length, and whether the coordinates are fractional or Cartesian.");
    return String.format(
        Locale.ROOT,
        "Atom %d (%s) and %s are %.2f Å apart, only %.2f of the usual length of their bond. %s",
        pair.first() + 1,
        one,
        pair.first() == pair.second()
            ? "its own image"
            : "atom " + (pair.second() + 1) + " (" + other + ")",
        pair.distance() * BOHR,
        Bonds.ratio(crystal, pair),
        advice);
  }

  /** A label such as HO1 or CA may stand for the element of its first letter. */
  private static Optional<String> mislabelled(Element element, Element partner, double distance) {
    return Element.find(element.symbol().substring(0, 1))
        .filter(meant -> fits(distance, meant, partner.equals(element) ? meant : partner))
        .map(
            meant ->
                String.format(
                    "A label such as %s may have been read as the wrong element: %s would fit. If"
                        + " that is meant, write its symbol alone.",
                    element.symbol().toUpperCase(Locale.ROOT), meant));
  }

  private static boolean fits(double distance, Element one, Element other) {
    return !Bonds.isCrushed(distance, one, other) && Bonds.ratio(distance, one, other) < RELIEF;
  }
}
