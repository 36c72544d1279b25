package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.atom.Channel;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/**
 * The Dirac core states in the spherical part of a potential.
 *
 * @param density with the tails that leave the spheres, so that it holds all core electrons
 * @param bandEnergy the sum of their eigenvalues over the cell
 */
public record CoreStates(Field density, double bandEnergy) {
  /** How far past its sphere a core state is followed, Bohr. */
  private static final double REACH = 4;

  /** Past the sphere, the potential keeps its slope and levels off over this length, Bohr. */
  private static final double LEVELLING = 0.5;

  /** Solves the core states of every site. Collective. */
  public static CoreStates of(Cell cell, Field potential, Team team) {
    List<RadialMesh> meshes =
        cell.sites.stream()
            .map(site -> site.mesh().extendedTo(site.mesh().outer() + REACH))
            .toList();
    double[][] solved =
        team.share(
            meshes.size(), s -> solve(cell.sites.get(s), meshes.get(s), potential.spheres()[s]));
    Field density = cell.uniform(0);
    List<AtomicDensities.Cloud> clouds = new ArrayList<>();
    double bandEnergy = 0;
    for (int s = 0; s < solved.length; s++) {
      Flat reader = new Flat(solved[s]);
      bandEnergy += cell.sites.get(s).multiplicity() * reader.next();
      double[] charge = reader.rest();
      clouds.add(new AtomicDensities.Cloud(meshes.get(s), charge));
      double[] radii = cell.sites.get(s).mesh().radii();
      for (int i = 0; i < radii.length; i++) {
        density.spheres()[s][i] = charge[i] * Harmonics.Y00 / (radii[i] * radii[i]);
      }
    }
    Doubles.add(1, AtomicDensities.tails(cell, clouds, team), density.waves());
    // The part of the tails that lies in neighbouring spheres is spread evenly between them.
    double missing = cell.electrons() - cell.plan.valenceElectrons() - cell.integral(density);
    density.waves()[0] += missing / cell.interstitial.volume();
    return new CoreStates(density, bandEnergy);
  }

  /** The core shells of a species in a spherical potential. */
  static Orbitals dirac(Species species, RadialMesh mesh, double[] potential) {
    return Orbitals.solve(
        mesh,
        potential,
        species.core(),
        l -> Channel.dirac(l, Units.SPEED_OF_LIGHT),
        NeutralAtoms.of(species.element()).orbitals().all());
  }

  /** The band energy of one atom, then its charge. */
  private static double[] solve(Site site, RadialMesh mesh, double[] sphere) {
    int size = site.mesh().size();
    double[] inside = Doubles.scaled(Harmonics.Y00, Arrays.copyOf(sphere, size));
    double radius = site.mesh().outer();
    double slope = (inside[size - 1] - site.mesh().interpolate(inside, radius - 0.1)) / 0.1;
    double[] potential = Arrays.copyOf(inside, mesh.size());
    for (int i = size; i < potential.length; i++) {
      potential[i] =
          inside[size - 1]
              - Math.max(0, slope) * LEVELLING * Math.expm1((radius - mesh.radii()[i]) / LEVELLING);
    }
    try {
      Orbitals core = dirac(site.species(), mesh, potential);
      return Flat.join(new double[] {core.bandEnergy()}, core.charge());
    } catch (CalculationException e) {
      throw new CalculationException("In " + site.name() + ": " + e.getMessage(), e);
    }
  }
}
