package org.mfbsdft.internal.report.figures;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Bonds;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.crystal.Neighbours.Pair;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Model;
import org.mfbsdft.internal.report.plot.Model.Ball;
import org.mfbsdft.internal.report.plot.Model.Stick;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.results.RunResult;

/** The cell that was computed, with its atoms and bonds. Lengths are in Bohr. */
public final class CellPicture {
  private record Image(int atom, Vec3 at) {}

  /** An atom's bonds are at most so many times as long as its shortest. */
  private static final double SLACK = 1.15;

  private static final double LONGEST_BOND = 3.3 / BOHR_ANGSTROM;

  /** A cell of at most so many atoms is shown with their bonded neighbours outside. */
  private static final int SMALL = 12;

  /** An atom that is this near to a face, in fractions, is shown on the opposite one too. */
  private static final double ON_FACE = 1e-3;

  private static final int PIECES = 8;
  private static final Vec3 CENTRE = new Vec3(0.5, 0.5, 0.5);

  private final Crystal crystal;
  private final List<Image> images = new ArrayList<>();
  private final List<Ball> balls = new ArrayList<>();
  private final List<Stick> sticks = new ArrayList<>();
  private final Map<String, Ink> inks = new LinkedHashMap<>();

  private CellPicture(Crystal crystal) {
    this.crystal = crystal;
    List<List<Pair>> bonds = bonds(crystal);
    List<Image> own = new ArrayList<>();
    for (int atom = 0; atom < crystal.atoms().size(); atom++) {
      own.add(addImages(atom));
    }
    for (int atom = 0; own.size() <= SMALL && atom < own.size(); atom++) {
      for (Pair bond : bonds.get(atom)) {
        Image end = new Image(bond.second(), own.get(atom).at().plus(bond.bond()));
        if (!isShown(end)) {
          images.add(end);
        }
      }
    }
    images.forEach(image -> draw(image, bonds.get(image.atom())));
    outline();
  }

  public static Model of(RunResult result) {
    CellPicture cell = new CellPicture(result.setup().structure().crystal());
    Mat3 faces = cell.crystal.lattice().reciprocal().vectors();
    Viewpoint view =
        Viewpoint.clearest(
            shifts(0, 1).stream().map(cell::cartesian).toList(),
            List.of(faces.a(), faces.b(), faces.c()));
    String title = "Cell of " + result.setup().formula();
    return new Model(title, cell.inks, cell.balls, cell.sticks, view.turn(), view.tilt());
  }

  /** All vectors of whole numbers between two, both included. */
  static List<Vec3> shifts(int least, int most) {
    List<Vec3> shifts = new ArrayList<>();
    for (int x = least; x <= most; x++) {
      for (int y = least; y <= most; y++) {
        for (int z = least; z <= most; z++) {
          shifts.add(new Vec3(x, y, z));
        }
      }
    }
    return shifts;
  }

  /**
   * For each atom. A bond is short for one of its atoms at least. Those to its own images would
   * hide the edges.
   */
  private static List<List<Pair>> bonds(Crystal crystal) {
    double reach = Math.max(LONGEST_BOND, SLACK * Neighbours.shortest(crystal).distance());
    List<Pair> pairs = Neighbours.within(crystal, reach);
    double[] shortest = new double[crystal.atoms().size()];
    Arrays.fill(shortest, reach);
    pairs.forEach(p -> shortest[p.first()] = Math.min(shortest[p.first()], p.distance()));
    List<List<Pair>> bonds = new ArrayList<>();
    crystal.atoms().forEach(_ -> bonds.add(new ArrayList<>()));
    for (Pair pair : pairs) {
      if (pair.first() != pair.second()
          && pair.distance() < SLACK * Math.max(shortest[pair.first()], shortest[pair.second()])) {
        bonds.get(pair.first()).add(pair);
      }
    }
    return bonds;
  }

  /** Adds an atom's images in the cell and on its faces, and returns the first. */
  private Image addImages(int atom) {
    double[] place = crystal.atoms().get(atom).position().toArray();
    Arrays.setAll(place, i -> place[i] - Math.floor(place[i] + ON_FACE));
    int first = images.size();
    for (Vec3 shift : shifts(0, 1)) {
      Vec3 at = Vec3.fromArray(place).plus(shift);
      if (Math.max(at.x(), Math.max(at.y(), at.z())) < 1 + ON_FACE) {
        images.add(new Image(atom, cartesian(at)));
      }
    }
    return images.get(first);
  }

  private boolean isShown(Image wanted) {
    return images.stream()
        .anyMatch(own -> own.atom() == wanted.atom() && own.at().minus(wanted.at()).norm() < 0.1);
  }

  /** The ball, and its half of each bond. */
  private void draw(Image image, List<Pair> bonds) {
    Element element = crystal.atoms().get(image.atom()).element();
    inks.putIfAbsent(element.symbol(), Ink.cycle(inks.size()));
    double covalent = 0.5 / Bonds.ratio(1, element, element);
    double radius = 0.25 + 0.14 * covalent;
    balls.add(new Ball(image.at(), radius, inks.getOrDefault(element.symbol(), Ink.GREY), ""));
    for (Pair bond : bonds) {
      if (isShown(new Image(bond.second(), image.at().plus(bond.bond())))) {
        sticks.add(
            new Stick(
                image.at().plus(bond.bond().times(radius / bond.distance())),
                image.at().plus(bond.bond().times(0.5)),
                new Pen(Ink.PALE, 3)));
      }
    }
  }

  /** The twelve edges, and the names of the three that leave the origin. */
  private void outline() {
    List<Vec3> axes = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
    for (int axis = 0; axis < 3; axis++) {
      Vec3 step = axes.get(axis);
      for (Vec3 corner : shifts(0, 1)) {
        if (corner.get(axis) == 0) {
          addEdge(corner, step);
        }
      }
      Vec3 middle = cartesian(step.times(0.5));
      Vec3 aside = middle.times(1.06 + 0.3 / middle.norm());
      balls.add(new Ball(aside, 0, Ink.BLACK, "abc".substring(axis, axis + 1)));
    }
  }

  /** In pieces, each of which lies in front of a ball or behind it. */
  private void addEdge(Vec3 corner, Vec3 step) {
    for (int piece = 0; piece < PIECES; piece++) {
      Vec3 from = corner.plus(step.times((double) piece / PIECES));
      Vec3 to = from.plus(step.times(1.0 / PIECES));
      sticks.add(new Stick(cartesian(from), cartesian(to), new Pen(Ink.BLACK, 1)));
    }
  }

  /** From the centre of the cell. */
  private Vec3 cartesian(Vec3 fractional) {
    return crystal.lattice().cartesian(fractional.minus(CENTRE));
  }
}
