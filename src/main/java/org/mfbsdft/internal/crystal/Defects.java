package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;

/**
 * How a supercell differs from its host crystal.
 *
 * @param host a primitive cell, in the same Cartesian frame
 * @param points none in a perfect cell
 * @param hostAtoms for each atom, the host's atom that it is a copy of, or −1
 */
public record Defects(Crystal host, List<Defect> points, List<Integer> hostAtoms) {
  /** A vacancy is placed within the cell, and on its first faces in spite of rounding. */
  private static final Vec3 MIDDLE = new Vec3(0.499, 0.499, 0.499);

  /** An atom further from every site is an interstitial. */
  private static final double ON_SITE = 0.7 / Units.BOHR_ANGSTROM;

  /** Neighbours lie within this, and within so many times the distance of the nearest. */
  private static final double REACH = 4.5 / Units.BOHR_ANGSTROM;

  private static final double SHELL = 1.2;

  /**
   * With a defect on more of its sites, a cell is a compound of its own. One that was built from a
   * host may have more.
   */
  private static final double DILUTE = 1.0 / 12;

  private static final double DILUTE_IF_BUILT = 0.25;

  /**
   * None unless the cell has a host, and either a few defects or a charge.
   *
   * @param perfect the atoms that the cell had before its defects were made, if that is known
   */
  public static Optional<Defects> of(
      Crystal cell, Optional<List<Atom>> perfect, Periodicity periodicity, boolean charged) {
    if (periodicity.dimensions() == 0
        || (perfect.isEmpty() && !charged && DILUTE * (cell.atoms().size() + 1) < 1)) {
      return Optional.empty();
    }
    Optional<Crystal> host =
        perfect
            .map(atoms -> new Crystal(cell.lattice(), atoms))
            .map(whole -> Cells.primitive(whole, Symmetry.find(whole)))
            .or(() -> ParentCell.of(cell, periodicity).map(ParentCell::crystal))
            .or(() -> Optional.of(cell).filter(_ -> charged));
    double most = perfect.isPresent() ? DILUTE_IF_BUILT : DILUTE;
    return host.map(own -> between(cell, own))
        .filter(
            own ->
                (charged || !own.points.isEmpty())
                    && own.points.size() <= most * (cell.atoms().size() + 1));
  }

  /** Whether all have the valence of their sites, as in an alloy. */
  public boolean areIsovalent() {
    return points.stream().allMatch(Defect::isIsovalent);
  }

  /** The shortest lattice vector that crosses no vacuum. */
  public static double imageDistance(Lattice lattice, Periodicity periodicity) {
    Lattice reduced = new Lattice(periodicity.basis(lattice).times(lattice.vectors()));
    List<Integer> crossing = periodicity.crossing(reduced);
    return IntStream.range(0, 3)
        .filter(axis -> !crossing.contains(axis))
        .mapToDouble(axis -> reduced.vectors().row(axis).norm())
        .min()
        .orElseThrow();
  }

  private static Defects between(Crystal cell, Crystal host) {
    List<Atom> atoms = cell.atoms();
    List<Atom> sites =
        Cells.supercell(
                host,
                Matrices.round(cell.lattice().vectors().times(host.lattice().vectors().inverse())))
            .atoms();
    Neighbours search =
        new Neighbours(
            new Crystal(cell.lattice(), Stream.concat(atoms.stream(), sites.stream()).toList()),
            REACH);
    BitSet taken = new BitSet();
    List<Integer> hostAtoms = new ArrayList<>();
    List<Defect> points = new ArrayList<>();
    for (int a = 0; a < atoms.size(); a++) {
      Optional<Integer> site =
          search.of(a).stream()
              .filter(pair -> pair.distance() < ON_SITE)
              .map(pair -> pair.second() - atoms.size())
              .filter(s -> s >= 0 && !taken.get(s))
              .findFirst();
      site.ifPresent(taken::set);
      Optional<Element> lost = site.map(s -> sites.get(s).element());
      Optional<Element> found = Optional.of(atoms.get(a).element());
      hostAtoms.add(lost.equals(found) ? site.orElseThrow() % host.atoms().size() : -1);
      if (!lost.equals(found)) {
        points.add(
            new Defect(
                lost,
                found,
                atoms.get(a).position(),
                Optional.of(a),
                nearest(search.of(a), atoms.size())));
      }
    }
    for (int s = taken.nextClearBit(0); s < sites.size(); s = taken.nextClearBit(s + 1)) {
      points.add(
          new Defect(
              Optional.of(sites.get(s).element()),
              Optional.empty(),
              sites.get(s).position().minus(MIDDLE).centred().plus(MIDDLE),
              Optional.empty(),
              nearest(search.of(atoms.size() + s), atoms.size())));
    }
    return new Defects(host, List.copyOf(points), List.copyOf(hostAtoms));
  }

  private static List<Integer> nearest(List<Neighbours.Pair> all, int atoms) {
    List<Neighbours.Pair> pairs = all.stream().filter(pair -> pair.second() < atoms).toList();
    double shortest = pairs.stream().mapToDouble(Neighbours.Pair::distance).min().orElse(0);
    return pairs.stream()
        .filter(pair -> pair.distance() < SHELL * shortest)
        .map(Neighbours.Pair::second)
        .distinct()
        .sorted()
        .toList();
  }
}
