package org.mfbsdft.internal.lapw;

import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.electrongas.Functionals;
import org.mfbsdft.internal.parallel.Team;

/** The first moment of overlapping free atoms: a realistic operator with no loop. */
public record FirstPotential(Cell cell, Field density, Field potential, Hamiltonian hamiltonian) {
  public static FirstPotential of(Crystal crystal, BasisOptions options, Team team) {
    Symmetry symmetry = Symmetry.find(crystal);
    Cell cell = new Cell(symmetry, BasisPlan.of(symmetry.crystal(), options));
    Field density = AtomicDensities.freeAtoms(cell, team);
    Field exchange =
        ExchangeCorrelation.of(cell, density, Functionals.exchangeOnly(), team).potential();
    Field potential = Coulomb.of(cell, density, team).potential().plus(1, exchange);
    return new FirstPotential(
        cell, density, potential, new Hamiltonian(cell, density, potential, team));
  }
}
