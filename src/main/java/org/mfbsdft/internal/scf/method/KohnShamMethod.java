package org.mfbsdft.internal.scf.method;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.ExchangeCorrelation;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.xc.Functional;
import org.mfbsdft.internal.xc.Functionals;

/** Kohn-Sham density-functional theory with a functional of the density and its gradient. */
record KohnShamMethod(Functional functional) implements Method {
  @Override
  public Exchange exchange(FieldSpace space, Density density, Team team) {
    List<Field> channels = density.channels().stream().map(Density::charge).toList();
    ExchangeCorrelation xc =
        channels.size() == 1
            ? ExchangeCorrelation.of(space, density.charge(), functional, team)
            : ExchangeCorrelation.of(space, channels, Functionals.polarised(functional), team);
    return new Exchange(xc.potentials(), Optional.of(xc), Optional.empty());
  }
}
