package org.mfbsdft.internal.lapw.basis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mfbsdft.internal.atom.Channel;
import org.mfbsdft.internal.atom.RadialEquation;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.cell.Site;

/**
 * The orthonormal radial functions of one l. One of them has a value on the surface, and plane
 * waves join it. The others vanish there: they are the local orbitals.
 *
 * @param shells the semicore shells of this l, each with its function in the sphere
 * @param used the numbers of the solutions after the first that they are made of
 */
record RadialSet(
    RadialFunction surface,
    List<RadialFunction> locals,
    Map<Shell, RadialFunction> shells,
    List<Integer> used) {
  /** A function with less than this norm outside the span of those before it is dropped. */
  private static final double DEPENDENT = 1e-7;

  /** The scalar-relativistic ones. */
  static RadialSet of(Site site, int l, RadialProducts products) {
    Channel channel = Channel.scalarRelativistic(l);
    List<RadialFunction> solutions = solutions(site, channel, products);
    Map<Shell, RadialFunction> shells = new LinkedHashMap<>();
    for (Shell shell : semicore(site, l)) {
      shells.put(shell, solutions.get(shells.size()));
    }
    long cores = site.species().core().stream().filter(shell -> shell.l() == l).count();
    double ceiling = products.level + Linearisation.HIGH;
    long allowedLevels =
        cores == 0
            ? Long.MAX_VALUE
            : new RadialEquation(site.mesh(), products.potential, channel).regular(ceiling).nodes()
                - cores;
    RadialSet set = new RadialSet(solutions.getFirst(), List.of(), shells, List.of());
    for (int i = 1; i < solutions.size(); i++) {
      RadialFunction rest = set.outside(solutions.get(i), products);
      if (Math.sqrt(products.overlap(rest, rest)) >= DEPENDENT) {
        RadialSet larger = set.with(i, rest, products);
        if (cores == 0 || levelsBelow(ceiling, larger.locals, products) <= allowedLevels) {
          set = larger;
        }
      }
    }
    return set;
  }

  /** The same number of functions, from the corresponding solutions of another equation. */
  RadialSet in(Channel channel, Site site, RadialProducts products) {
    List<RadialFunction> solutions = solutions(site, channel, products);
    RadialSet set = new RadialSet(solutions.getFirst(), List.of(), Map.of(), List.of());
    for (int i : used) {
      set = set.with(i, set.outside(solutions.get(i), products), products);
    }
    return set;
  }

  private static List<Shell> semicore(Site site, int l) {
    return site.species().semicore().stream().filter(shell -> shell.l() == l).toList();
  }

  private static List<RadialFunction> solutions(
      Site site, Channel channel, RadialProducts products) {
    int l = channel.l();
    RadialEquation equation = new RadialEquation(site.mesh(), products.potential, channel);
    return Linearisation.energies(
            site.species(), l, semicore(site, l).size(), equation, products.level)
        .stream()
        .map(energy -> products.normalised(channel, equation.regular(energy)))
        .toList();
  }

  /** The part of a function outside their span. The second pass removes the first's rounding. */
  private RadialFunction outside(RadialFunction function, RadialProducts products) {
    return without(without(function, surface, locals, products), surface, locals, products);
  }

  /** It and the surface function are rotated, so that one of them vanishes on the surface. */
  private RadialSet with(int number, RadialFunction orthogonal, RadialProducts products) {
    RadialFunction fresh =
        orthogonal.times(1 / Math.sqrt(products.overlap(orthogonal, orthogonal)));
    double edge = Math.hypot(surface.edge(), fresh.edge());
    double cos = surface.edge() / edge;
    double sin = fresh.edge() / edge;
    return new RadialSet(
        surface.combine(cos, sin, fresh),
        Stream.concat(locals.stream(), Stream.of(surface.combine(sin, -cos, fresh))).toList(),
        shells,
        Stream.concat(used.stream(), Stream.of(number)).toList());
  }

  private static RadialFunction without(
      RadialFunction function,
      RadialFunction surface,
      List<RadialFunction> locals,
      RadialProducts products) {
    RadialFunction rest = function.combine(1, -products.overlap(surface, function), surface);
    for (RadialFunction local : locals) {
      rest = rest.combine(1, -products.overlap(local, rest), local);
    }
    return rest;
  }

  /**
   * The levels below an energy that the local orbitals have on their own. The closed sphere has as
   * many as the solution at that energy has nodes, core states included. One more than the
   * valence's share of those is a poor copy of a core state, and would become a ghost band.
   */
  private static long levelsBelow(
      double energy, List<RadialFunction> locals, RadialProducts products) {
    // By Sylvester's law, they are as many as the negative pivots of H − E.
    double[][] rows = new double[locals.size()][locals.size()];
    int negative = 0;
    for (int i = 0; i < rows.length; i++) {
      for (int j = i; j < rows.length; j++) {
        rows[i][j] = products.energy(locals.get(i), locals.get(j)) - (i == j ? energy : 0);
        for (int k = 0; k < i; k++) {
          rows[i][j] -= rows[k][i] * rows[k][j] / rows[k][k];
        }
      }
      negative += rows[i][i] < 0 ? 1 : 0;
    }
    return negative;
  }
}
