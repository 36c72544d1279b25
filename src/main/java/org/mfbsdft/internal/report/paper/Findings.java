package org.mfbsdft.internal.report.paper;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.edges.Gap;

/**
 * All that the page takes from one converged run.
 *
 * @param energies eV, from the valence top or a metal's Fermi level
 * @param dos states per eV and cell
 */
record Findings(
    Map<Measure, Double> numbers, double[] energies, double[] dos, List<String> warnings) {
  static Findings of(PaperRun run, Outcome outcome) {
    Map<Measure, Double> numbers = new EnumMap<>(Measure.class);
    outcome.result().gap().ifPresent(gap -> numbers.put(Measure.GAP, gap));
    if (outcome.spectrum().gap() instanceof Gap.Insulator gap) {
      numbers.put(Measure.DIRECT_GAP, gap.directGap() * Units.HARTREE_EV);
    }
    outcome
        .solution()
        .spectral()
        .ifPresent(
            facts -> {
              numbers.put(Measure.RS_MIN, facts.rsMin());
              numbers.put(Measure.RS_MAX, facts.rsMax());
              numbers.put(Measure.SATELLITE_WEIGHT, facts.meanSatelliteWeight());
            });
    DensityOfStates dos = outcome.spectrum().dos().orElseThrow();
    if (PaperRun.NICKEL.contains(run)) {
      numbers.putAll(Nickel.measure(outcome, dos));
    }
    return new Findings(numbers, dos.energies(), dos.total(), outcome.result().warnings());
  }
}
