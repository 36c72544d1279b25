package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * A collinear order of the moments of a ferromagnet's cell.
 *
 * @param doubling for each lattice vector, 1 if a step along it reverses all moments, and else 0
 * @param reversed the atoms of the first cell whose moments point down, counted from 0
 * @param spin false for the state with no moments
 */
public record CollinearOrder(List<Integer> doubling, List<Integer> reversed, boolean spin) {
  /** The most magnetic atoms of a cell, and the most orders, that a search takes. */
  public static final int MOST = 8;

  public static final CollinearOrder FERRO = new CollinearOrder(List.of(0, 0, 0), List.of(), true);
  public static final CollinearOrder NONE = new CollinearOrder(FERRO.doubling, List.of(), false);

  /** Orders are told apart by their pairs up to this many times the cell's mean width. */
  private static final double REACH = 2.5;

  /** Whether a ferromagnet has few enough moments for a search. */
  public static boolean isSmall(Crystal ferromagnet) {
    return magnetic(ferromagnet).size() <= MOST;
  }

  /**
   * The distinct orders of a small ferromagnet's cell, its own first, and then those of its
   * doublings, none of which crosses a vacuum. Of too many, those with the most symmetry and the
   * least net moment stay.
   */
  public static List<CollinearOrder> of(Crystal ferromagnet, Periodicity periodicity) {
    Mat3 basis = periodicity.basis(ferromagnet.lattice());
    List<Integer> crossing = periodicity.crossing(ferromagnet.inBasis(basis).lattice());
    List<Integer> atoms = magnetic(ferromagnet);
    double reach = REACH * Math.cbrt(ferromagnet.lattice().volume());
    Set<Object> seen = new HashSet<>();
    record Ranked(CollinearOrder order, int rotations, double moment) {}
    List<Ranked> distinct = new ArrayList<>();
    for (int q = 0; q < (2 * atoms.size() <= MOST ? 8 : 1); q++) {
      Vec3 turns = basis.times(new Vec3(q & 1, (q >> 1) & 1, q >> 2));
      if (crossing.stream().anyMatch(axis -> turns.get(axis) % 2 != 0)) {
        continue;
      }
      for (int signs = 0; signs < 1 << atoms.size(); signs += 2) {
        int bits = signs;
        CollinearOrder order =
            new CollinearOrder(
                List.of(q & 1, (q >> 1) & 1, q >> 2),
                IntStream.range(0, atoms.size())
                    .filter(i -> ((bits >> i) & 1) == 1)
                    .mapToObj(atoms::get)
                    .toList(),
                true);
        Crystal cell = order.repeated(ferromagnet);
        if (seen.add(correlations(cell, reach))) {
          double net = cell.moments().stream().mapToDouble(moment -> moment).sum();
          distinct.add(new Ranked(order, Symmetry.find(cell).rotationCount(), Math.abs(net)));
        }
      }
    }
    return distinct.stream()
        .sorted(
            Comparator.comparing((Ranked own) -> !own.order.equals(FERRO))
                .thenComparing(own -> own.order.doubles())
                .thenComparingInt(own -> -own.rotations)
                .thenComparingDouble(Ranked::moment))
        .limit(MOST)
        .map(Ranked::order)
        .toList();
  }

  public boolean doubles() {
    return doubling.contains(1);
  }

  /** The ferromagnet in this order. A doubled cell is a compact one. */
  public Crystal on(Crystal ferromagnet) {
    Crystal cell = repeated(ferromagnet);
    return doubles() ? Cells.primitive(cell, Symmetry.find(cell)) : cell;
  }

  private Crystal repeated(Crystal ferromagnet) {
    List<Double> moments = new ArrayList<>(ferromagnet.moments());
    reversed.forEach(atom -> moments.set(atom, -moments.get(atom)));
    moments.replaceAll(moment -> spin ? moment : 0);
    Crystal first = ferromagnet.withMoments(moments);
    if (!doubles()) {
      return first;
    }
    Vec3 step = Mat3.IDENTITY.row(doubling.indexOf(1));
    List<Atom> atoms = new ArrayList<>(first.atoms());
    first
        .withMoments(moments.stream().map(moment -> -moment).toList())
        .atoms()
        .forEach(atom -> atoms.add(atom.at(atom.position().plus(step))));
    IntFunction<Vec3> row = axis -> Mat3.IDENTITY.row(axis).plus(step.times(doubling.get(axis)));
    return new Crystal(first.lattice(), atoms)
        .inBasis(new Mat3(row.apply(0), row.apply(1), row.apply(2)));
  }

  private static List<Integer> magnetic(Crystal crystal) {
    List<Double> moments = crystal.moments();
    return IntStream.range(0, moments.size()).filter(a -> moments.get(a) != 0).boxed().toList();
  }

  /** The parallel less the antiparallel pairs, by elements and distance. */
  private static Map<String, Double> correlations(Crystal cell, double reach) {
    List<Atom> atoms = magnetic(cell).stream().map(cell.atoms()::get).toList();
    Map<String, Double> sums = new HashMap<>();
    for (Neighbours.Pair pair : Neighbours.within(new Crystal(cell.lattice(), atoms), reach)) {
      Atom one = atoms.get(pair.first());
      Atom other = atoms.get(pair.second());
      sums.merge(
          one.element() + " " + other.element() + " " + Math.round(1e4 * pair.distance()),
          Math.signum(one.moment() * other.moment()),
          Double::sum);
    }
    return sums;
  }
}
