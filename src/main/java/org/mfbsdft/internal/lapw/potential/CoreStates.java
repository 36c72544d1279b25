package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.plan.NeutralAtoms;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/**
 * The Dirac core states in the spherical part of a potential.
 *
 * @param density with the tails that leave the spheres, so that it holds all core electrons
 * @param bandEnergy the sum of their eigenvalues over the cell
 * @param leaks for each site, the core electrons of one atom that lie outside its sphere
 * @param tails gives the plane waves of a site's core, as if all its atoms lay on the first
 */
public record CoreStates(
    Density density, double bandEnergy, double[] leaks, IntFunction<double[]> tails) {
  /** How far past its sphere a core state is followed, Bohr. */
  private static final double TAIL = 4;

  /** Past the sphere, the potential keeps its slope and levels off over this length, Bohr. */
  private static final double LEVELLING = 0.5;

  /** The core of one atom: the sum of its eigenvalues, 4π r² ρ, and 4π r² τ if that is wanted. */
  private record Core(double bandEnergy, double[] charge, double[] kinetic) {}

  /**
   * Solves the core states of every site. Collective.
   *
   * @param kinetic whether the density is to have τ
   */
  public static CoreStates of(
      FieldSpace space, AtomicDensities atomic, Field potential, boolean kinetic, Team team) {
    List<Site> sites = space.sites();
    List<RadialMesh> meshes =
        team.map(
            sites.size(), s -> sites.get(s).mesh().extendedTo(sites.get(s).mesh().outer() + TAIL));
    List<Core> cores =
        team.share(
            sites.size(), s -> solve(sites.get(s), meshes.get(s), potential.sphere(s), kinetic));
    double bandEnergy = 0;
    double electrons = 0;
    double[] leaks = new double[sites.size()];
    for (int s = 0; s < sites.size(); s++) {
      Site site = sites.get(s);
      bandEnergy += site.multiplicity() * cores.get(s).bandEnergy();
      electrons +=
          site.multiplicity() * site.species().core().stream().mapToDouble(Shell::electrons).sum();
      leaks[s] = meshes.get(s).integralToOutside(cores.get(s).charge())[site.mesh().size() - 1];
    }
    IntFunction<AtomicDensities.Cloud> clouds =
        s -> new AtomicDensities.Cloud(meshes.get(s), cores.get(s).charge());
    Field charge = atomic.sum(clouds, team);
    // The part of the tails that lies in neighbouring spheres is spread evenly between them.
    charge.waves()[0] += (electrons - space.integral(charge)) / space.interstitial().volume();
    Density density = Density.of(charge);
    if (kinetic) {
      Field tau =
          atomic.sum(s -> new AtomicDensities.Cloud(meshes.get(s), cores.get(s).kinetic()), team);
      density = density.with(Density.Component.KINETIC_ENERGY, tau);
    }
    return new CoreStates(density, bandEnergy, leaks, s -> atomic.tail(s, clouds.apply(s)));
  }

  private static Core solve(Site site, RadialMesh mesh, HarmonicExpansion sphere, boolean kinetic) {
    int size = site.mesh().size();
    double[] inside = sphere.spherical();
    double radius = site.mesh().outer();
    double slope = (inside[size - 1] - site.mesh().interpolate(inside, radius - 0.1)) / 0.1;
    double[] potential = Arrays.copyOf(inside, mesh.size());
    for (int i = size; i < potential.length; i++) {
      potential[i] =
          inside[size - 1]
              - Math.max(0, slope) * LEVELLING * Math.expm1((radius - mesh.radii()[i]) / LEVELLING);
    }
    try {
      Orbitals core = NeutralAtoms.diracCore(site.species(), mesh, potential);
      return new Core(
          core.bandEnergy(), core.charge(), kinetic ? core.kineticEnergy(mesh) : new double[0]);
    } catch (CalculationException e) {
      throw new CalculationException("In " + site.name() + ": " + e.getMessage(), e);
    }
  }
}
