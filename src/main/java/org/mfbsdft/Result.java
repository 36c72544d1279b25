package org.mfbsdft;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.ResultJson;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.lapw.forces.Forces;

/** What a calculation found. Without convergence it has no gap and no energy. Immutable. */
public final class Result {
  private final boolean converged;
  private final int iterations;
  private final OptionalDouble gapEv;
  private final OptionalDouble typicalErrorEv;
  private final OptionalDouble totalEnergyHa;
  private final Optional<Forces> forces;
  private final Optional<Moments> moments;
  private final List<String> warnings;
  private final String json;

  Result(Plan plan, Outcome outcome) {
    converged = outcome.converged();
    iterations = outcome.cost().iterations();
    gapEv = outcome.gapEv();
    typicalErrorEv = outcome.typicalErrorEv();
    totalEnergyHa = converged ? outcome.solution().freeEnergy() : OptionalDouble.empty();
    forces = outcome.solution().forces().filter(_ -> converged);
    moments = outcome.solution().moments().filter(_ -> converged);
    warnings = outcome.warnings();
    json = Json.write(ResultJson.of(plan, outcome));
  }

  /** Whether the density is self-consistent. */
  public boolean converged() {
    return converged;
  }

  /** The density updates of this run. */
  public int iterations() {
    return iterations;
  }

  /** The fundamental gap, 0 for a metal. Where none can be read, the warnings say why. */
  public OptionalDouble gapEv() {
    return gapEv;
  }

  /** The method's mean error against experiment, on recorded solids with a similar gap. */
  public OptionalDouble typicalErrorEv() {
    return typicalErrorEv;
  }

  /** The free energy E − TS per cell in Hartree, which only the Kohn-Sham methods have. */
  public OptionalDouble totalEnergyHa() {
    return totalEnergyHa;
  }

  /**
   * The Cartesian force on each atom of the cell that was used, if output.forces asked for them.
   */
  public Optional<double[][]> forcesEvPerAngstrom() {
    return forces.map(
        known ->
            known.byAtom().stream()
                .map(force -> force.times(Units.FORCE_EV_PER_ANGSTROM).toArray())
                .toArray(double[][]::new));
  }

  /** The up less the down electrons of the cell, in a run with spin. */
  public OptionalDouble totalMomentMuB() {
    return moments.stream().mapToDouble(Moments::total).findAny();
  }

  /** The same in each atom's sphere. Without spin the list is empty. */
  public List<Double> sphereMomentsMuB() {
    return moments.map(Moments::spheres).orElse(List.of());
  }

  /** Sentences that the reader of these numbers should see. */
  public List<String> warnings() {
    return warnings;
  }

  /** The text of result.json, with every other number. */
  public String json() {
    return json;
  }
}
