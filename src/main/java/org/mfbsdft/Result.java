package org.mfbsdft;

import java.util.List;
import java.util.OptionalDouble;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.ResultJson;

/** What a calculation found. Without convergence it has no gap and no energy. Immutable. */
public final class Result {
  private final boolean converged;
  private final int iterations;
  private final OptionalDouble gapEv;
  private final OptionalDouble totalEnergyHa;
  private final List<String> warnings;
  private final String json;

  Result(Plan plan, Outcome outcome) {
    converged = outcome.converged();
    iterations = outcome.cost().iterations();
    gapEv = outcome.gapEv();
    totalEnergyHa = converged ? outcome.solution().freeEnergy() : OptionalDouble.empty();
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

  /** The free energy E − TS per cell in Hartree, which only the Kohn-Sham methods have. */
  public OptionalDouble totalEnergyHa() {
    return totalEnergyHa;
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
