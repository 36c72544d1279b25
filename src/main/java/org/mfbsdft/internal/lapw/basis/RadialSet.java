package org.mfbsdft.internal.lapw.basis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.atom.Channel;
import org.mfbsdft.internal.atom.RadialEquation;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.cell.Site;

/**
 * The orthonormal radial functions of one l. One of them has a value on the surface, and plane
 * waves join it. The others vanish there: they are the local orbitals.
 *
 * @param shells the semicore shells of this l, each with its function in the sphere
 */
record RadialSet(
    RadialFunction surface, List<RadialFunction> locals, Map<Shell, RadialFunction> shells) {
  /** A function with less than this norm outside the span of those before it is dropped. */
  private static final double DEPENDENT = 1e-7;

  /** With the semicore shells of this l. */
  static RadialSet of(Site site, int l, List<Shell> semicore, RadialProducts products) {
    double level = products.level;
    RadialEquation equation =
        new RadialEquation(site.mesh(), products.potential, Channel.scalarRelativistic(l));
    List<RadialFunction> solutions =
        Linearisation.energies(site.species(), l, semicore.size(), equation, level).stream()
            .map(energy -> products.normalised(l, equation.regular(energy)))
            .toList();
    Map<Shell, RadialFunction> shells = new LinkedHashMap<>();
    for (Shell shell : semicore) {
      shells.put(shell, solutions.get(shells.size()));
    }
    long cores = site.species().core().stream().filter(shell -> shell.l() == l).count();
    double ceiling = level + Linearisation.HIGH;
    long allowedLevels = cores == 0 ? Long.MAX_VALUE : equation.regular(ceiling).nodes() - cores;

    RadialFunction surface = solutions.getFirst();
    List<RadialFunction> locals = new ArrayList<>();
    for (RadialFunction solution : solutions.subList(1, solutions.size())) {
      RadialFunction rest =
          without(without(solution, surface, locals, products), surface, locals, products);
      double norm = Math.sqrt(products.overlap(rest, rest));
      if (norm < DEPENDENT) {
        continue;
      }
      // Rotate the pair so that one of them vanishes on the surface.
      RadialFunction fresh = rest.times(1 / norm);
      double edge = Math.hypot(surface.edge(), fresh.edge());
      double cos = surface.edge() / edge;
      double sin = fresh.edge() / edge;
      locals.add(surface.combine(sin, -cos, fresh));
      if (cores > 0 && levelsBelow(ceiling, locals, products) > allowedLevels) {
        locals.removeLast();
      } else {
        surface = surface.combine(cos, sin, fresh);
      }
    }
    return new RadialSet(surface, List.copyOf(locals), shells);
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
