package org.mfbsdft.internal.scf;

import java.util.Optional;
import org.mfbsdft.internal.lapw.hubbard.Hubbard;
import org.mfbsdft.internal.lapw.hubbard.HundsRule;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/** DFT+U has several stationary states. This tries the one that Hund's rule suggests. */
public final class SecondStart {
  /** Two states that differ by less are the same, Hartree per atom. */
  private static final double SAME = 1e-5;

  private SecondStart() {}

  /** The density of that state, if the first solution is another and a higher one. Collective. */
  public static Optional<Snapshot> below(
      Solution first, Problem problem, KPointWorkers workers, Timings timings) {
    Optional<Hubbard> hubbard =
        first
            .hubbard()
            .filter(own -> first.converged() && !workers.team().agreed(HundsRule.holdsIn(own)));
    if (hubbard.isEmpty()) {
      return Optional.empty();
    }
    Snapshot end = first.end();
    Snapshot start =
        new Snapshot(
            end.layout(),
            HundsRule.imposedOn(end.density(), hubbard.get()),
            end.freeAtoms(),
            Optional.empty());
    Solution second =
        timings.time(
            "second_start",
            () ->
                SelfConsistency.run(
                    problem.withoutSlopes(), workers, new Timings(), Optional.of(start), _ -> {}));
    double margin = SAME * problem.symmetry().crystal().atoms().size();
    return Optional.of(second.end())
        .filter(
            _ ->
                workers
                    .team()
                    .agreed(second.converged() && energy(second) < energy(first) - margin));
  }

  /** Without a total energy, the state with the more nearly whole occupations wins. */
  private static double energy(Solution solution) {
    return solution.freeEnergy().orElseGet(() -> solution.hubbard().orElseThrow().energy());
  }
}
