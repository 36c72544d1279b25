package org.mfbsdft.internal.scf.method;

import java.util.Optional;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.MbjPotential;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.xc.Functionals;

/** Kohn-Sham bands in the modified Becke-Johnson potential, which belongs to no energy. */
record MbjMethod(MethodOptions.Mbj options) implements Method {
  /** A density that has no τ yet, as that of free atoms, gets PBE's potential. */
  @Override
  public Exchange exchange(FieldSpace space, Density density, Team team) {
    if (!density.has(Density.Component.KINETIC_ENERGY)) {
      return Exchange.of(
          new KohnShamMethod(Functionals.pbe()).exchange(space, density, team).potentials());
    }
    MbjPotential mbj = MbjPotential.of(space, density, options.c(), team);
    return new Exchange(
        mbj.potentials(), Optional.empty(), Optional.of(new MbjFacts(mbj.c(), mbj.pores())));
  }

  @Override
  public boolean needsKineticEnergy() {
    return true;
  }
}
