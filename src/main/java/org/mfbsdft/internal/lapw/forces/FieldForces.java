package org.mfbsdft.internal.lapw.forces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.CoreStates;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The part of the force that the plane waves of the fields give. With the sphere's pseudo-charge
 * ρ̃, its core's tail n_c, the mean V̄ of the potential where the tails' lost charge is spread, and
 * e = Σ f (½ |∇ψ|² − ε |ψ|²),
 *
 * <pre>
 * F = ∫ V_C ∇ρ̃ + ∫_sphere [Σ_σ V_σ ∇n_σ + ∇(e − V̄ n_core)] + ∫_between (V − V̄) ∇n_c.
 * </pre>
 *
 * The first two terms are the electrostatic force on the nucleus with the sphere's electrons, and
 * the pressure on the surface. The last is the force on the core's tail.
 *
 * @param coulomb V_C
 * @param potentials V_σ, one for each channel of the density
 */
public record FieldForces(
    FieldSpace space,
    Coulomb poisson,
    Density density,
    Field coulomb,
    List<Field> potentials,
    CoreStates core) {
  /**
   * The force on each site's first atom, times the site's atoms. Collective.
   *
   * @param pressure the plane waves of e
   */
  public List<Vec3> bySite(double[] pressure, Team team) {
    double[] potential = new double[2 * space.waves().count()];
    potentials.forEach(own -> Doubles.add(1.0 / potentials.size(), own.waves(), potential));
    double[] masked = space.interstitial().masked(potential, team);
    double mean = space.geometry().volume() * Doubles.dot(core.spread(), masked);
    Doubles.add(-mean, Arrays.copyOf(space.interstitial().step, masked.length), masked);
    double[] surface = pressure.clone();
    Doubles.add(-mean, core.density().charge().waves(), surface);
    List<SphereIntegrals.Term> terms = new ArrayList<>();
    terms.add(new SphereIntegrals.Term(space.uniform(1).waves(), surface));
    List<Density> channels = density.channels();
    for (int c = 0; c < channels.size(); c++) {
      terms.add(
          new SphereIntegrals.Term(potentials.get(c).waves(), channels.get(c).charge().waves()));
    }
    List<Vec3> inSpheres = SphereIntegrals.of(space, terms, team);

    List<Vec3> onCharges = poisson.pulls(density.charge(), coulomb.waves(), team);
    List<Vec3> onTails = core.tails().pulls(masked, team);
    return IntStream.range(0, space.sites().size())
        .mapToObj(
            s ->
                onCharges
                    .get(s)
                    .plus(onTails.get(s))
                    .times(space.geometry().volume())
                    .plus(inSpheres.get(s).times(space.sites().get(s).multiplicity())))
        .toList();
  }
}
