package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.hubbard.Hubbard;
import org.mfbsdft.internal.lapw.potential.CoreStates;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.method.Method;

/** What a density makes, with a potential and a Hamiltonian for each spin channel. */
record Operators(
    Density density,
    Coulomb.Electrostatics coulomb,
    Method.Exchange xc,
    List<Field> potentials,
    Hubbard hubbard,
    CoreStates core,
    List<Hamiltonian> hamiltonians) {
  /**
   * The free energy in the form of Harris (Phys. Rev. B 31, 1770), whose error is of second order
   * in the density's. None if the method has no energy. Collective.
   *
   * @param ofBands the valence levels' share
   */
  OptionalDouble freeEnergy(double ofBands, Team team) {
    if (xc.functional().isEmpty()) {
      return OptionalDouble.empty();
    }
    FieldSpace space = hamiltonians.getFirst().space;
    double energy =
        ofBands
            + core.kineticEnergy()
            + coulomb.energy(density.charge(), space, team)
            + xc.functional().get().energy()
            + hubbard.beyondBands();
    List<Density> channels = density.channels();
    for (int c = 0; c < channels.size(); c++) {
      Field valence =
          channels.get(c).charge().plus(-1.0 / channels.size(), core.density().charge());
      energy -=
          space.integral(potentials.get(c), valence, team)
              + xc.surface(c).map(own -> own.energyOf(valence, space, team)).orElse(0.0);
    }
    return OptionalDouble.of(energy);
  }

  /** The waves of Θ V, in the mean over the channels. */
  double[] maskedPotential() {
    double[] mean = new double[density.charge().waves().length];
    hamiltonians.forEach(own -> Doubles.add(1.0 / hamiltonians.size(), own.terms.potential, mean));
    return mean;
  }
}
