package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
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
 * @param density with the tails that leave the spheres, so that it holds all core electrons; it has
 *     the harmonic l = 0 alone
 * @param kineticEnergy that of the cell's core electrons
 * @param leaks for each site, the core electrons of one atom that lie outside its sphere
 * @param tails those of the charge
 * @param spread the {@link AtomicDensities#spread} of what those lose in other spheres
 * @param clouds the charge of each site of this rank
 */
public record CoreStates(
    Density density,
    double kineticEnergy,
    double[] leaks,
    Tails tails,
    double[] spread,
    IntFunction<AtomicDensities.Cloud> clouds) {
  /** How far past its sphere a core state is followed, Bohr. */
  private static final double TAIL = 4;

  /** Past the sphere, the potential keeps its slope and levels off over this length, Bohr. */
  private static final double LEVELLING = 0.5;

  /** The core of one atom: its kinetic energy, 4π r² ρ, and 4π r² τ if that is wanted. */
  private record Core(double energy, double[] charge, double[] kinetic) {
    static final Core ELSEWHERE = new Core(0, new double[0], new double[0]);
  }

  /**
   * Solves the core states of every site. Collective.
   *
   * @param kinetic whether the density is to have τ
   */
  public static CoreStates of(
      FieldSpace space, AtomicDensities atomic, Field potential, boolean kinetic, Team team) {
    List<Site> sites = space.sites();
    Map<RadialMesh, RadialMesh> extended = new HashMap<>();
    List<RadialMesh> meshes =
        sites.stream()
            .map(
                site ->
                    extended.computeIfAbsent(
                        site.mesh(), mesh -> mesh.extendedTo(mesh.outer() + TAIL)))
            .toList();
    List<Core> cores =
        team.keep(
            sites.size(),
            Core.ELSEWHERE,
            s -> solve(sites.get(s), meshes.get(s), potential.sphere(s), kinetic));
    double energy =
        team.sum(
                sites.size(),
                1,
                (sum, s) -> sum[0] += sites.get(s).multiplicity() * cores.get(s).energy())[0];
    double[] leaks =
        team.fill(
            sites.size(),
            sites.size(),
            (all, s) ->
                all[s] =
                    meshes.get(s)
                        .integralToOutside(cores.get(s).charge())[sites.get(s).mesh().size() - 1]);
    IntFunction<AtomicDensities.Cloud> clouds =
        s -> new AtomicDensities.Cloud(meshes.get(s), cores.get(s).charge());
    Tails tails = atomic.tails(clouds, team);
    Density density = Density.of(charge(space, atomic, clouds, tails, team));
    if (kinetic) {
      IntFunction<AtomicDensities.Cloud> tau =
          s -> new AtomicDensities.Cloud(meshes.get(s), cores.get(s).kinetic());
      density =
          density.with(
              Density.Component.KINETIC_ENERGY, atomic.sum(tau, atomic.tails(tau, team), team));
    }
    return new CoreStates(density, energy, leaks, tails, atomic.spread, clouds);
  }

  /** The charge of the same cores in a strained cell. Collective. */
  public Field chargeIn(FieldSpace space, AtomicDensities atomic, Team team) {
    return charge(space, atomic, clouds, atomic.tails(clouds, team), team);
  }

  private static Field charge(
      FieldSpace space,
      AtomicDensities atomic,
      IntFunction<AtomicDensities.Cloud> clouds,
      Tails tails,
      Team team) {
    double electrons = 0;
    for (Site site : space.sites()) {
      for (Shell shell : site.species().core()) {
        electrons += site.multiplicity() * shell.electrons();
      }
    }
    Field charge = atomic.sum(clouds, tails, team);
    // The part of the tails that lies in neighbouring spheres is spread between them.
    Doubles.add(electrons - space.integral(charge), atomic.spread, charge.waves());
    return charge;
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
      double[] bound = new double[potential.length];
      Doubles.multiply(potential, core.charge(), bound);
      // The sphere's own rule of integration lets its part cancel exactly in the total energy.
      double potentialEnergy =
          site.mesh().integrate(Arrays.copyOf(bound, size))
              + mesh.integralToOutside(bound)[size - 1];
      return new Core(
          core.bandEnergy() - potentialEnergy,
          core.charge(),
          kinetic ? core.kineticEnergy(mesh) : new double[0]);
    } catch (CalculationException e) {
      throw new CalculationException("In " + site.name() + ": " + e.getMessage(), e);
    }
  }
}
