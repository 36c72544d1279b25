package org.mfbsdft.internal.testing;

import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.potential.AtomicDensities;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.lapw.potential.ExchangeCorrelation;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.xc.Functionals;

/** The first moment of overlapping free atoms: a realistic operator with no loop. */
public record FirstPotential(
    FieldSpace space, LapwBasis basis, Field density, Field potential, Hamiltonian hamiltonian) {
  public static FirstPotential of(Crystal crystal, BasisOptions options, Team team) {
    return of(Symmetry.find(crystal), options, team);
  }

  public static FirstPotential of(Symmetry symmetry, BasisOptions options, Team team) {
    BasisPlan plan = BasisPlan.of(symmetry.crystal(), options);
    FieldSpace space = FieldSpace.of(symmetry, plan, team);
    Rayleigh rayleigh = new Rayleigh(space);
    Field density = new AtomicDensities(space, rayleigh).freeAtoms(team);
    Field exchange =
        ExchangeCorrelation.of(space, density, Functionals.exchangeOnly(), team)
            .potentials()
            .getFirst();
    Field potential =
        new Coulomb(space, rayleigh).solve(density, team).potential().plus(1, exchange);
    LapwBasis basis = LapwBasis.of(space.geometry(), plan);
    return new FirstPotential(
        space, basis, density, potential, new Hamiltonian(space, basis, density, potential, team));
  }

  /** Free electrons, with the radial functions that suit a uniform density. */
  public static FirstPotential none(
      Symmetry symmetry, BasisOptions options, double uniform, Team team) {
    BasisPlan plan = BasisPlan.of(symmetry.crystal(), options);
    FieldSpace space = FieldSpace.of(symmetry, plan, team);
    LapwBasis basis = LapwBasis.of(space.geometry(), plan);
    Field density = space.uniform(uniform);
    Field zero = space.uniform(0);
    return new FirstPotential(
        space, basis, density, zero, new Hamiltonian(space, basis, density, zero, team));
  }
}
