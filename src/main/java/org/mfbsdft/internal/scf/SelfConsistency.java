package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldLayout;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.hubbard.Hubbard;
import org.mfbsdft.internal.lapw.potential.AtomicDensities;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.LastVectors;
import org.mfbsdft.internal.scf.method.Freezing;

/** The self-consistent loop, the same for every method. */
public final class SelfConsistency {
  /**
   * An iterative eigensolver's tolerance is this share of the last residual, which one step usually
   * meets.
   */
  private static final double BAND_TOLERANCE = 0.3;

  /** The levels are then still good to a few hundredths of an electronvolt. */
  private static final double LOOSEST = 0.025;

  /** About the residual of free atoms. */
  private static final double FIRST_RESIDUAL = 0.3;

  /**
   * About the least residual of a density that was moved with its atoms, or comes from another
   * basis.
   */
  private static final double MOVED_RESIDUAL = 2e-3;

  private final ScfOptions options;
  private final boolean wantsForces;
  private final List<Double> startingMoments;
  private final Team team;
  private final Timings timings;
  private final FieldSpace space;
  private final FieldLayout layout;

  /** Whole on the first rank, for snapshots. */
  private final Field freeAtoms;

  private final DensityMap map;
  private final MeshSchedule meshes;
  private final Mixer mixer;
  private Density density;
  private LoopState state;
  private double lastResidual;

  private SelfConsistency(
      Problem problem,
      KPointWorkers workers,
      Timings timings,
      Optional<Snapshot> first,
      LastVectors vectors) {
    this.timings = timings;
    options = problem.scf();
    wantsForces = problem.slopes() != Problem.Slopes.NONE;
    startingMoments = problem.symmetry().crystal().moments();
    team = workers.team();
    space = FieldSpace.of(problem.symmetry(), problem.basis(), team);
    Optional<Snapshot> start = Snapshot.handedOut(first, space);
    Rayleigh rayleigh = new Rayleigh(space);
    LapwBasis basis = LapwBasis.of(space.geometry(), problem.basis());

    layout = FieldLayout.of(space);
    AtomicDensities atomic = new AtomicDensities(space, rayleigh);
    Field atoms = atomic.freeAtoms(team);
    freeAtoms = atoms.collected(team);
    map = new DensityMap(problem, space, rayleigh, basis, timings, vectors);
    meshes = MeshSchedule.of(problem, basis, workers);
    mixer = new Mixer(space, options.mixingStep(), team);

    Optional<Snapshot> fitting = start.filter(snapshot -> snapshot.layout().matches(layout));
    Optional<Snapshot.Position> position =
        start.filter(snapshot -> snapshot.layout().hasShapeOf(layout)).flatMap(Snapshot::position);
    density =
        fitting
            .map(Snapshot::density)
            .or(() -> start.map(snapshot -> snapshot.carriedTo(space, rayleigh, atoms, team)))
            .orElseGet(() -> Density.of(atomic.ions(atoms, team)));

    if (problem.polarised() && start.isEmpty()) {
      density =
          density.with(Density.Component.MAGNETISATION, atomic.moments(startingMoments, team));
    }
    int done = start.flatMap(Snapshot::position).map(old -> old.loop().done()).orElse(0);
    // A density without τ comes from another method, and is about as far off as free atoms.
    boolean far =
        start.isEmpty()
            || (map.needsKineticEnergy()
                && !density.has(Density.Component.KINETIC_ENERGY)
                && MeshSchedule.endsWellAfterCoarse(options.tolerance()));
    boolean coarse = far && meshes.coarse().isPresent();
    state =
        position
            .map(Snapshot.Position::loop)
            .map(
                old ->
                    old.with(old.defect().map(whole -> space.fromWhole(density, whole).vector())))
            .orElse(new LoopState(done, coarse, problem.firstBandCount(), Freezing.NONE));
    // Any other start may be converged already.
    lastResidual = far ? FIRST_RESIDUAL : fitting.isEmpty() ? MOVED_RESIDUAL : options.tolerance();
    if (position.isPresent()) {
      mixer.restore(position.get().mixer(), density);
    }
  }

  /**
   * Iterates until the density settles, or for the most iterations that one run may take.
   * Collective.
   *
   * @param start the first rank's is a snapshot of the same atoms; without one, the loop starts
   *     from free atoms
   * @param listener is told of each iteration, on every rank
   */
  public static Solution run(
      Problem problem,
      KPointWorkers workers,
      Timings timings,
      Optional<Snapshot> start,
      Consumer<Iteration> listener) {
    return run(problem, workers, timings, start, new LastVectors(), listener);
  }

  /**
   * The same from the vectors of a loop with other positions. A loop with forces leaves its own
   * there.
   */
  public static Solution run(
      Problem problem,
      KPointWorkers workers,
      Timings timings,
      Optional<Snapshot> start,
      LastVectors vectors,
      Consumer<Iteration> listener) {
    return timings
        .time("setup", () -> new SelfConsistency(problem, workers, timings, start, vectors))
        .iterate(listener);
  }

  private Solution iterate(Consumer<Iteration> listener) {
    for (int count = 1; ; count++) {
      long start = System.nanoTime();
      int number = state.done() + 1;
      boolean last = count >= options.maxIterations();
      boolean coarse = (state.coarse() || state.standsIn()) && !last;
      Operators input = map.operators(density, team);
      DensityMap.Output output = map.apply(input, meshes.mesh(coarse), state, bandTolerance());
      Density result = coarse ? state.defect().addedTo(output.density()) : output.density();
      Mixer.Residual residual = timings.time("mixing", () -> mixer.residual(density, result));
      boolean complete = !coarse && !lacksComponents(output);
      boolean converged =
          complete && residual.norm() < options.tolerance() && map.confirm(meshes.full());
      // A converged run keeps its last input, so that a restart repeats that iteration and ends.
      if (!converged) {
        advance(coarse, output, residual);
      }
      boolean ends = converged || last;
      if (ends) {
        map.end(meshes.full(), wantsForces);
      } else if (complete && meshes.canStandIn()) {
        takeDefect(input, result, residual.norm());
      }
      listener.accept(
          new Iteration(
              Step.of(number, output, residual.norm(), start),
              ends,
              () -> snapshot(!converged || wantsForces)));
      if (ends) {
        return solution(converged, count, residual.norm(), input.hubbard(), output);
      }
    }
  }

  private double bandTolerance() {
    return Math.min(LOOSEST, BAND_TOLERANCE * Math.max(lastResidual, options.tolerance()));
  }

  /** Repeats a step of the full mesh on the coarse one, if that may then take the next steps. */
  private void takeDefect(Operators input, Density full, double residual) {
    if (state.defect().isDue(residual, options.tolerance())) {
      DensityMap.Output coarse = map.apply(input, meshes.mesh(true), state, bandTolerance());
      MeshDefect defect = MeshDefect.between(full, coarse.density(), residual);
      state = state.with(freezesAlike(coarse) ? defect : defect.ended());
    }
  }

  private boolean freezesAlike(DensityMap.Output output) {
    return output.rule().freezing().bands() == state.freezing().bands();
  }

  private Solution solution(
      boolean converged,
      int iterations,
      double residual,
      Hubbard hubbard,
      DensityMap.Output output) {
    return new Solution(
        converged,
        iterations,
        residual,
        output.channels(),
        output.freeEnergy(),
        output.forces().get(),
        output.moments(),
        output.rule().facts(team),
        output.mbj(),
        Optional.of(hubbard).filter(own -> !own.shells().isEmpty()),
        output.vacuum().get(),
        output.potentials().get(),
        output.chargeError(),
        output.eigensolver(),
        output.checks().get(),
        output.rule().freezing().warnings(),
        new Snapshot(layout, density.collected(team), freeAtoms, Optional.empty()));
  }

  private void advance(boolean wasCoarse, DensityMap.Output output, Mixer.Residual residual) {
    if (wasCoarse && state.standsIn()) {
      advanceStandIn(output, residual);
      return;
    } else if (wasCoarse
        && output.moments().filter(own -> own.haveFaded(startingMoments)).isPresent()) {
      // The full mesh may have these moments all the same, and would regrow them with any sign.
      mixer.reset();
      state = new LoopState(state.done() + 1, false, output.bandsNeeded(), state.freezing());
      return;
    }
    Freezing freezing = output.rule().freezing();
    if (!freezesAlike(output)) {
      mixer.reset();
    } else if ((state.coarse() || state.standsIn()) != wasCoarse) {
      mixer.shift();
    }
    density = timings.time("mixing", () -> mixer.next(density, residual, output.screening()));
    if (lacksComponents(output)) {
      density = density.completedBy(output.density());
      mixer.reset();
    }
    lastResidual = Math.min(FIRST_RESIDUAL, residual.norm());
    int done = state.done() + 1;
    boolean coarse = wasCoarse && MeshSchedule.staysCoarse(done, residual.norm());
    if (coarse != wasCoarse) {
      mixer.shift();
    }
    state = new LoopState(done, coarse, output.bandsNeeded(), freezing, state.defect().ended());
  }

  /** The bands to solve and to freeze stay those of the full mesh. */
  private void advanceStandIn(DensityMap.Output output, Mixer.Residual residual) {
    MeshDefect defect = state.defect().ended();
    if (freezesAlike(output)) {
      density = timings.time("mixing", () -> mixer.next(density, residual, output.screening()));
      lastResidual = residual.norm();
      defect = state.defect().after(residual.norm(), options.tolerance());
    }
    state = new LoopState(state.done() + 1, false, state.bandCount(), state.freezing(), defect);
    if (!state.standsIn()) {
      mixer.shift();
    }
  }

  /** Free atoms have a charge alone, so a method that needs more has not yet made this step. */
  private boolean lacksComponents(DensityMap.Output output) {
    return density.components().size() < output.density().components().size();
  }

  /**
   * The mixer's history is most of a checkpoint, and a converged run needs it only to move its
   * atoms.
   */
  private Snapshot snapshot(boolean withHistory) {
    if (!withHistory) {
      mixer.reset();
    }
    MeshDefect whole = state.defect().map(own -> density.withValues(own).collected(team).vector());
    return new Snapshot(
        layout,
        density.collected(team),
        freeAtoms,
        Optional.of(new Snapshot.Position(state.with(whole), mixer.memory(density))));
  }
}
