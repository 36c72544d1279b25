package org.mfbsdft.internal.job;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.corrections.Corrector;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Defects;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.ParentCell;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.states.HostEdges;

/** The host crystal of a supercell, as a calculation of its own. */
public final class Host {
  private Host() {}

  /**
   * A supercell's input for a cell of its host: neutral, with no spectra, and with a mesh of its
   * own.
   */
  public static Input inputOf(Input asked, Crystal cell) {
    Crystal free = cell.withFreedoms(Collections.nCopies(cell.atoms().size(), Freedom.FULL));
    Input host = asked.with(asked.settings().without(Keys.FIXED).within(free)).writtenOut(free);
    return host.with(
        host.settings()
            .without(
                Keys.CHARGE,
                Keys.MESH,
                Keys.DOS_MESH,
                Keys.OPTICS,
                Keys.OPTICS_MESH,
                Keys.BAND_PATH,
                Keys.REDUCE_LATTICE,
                Keys.DENSITY,
                Keys.STATES,
                Keys.SYMMETRY,
                Keys.MAX_ITERATIONS)
            .with(Keys.SPECTRA, false));
  }

  /**
   * The same for the host of a defect. Its positions are means, and its moments are not the
   * defect's.
   */
  public static Input inputOf(Input asked, Defects defects) {
    Input host = inputOf(asked, defects.host());
    Settings settings =
        host.settings()
            .with(Keys.SYMMETRY_TOLERANCE, ParentCell.TOLERANCE * Units.BOHR_ANGSTROM)
            .with(Keys.BAND_EDGES, true);
    boolean lost =
        EngineOptions.isPolarised(settings)
            && defects.host().moments().stream().allMatch(moment -> moment == 0);
    return host.with(lost ? settings.with(Keys.MOMENTS, false) : settings);
  }

  /**
   * Whether a plan's bands are told from its defect's levels. A run for forces alone does without,
   * and so does one for the bare gap of an alloy.
   */
  static boolean isNeeded(Plan plan) {
    Settings settings = plan.input().settings();
    boolean bare =
        !settings.get(Keys.SPECTRA)
            && !settings.get(Keys.BAND_EDGES)
            && settings.find(Keys.STATES).isEmpty();
    return plan.defects()
        .filter(
            own ->
                !bare
                    || !(settings.wantsForces() || (own.areIsovalent() && settings.charge() == 0)))
        .isPresent();
  }

  /**
   * What a host tells of its supercell.
   *
   * @param gap that of the host's own cell, with all corrections, in Hartree
   * @param counted the supercell's solution with its bands counted as the host's, if its edges can
   *     be found
   */
  record Reference(double gap, Optional<Solution> counted) {
    List<String> warnings(Plan plan) {
      if (counted.isEmpty()) {
        return List.of(
            "The host's band edges cannot be told from the defect's states, so the gap is that between the cell's filled and empty states. Use a larger supercell.");
      }
      return plan.method().isSpectral() && !plan.defects().orElseThrow().areIsovalent()
          ? List.of(
              "MFbSDFT can lift a defect's level into the conduction band, as it does that of an anion vacancy. Compare with --method mbj-delta.")
          : List.of();
    }
  }

  /** None if the host has no gap. Collective. */
  static Optional<Reference> reference(Plan plan, Solution solution, KPointWorkers workers) {
    Defects defects = plan.defects().orElseThrow();
    Input input = inputOf(plan.input(), defects);
    Settings settings =
        input
            .settings()
            .without(Keys.FORCES, Keys.STRESS, Keys.TOLERANCE)
            .with(
                Keys.CORES,
                ResolvedSettings.perElement(
                    plan.problem().basis(), own -> PlanFacts.names(own.core())))
            .within(defects.host());
    Plan own = Plan.of(input.with(settings.with(plan.method())));
    Problem problem = own.problem();
    KPointWorkers apart = KPointWorkers.of(workers.team(), KPointWorkers.ThreadUse.AS_NEEDED);
    Timings timings = new Timings();
    Solution host = SelfConsistency.run(problem, apart, timings, Optional.empty(), _ -> {});
    Corrector corrector =
        new Corrector(
            problem,
            own.input().settings(),
            new SpectrumOptions(true, false),
            host,
            apart,
            timings);
    double gap = workers.team().agreed(Corrected.width(corrector.reader().gap()));
    if (!workers
        .team()
        .agreed(
            host.converged()
                && gap > 0
                && corrector.scalarGaps().stream().allMatch(Gap.Insulator.class::isInstance))) {
      return Optional.empty();
    }
    List<Integer> copies = defects.hostAtoms();
    double[] shifts =
        IntStream.range(0, copies.size())
            .filter(a -> copies.get(a) >= 0)
            .mapToDouble(
                a ->
                    solution.potentials().byAtom().get(a)
                        - host.potentials().byAtom().get(copies.get(a)))
            .sorted()
            .toArray();
    HostEdges edges =
        new HostEdges(
            problem.symmetry(),
            corrector.scalarGaps().stream().map(Gap.Insulator.class::cast).toList(),
            shifts[shifts.length / 2],
            plan.problem().symmetry().crystal(),
            copies);
    return Optional.of(new Reference(gap, edges.counted(solution, workers)));
  }
}
