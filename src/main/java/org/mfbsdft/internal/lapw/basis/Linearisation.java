package org.mfbsdft.internal.lapw.basis;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.atom.RadialEquation;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.lapw.potential.DensityFunctions;

/**
 * The energies at which the radial functions of a sphere are solved.
 *
 * <p>They follow from the density and its potential alone, and vary smoothly with them. The valence
 * region is found as the Thomas-Fermi level μ = V + k_F²/2 on the sphere's surface. A shell's own
 * energy is its band centre, found by its count of nodes.
 */
final class Linearisation {
  /** Offsets from μ, Hartree: into the valence band, the conduction band and the bands above. */
  private static final double VALENCE = -0.2;

  private static final double CONDUCTION = 0.15;
  private static final double HIGHEST_CENTRE = 0.5;
  static final double HIGH = 1.3;

  /**
   * No band lies this high, but a shell in a large sphere needs such a function to be polarised.
   */
  private static final double COMPACT = 4;

  /** No band centre lies further below μ. */
  private static final double DEEPEST = 60;

  private Linearisation() {}

  /** The level μ, from the spherical potential and density on the surface. */
  static double level(double potential, double density) {
    double fermi = Math.cbrt(3 * Math.PI * Math.PI * DensityFunctions.guarded(density));
    return potential + fermi * fermi / 2;
  }

  /** The energies of one l in order of importance, those of so many semicore shells first. */
  static List<Double> energies(
      Species species, int l, int semicore, RadialEquation equation, double level) {
    List<Double> energies = new ArrayList<>();
    int nodes = (int) species.core().stream().filter(shell -> shell.l() == l).count();
    while (energies.size() < semicore) {
      energies.add(equation.bandCentre(nodes++, level - DEEPEST, level + 2 * VALENCE));
    }
    List<Double> given = species.linearisation().get(l);
    int count = species.bandFunctions(l);
    if (given != null) {
      given.forEach(offset -> energies.add(level + offset));
    } else if (count == 1) {
      energies.add(level);
    } else {
      double centre = equation.bandCentre(nodes, level - DEEPEST / 10, level + HIGHEST_CENTRE);
      energies.add(Math.min(centre, level + VALENCE));
      energies.add(Math.max(centre, level + CONDUCTION));
      List.of(HIGH, COMPACT).subList(0, count - 2).forEach(offset -> energies.add(level + offset));
    }
    return energies;
  }
}
