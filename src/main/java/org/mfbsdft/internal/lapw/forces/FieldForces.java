package org.mfbsdft.internal.lapw.forces;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.CoreStates;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The part of the force that the plane waves of the fields give. With the sphere's pseudo-charge
 * ρ̃, its core's tail n_c, the mean V̄ of the potential where the tails' lost charge is spread, and
 * the sum e of Σ f (½ |∇ψ|² − ε |ψ|²) and the energy per volume of exchange and correlation,
 *
 * <pre>
 * F = ∫ V_C ∇ρ̃ + ∫_sphere [V_C ∇n + ∇(e − V̄ n_core)] + ∫_between (V − V̄) ∇n_c.
 * </pre>
 *
 * The first two terms are the electrostatic force on the nucleus with the sphere's electrons, and
 * the pressure on the surface. The last is the force on the core's tail.
 *
 * @param coulomb V_C
 * @param masked the waves of Θ V, in the mean over the spins
 * @param perVolume the waves of that energy of exchange and correlation
 */
public record FieldForces(
    FieldSpace space,
    Coulomb poisson,
    Field charge,
    Field coulomb,
    double[] masked,
    double[] perVolume,
    CoreStates core) {
  /**
   * The force on each site's first atom, times the site's atoms. Collective.
   *
   * @param pressure the plane waves of the states' part of e
   */
  public List<Vec3> bySite(double[] pressure, Team team) {
    double mean = space.geometry().volume() * Doubles.dot(core.spread(), masked);
    double[] onTail = masked.clone();
    Doubles.add(-mean, Arrays.copyOf(space.interstitial().step, masked.length), onTail);
    double[] surface = perVolume.clone();
    Doubles.add(1, pressure, surface);
    Doubles.add(-mean, core.density().charge().waves(), surface);
    List<SphereIntegrals.Term> terms =
        List.of(
            new SphereIntegrals.Term(space.uniform(1).waves(), surface),
            new SphereIntegrals.Term(coulomb.waves(), charge.waves()));
    List<Vec3> inSpheres = SphereIntegrals.of(space, terms, team);

    List<Vec3> onCharges = poisson.pulls(charge, coulomb.waves(), team);
    List<Vec3> onTails = core.tails().pulls(onTail, team);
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
