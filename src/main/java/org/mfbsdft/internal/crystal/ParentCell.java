package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The primitive crystal of which a cell is a supercell, apart from dopants, vacancies and
 * relaxation.
 *
 * @param crystal each site has its most frequent element, at the mean of its atoms and with their
 *     median moment
 * @param multiples the supercell's vectors (rows) as whole multiples of this cell's
 */
public record ParentCell(Crystal crystal, Mat3 multiples) {
  /** A translation counts if it takes this share of the atoms onto their like. */
  private static final double MATCHED = 0.7;

  /** So near an atom must come to its like. */
  private static final double NEAR = 0.35 / Units.BOHR_ANGSTROM;

  /** This share of the atoms must belong to sites that most copies of the parent fill. */
  private static final double ON_SITES = 0.85;

  /** Translations are tried from so many atoms, since one may be out of place. */
  private static final int ANCHORS = 3;

  /** The parent's symmetry is found within this. */
  public static final double TOLERANCE = 0.05 / Units.BOHR_ANGSTROM;

  /** A parent's vectors are short, so the steps to only so many neighbours are tried. */
  private static final int MOST_STEPS = 150;

  /** The atoms by bins of the cell. Each stands in all bins that it is {@link #NEAR} to. */
  private record Places(int[] divisions, Map<List<Integer>, List<Atom>> bins) {
    static Places of(Crystal cell) {
      double[] reach =
          IntStream.range(0, 3)
              .mapToDouble(
                  axis ->
                      NEAR * cell.lattice().reciprocal().vectors().row(axis).norm() / (2 * Math.PI))
              .toArray();
      Places places =
          new Places(
              Arrays.stream(reach).mapToInt(own -> Math.max(1, (int) (0.5 / own))).toArray(),
              new HashMap<>());
      for (Atom atom : cell.atoms()) {
        IntStream.range(0, 8)
            .mapToObj(
                signs ->
                    IntStream.range(0, 3)
                        .mapToDouble(axis -> reach[axis] * (1 - 2 * ((signs >> axis) & 1)))
                        .toArray())
            .map(corner -> places.bin(atom.position().plus(Vec3.fromArray(corner))))
            .distinct()
            .forEach(bin -> places.bins.computeIfAbsent(bin, _ -> new ArrayList<>()).add(atom));
      }
      return places;
    }

    List<Atom> near(Vec3 position) {
      return bins.getOrDefault(bin(position), List.of());
    }

    private List<Integer> bin(Vec3 position) {
      return IntStream.range(0, 3)
          .mapToObj(
              axis ->
                  Math.floorMod(
                      (int) Math.floor(position.get(axis) * divisions[axis]), divisions[axis]))
          .toList();
    }
  }

  /** None if the cell is primitive, or too far from any smaller one. */
  public static Optional<ParentCell> of(Crystal given, Periodicity periodicity) {
    Crystal cell = LatticeReduction.reduce(given);
    Map<Element, List<Atom>> byElement =
        cell.atoms().stream()
            .collect(Collectors.groupingBy(Atom::element, LinkedHashMap::new, Collectors.toList()));
    List<Atom> host =
        byElement.values().stream().max(Comparator.comparingInt(List::size)).orElseThrow();
    Places places = Places.of(cell);
    Mat3 span = Mat3.IDENTITY;
    List<Vec3> found = new ArrayList<>();
    int denominator = 1;
    for (Atom anchor : host.subList(0, Math.min(ANCHORS, host.size()))) {
      for (Atom other : nearest(cell, host, anchor)) {
        Vec3 step = other.position().minus(anchor.position());
        Vec3 rest = span.combine(span.inverse().combine(step).centred());
        if (cell.lattice().cartesian(rest).norm() < 2 * NEAR) {
          continue;
        }
        Optional<Vec3> shift = refined(cell, places, step);
        int order = shift.map(own -> order(cell, own)).orElse(0);
        if (order > 1) {
          Vec3 exact = Matrices.round(shift.orElseThrow().times(order)).times(1.0 / order);
          Vec3 along = cell.lattice().cartesian(exact.centred());
          if (periodicity.flattened(along).minus(along).norm() < NEAR) {
            found.add(exact);
            denominator = ArithmeticUtils.lcm(denominator, order);
            span = Matrices.span(found, denominator);
          }
        }
      }
    }
    return found.isEmpty()
        ? Optional.empty()
        : folded(
            given, multiples(given.lattice(), span.times(cell.lattice().vectors()), periodicity));
  }

  /** A host that is known, if a lattice is a larger multiple of its own. */
  public static Optional<ParentCell> known(Crystal host, Lattice supercell) {
    Mat3 multiples = supercell.vectors().times(host.lattice().vectors().inverse());
    return Optional.of(new ParentCell(host, Matrices.round(multiples)))
        .filter(own -> Matrices.isWhole(multiples) && Math.abs(own.multiples.determinant()) > 1.5);
  }

  /** Its standard path, in the supercell's coordinates. */
  public BandPath path(boolean bulk) {
    Symmetry symmetry = Symmetry.find(crystal, TOLERANCE);
    return BandPath.standard(bulk ? symmetry.asBulk() : symmetry).mapped(multiples::times);
  }

  /**
   * The mean step from the atoms to their like, if enough have one, and their moments do not turn
   * over.
   */
  private static Optional<Vec3> refined(Crystal cell, Places places, Vec3 step) {
    int missed = 0;
    double aligned = 0;
    Vec3 sum = Vec3.ZERO;
    for (Atom atom : cell.atoms()) {
      Vec3 target = atom.position().plus(step);
      Optional<Atom> like =
          places.near(target).stream()
              .filter(
                  other ->
                      other.element().equals(atom.element())
                          && distance(cell, other.position(), target) < NEAR)
              .findFirst();
      if (like.isPresent()) {
        sum = sum.plus(like.get().position().minus(target).centred());
        aligned += atom.moment() * like.get().moment();
      } else if (++missed > (1 - MATCHED) * cell.atoms().size()) {
        return Optional.empty();
      }
    }
    return aligned < 0
        ? Optional.empty()
        : Optional.of(step.plus(sum.times(1.0 / (cell.atoms().size() - missed))));
  }

  private static List<Atom> nearest(Crystal cell, List<Atom> atoms, Atom anchor) {
    return atoms.stream()
        .sorted(
            Comparator.comparingDouble(atom -> distance(cell, atom.position(), anchor.position())))
        .limit(MOST_STEPS)
        .toList();
  }

  /** How many such steps make a lattice vector; 0 if no likely number does. */
  private static int order(Crystal cell, Vec3 step) {
    return IntStream.rangeClosed(1, 2 * cell.atoms().size())
        .filter(n -> distance(cell, step.times(n), Vec3.ZERO) < 2 * NEAR)
        .findFirst()
        .orElse(0);
  }

  /** The parent's vectors lie along the supercell's if they can, and else are the shortest. */
  private static Mat3 multiples(Lattice supercell, Mat3 parent, Periodicity periodicity) {
    Lattice lattice = new Lattice(parent);
    Mat3 basis =
        periodicity.isBulk() ? LatticeReduction.basis(lattice) : periodicity.basis(lattice);
    Mat3 any = Matrices.round(supercell.vectors().times(basis.times(parent).inverse()));
    double[] divisions =
        IntStream.range(0, 3)
            .mapToDouble(
                i ->
                    Arrays.stream(any.row(i).toArray())
                        .mapToInt(n -> (int) n)
                        .reduce(0, ArithmeticUtils::gcd))
            .toArray();
    Mat3 diagonal = Matrices.diagonal(divisions[0], divisions[1], divisions[2]);
    return Math.abs(diagonal.determinant() - Math.abs(any.determinant())) < 0.5 ? diagonal : any;
  }

  private static Optional<ParentCell> folded(Crystal given, Mat3 multiples) {
    Crystal all = given.inBasis(multiples.inverse());
    Crystal reduced = LatticeReduction.reduce(all);
    List<List<Atom>> sites = new ArrayList<>();
    for (Atom atom : reduced.atoms()) {
      sites.stream()
          .filter(site -> distance(reduced, site.getFirst().position(), atom.position()) < 2 * NEAR)
          .findFirst()
          .ifPresentOrElse(site -> site.add(atom), () -> sites.add(new ArrayList<>(List.of(atom))));
    }
    double copies = Math.rint(Math.abs(multiples.determinant()));
    sites.removeIf(site -> 2 * site.size() < copies || site.size() > copies);
    if (sites.stream().mapToInt(List::size).sum() < ON_SITES * all.atoms().size()) {
      return Optional.empty();
    }
    List<Atom> atoms =
        sites.stream()
            .map(ParentCell::mean)
            .map(
                atom ->
                    atom.at(all.lattice().fractional(reduced.lattice().cartesian(atom.position()))))
            .toList();
    return Optional.of(new ParentCell(new Crystal(all.lattice(), atoms), multiples));
  }

  /** Of a tie between two elements, the lighter stands for both. */
  private static Atom mean(List<Atom> site) {
    Vec3 first = site.getFirst().position();
    Vec3 sum =
        site.stream()
            .map(atom -> atom.position().minus(first).centred())
            .reduce(Vec3.ZERO, Vec3::plus);
    List<Element> elements =
        site.stream().map(Atom::element).sorted(Comparator.comparingInt(Element::number)).toList();
    return new Atom(
        Collections.max(
            elements, Comparator.comparingInt(element -> Collections.frequency(elements, element))),
        first.plus(sum.times(1.0 / site.size())),
        site.stream().mapToDouble(Atom::moment).sorted().toArray()[(site.size() - 1) / 2],
        Freedom.FULL);
  }

  private static double distance(Crystal reduced, Vec3 one, Vec3 other) {
    return reduced.lattice().cartesian(one.minus(other).centred()).norm();
  }
}
