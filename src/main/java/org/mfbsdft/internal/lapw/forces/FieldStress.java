package org.mfbsdft.internal.lapw.forces;

import java.util.function.ToDoubleBiFunction;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.potential.AtomicDensities;
import org.mfbsdft.internal.lapw.potential.CoreStates;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.parallel.Team;

/**
 * The terms of the energy that the fields give, in a slightly strained cell. The spheres keep their
 * fields, the core's tails move with them, and the valence density between them keeps its
 * coefficients times the volume.
 *
 * @param masked the waves of Θ V, in the mean over the spins
 * @param exchange gives the energy of exchange and correlation
 */
public record FieldStress(
    FieldSpace space,
    Density density,
    double[] masked,
    CoreStates core,
    ToDoubleBiFunction<FieldSpace, Density> exchange) {
  /**
   * Their sum, up to a constant. Collective.
   *
   * @param pressure the plane waves of Σ f (½ |∇ψ|² − ε |ψ|²)
   */
  public double energyIn(FieldSpace strained, double[] pressure, Team team) {
    Rayleigh rayleigh = new Rayleigh(strained);
    AtomicDensities atomic = new AtomicDensities(strained, rayleigh);
    double volume = space.geometry().volume();
    double scale = volume / strained.geometry().volume();
    Density moved =
        density.map((_, field) -> new Field(field.spheres(), Doubles.scaled(scale, field.waves())));
    Field charge = moved.charge();
    Doubles.add(-scale, core.density().charge().waves(), charge.waves());
    Doubles.add(1, core.chargeIn(strained, atomic, team).waves(), charge.waves());
    // Poisson's equation needs the whole charge. What makes it up is not that of any state.
    double missing = space.integral(density.charge()) - strained.integral(charge);
    Doubles.add(missing, atomic.spread, charge.waves());
    return new Coulomb(strained, rayleigh).solve(charge, team).energy(charge, strained, team)
        + exchange.applyAsDouble(strained, moved)
        + volume
            * (Doubles.dot(pressure, strained.interstitial().step)
                - missing * Doubles.dot(atomic.spread, masked));
  }
}
