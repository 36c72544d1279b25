package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.corrections.AlignedVacuum;
import org.mfbsdft.internal.lapw.potential.VacuumLevel;
import org.mfbsdft.internal.results.Vacuum;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.Gap;

/** What the results say of the vacuum. */
final class VacuumFacts {
  private VacuumFacts() {}

  static Vacuum of(AlignedVacuum aligned, Spectrum spectrum) {
    VacuumLevel found = aligned.level();
    List<Double> levels = found.levels().stream().map(own -> own * HARTREE_EV).toList();
    double level = found.lowest() * HARTREE_EV;
    Optional<Gap.Insulator> edges =
        spectrum.gap() instanceof Gap.Insulator own ? Optional.of(own) : Optional.empty();
    boolean sheet = levels.size() == 2;
    return new Vacuum(
        level,
        Optional.of(levels).filter(_ -> sheet),
        edges.map(own -> level - own.vbm().energy() * HARTREE_EV),
        edges.map(own -> level - own.cbm().energy() * HARTREE_EV),
        Optional.of(level - spectrum.fermiLevel() * HARTREE_EV)
            .filter(_ -> spectrum.gap() instanceof Gap.Metal),
        aligned.shift().map(shift -> shift * HARTREE_EV),
        Optional.of(found)
            .filter(_ -> sheet)
            .map(
                own ->
                    new Vacuum.Profile(
                        own.height() * BOHR_ANGSTROM, Doubles.scaled(HARTREE_EV, own.profile()))));
  }
}
