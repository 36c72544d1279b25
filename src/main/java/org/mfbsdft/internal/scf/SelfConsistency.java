package org.mfbsdft.internal.scf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Timings;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.AtomicDensities;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.lapw.Field;
import org.mfbsdft.internal.lapw.Screening;
import org.mfbsdft.internal.parallel.Team;

/**
 * The self-consistent loop, the same for every method.
 *
 * <p>The first iterations run on a coarse mesh. They bring the density close, and teach the mixer
 * how it responds, so that few are needed on the full mesh.
 */
public final class SelfConsistency {
  /** The coarse mesh is left at this residual, or after this many iterations. */
  private static final double COARSE_TOLERANCE = 5e-3;

  private static final int MOST_COARSE = 12;

  private final Problem problem;
  private final Team team;
  private final Timings timings;
  private final Cell cell;
  private final DensityMap map;
  private final DealtMesh fullMesh;
  private final DealtMesh coarseMesh;
  private final Mixer mixer;

  private SelfConsistency(Problem problem, Team team, Timings timings) {
    this.problem = problem;
    this.team = team;
    this.timings = timings;
    cell = new Cell(problem.symmetry(), problem.basis());
    map =
        new DensityMap(cell, Method.of(problem.method()), problem.scf().smearing(), team, timings);
    fullMesh = DealtMesh.of(problem.mesh(), cell, team);
    coarseMesh = coarser(problem).map(mesh -> DealtMesh.of(mesh, cell, team)).orElse(fullMesh);
    mixer = new Mixer(problem.scf().mixingStep());
  }

  /**
   * Iterates until the density settles, or for the most iterations that one run may take.
   * Collective.
   *
   * @param resume a snapshot of this same problem to go on from
   * @param listener is told of each iteration, on every rank
   */
  public static Solution run(
      Problem problem,
      Team team,
      Timings timings,
      @Nullable Snapshot resume,
      Consumer<Iteration> listener) {
    SelfConsistency loop = timings.time("setup", () -> new SelfConsistency(problem, team, timings));
    Optional<LoopState> restored =
        Optional.ofNullable(resume)
            .flatMap(snapshot -> LoopState.restore(snapshot, loop.cell, loop.mixer));
    List<String> warnings = new ArrayList<>();
    if (resume != null && restored.isEmpty()) {
      warnings.add("The checkpoint holds the density of another basis, so the run started afresh.");
    }
    return loop.iterate(
        restored.orElseGet(() -> timings.time("setup", loop::start)), listener, warnings);
  }

  private LoopState start() {
    int bands =
        Math.ceilDiv(problem.basis().valenceElectrons(), 2) + map.method().emptyBands(cell.atoms());
    return new LoopState(
        AtomicDensities.freeAtoms(cell, team),
        0,
        !coarseMesh.equals(fullMesh),
        bands,
        Freezing.NONE);
  }

  private Solution iterate(LoopState first, Consumer<Iteration> listener, List<String> warnings) {
    LoopState state = first;
    for (int count = 1; ; count++) {
      long start = System.nanoTime();
      LoopState input = state;
      boolean last = count >= problem.scf().maxIterations();
      boolean coarse = input.coarse() && !last;
      DealtMesh mesh = coarse ? coarseMesh : fullMesh;
      DensityMap.Output output =
          map.apply(input.density(), mesh, input.bandCount(), input.freezing());
      Mixer.Residual residual =
          timings.time("mixing", () -> Mixer.Residual.of(cell, input.density(), output.density()));
      double norm = agreed(new double[] {residual.norm()})[0];
      boolean converged = !coarse && norm < problem.scf().tolerance();
      // A converged run keeps its last input, so that a restart repeats that iteration and ends.
      LoopState next =
          converged
              ? input
              : timings.time("mixing", () -> advance(input, coarse, output, residual, norm));
      double gap = MeshGap.of(output.spectra(), problem.basis().valenceElectrons());
      double seconds = (System.nanoTime() - start) * 1e-9;
      listener.accept(
          new Iteration(
              input.done() + 1,
              output.spectra().size(),
              norm,
              gap,
              output.freeEnergy(),
              seconds,
              () -> next.save(mixer)));
      if (converged || last) {
        warnings.addAll(output.rule().freezing().warnings());
        return new Solution(
            converged,
            count,
            norm,
            output.bands(),
            output.spectra(),
            output.freeEnergy(),
            output.rule().facts(team),
            output.chargeError(),
            List.copyOf(warnings));
      }
      state = next;
    }
  }

  private LoopState advance(
      LoopState input,
      boolean wasCoarse,
      DensityMap.Output output,
      Mixer.Residual residual,
      double norm) {
    Freezing freezing = output.rule().freezing();
    if (freezing.bands() != input.freezing().bands()) {
      mixer.reset();
    } else if (input.coarse() != wasCoarse) {
      mixer.shift();
    }
    Field mixed = mixer.next(input.density(), residual, change -> Screening.of(cell, change, team));
    int done = input.done() + 1;
    boolean coarse = wasCoarse && norm > COARSE_TOLERANCE && done < MOST_COARSE;
    if (coarse != wasCoarse) {
      mixer.shift();
    }
    return new LoopState(
        mixed.withValues(agreed(mixed.flat())), done, coarse, output.bandsNeeded(), freezing);
  }

  /** Rank 0's values. Ranks on unlike processors round differently, and must not drift apart. */
  private double[] agreed(double[] values) {
    team.communicator().broadcast(values);
    return values;
  }

  /** A mesh with at most half the work, if there is one. */
  private static Optional<KMesh> coarser(Problem problem) {
    int[] divisions =
        Arrays.stream(problem.mesh().divisions())
            .map(n -> Math.min(n, Math.clamp(Math.ceilDiv(n, 2), 2, 12)))
            .toArray();
    KMesh mesh = KMesh.of(problem.symmetry(), divisions);
    return 2 * mesh.points().size() <= problem.mesh().points().size()
        ? Optional.of(mesh)
        : Optional.empty();
  }
}
