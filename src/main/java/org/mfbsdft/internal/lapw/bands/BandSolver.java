package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.solver.Accuracy;
import org.mfbsdft.internal.lapw.solver.IterativeSolver;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * Solves one k-point, in one potential after another, with the solver that is quicker. If the
 * iterative one breaks down, it starts anew from a coarse basis, and then gives way to the dense
 * one. Every method is collective on the grid, which must stay the same.
 */
public final class BandSolver implements AutoCloseable {
  /**
   * Levels this close to the highest band are left out of a count, since it may be that far off.
   */
  private static final double SLACK = 1e-3;

  /**
   * A step leaves about this share of a residual. The solver trusts that until a check has failed.
   */
  private static final double USUAL_GAIN = 0.3;

  /** A start from the coarse basis is tried with more and more bands, so many times. */
  private static final int MOST_STARTS = 4;

  private final SplitBasis split;
  private final Digits digits;
  private final boolean keepsFactor;

  private Optional<IterativeSolver> solver = Optional.empty();

  /** The last vectors, where the solver itself is not kept. */
  private List<TiledMatrix> starts;

  private Optional<Refined> last = Optional.empty();
  private double gain = USUAL_GAIN;
  private boolean hasMissedBand;

  /** What the iterative solver has been asked, and has found. */
  private record Refined(
      Hamiltonian operator, ProcessGrid grid, Accuracy accuracy, Levels levels) {}

  /**
   * Takes the k-point's basis.
   *
   * @param digits those of the iterative solver's corrections
   * @param keepsFactor whether there is memory to keep more than the vectors between two solutions
   * @param starts the {@link #vectors} of a nearby problem with the same functions, or none
   */
  public BandSolver(
      SplitBasis split, Digits digits, boolean keepsFactor, List<TiledMatrix> starts) {
    this.starts = starts;
    this.split = split;
    this.digits = digits;
    this.keepsFactor = keepsFactor;
  }

  /** Finds the lowest bands. */
  public States solve(Hamiltonian operator, BandRequest request, ProcessGrid grid) {
    try {
      last = Optional.empty();
      int blocks = split.blocks().size();
      int order =
          split.waves().size()
              + operator.functions.localStarts()[operator.space.geometry().atoms()];
      boolean iterates =
          request.tolerance() > 0 && Eigensolvers.iterates(order, blocks, request.count());
      States bands =
          (iterates ? refine(operator, request, grid) : Optional.<States>empty())
              .orElseGet(
                  () -> {
                    close();
                    return Blocks.of(operator, split, grid.team()).solve(request.count(), grid);
                  });
      Projections.checkForGhosts(bands);
      return bands;
    } catch (CalculationException e) {
      throw Hamiltonian.located(request.k(), e);
    }
  }

  /**
   * Whether the last bands have the residuals that were asked for, and lack no level. If they do
   * not, the next ones will: by more steps, or by the dense solver.
   */
  public boolean confirm() {
    if (last.isEmpty()) {
      return true;
    }
    Refined found = last.get();
    if (solver.isEmpty()) {
      start(Blocks.of(found.operator, split, found.grid.team()), starts);
    }
    double[] energies = found.levels.energies();
    boolean accurate = solver.orElseThrow().isAccurate(energies.length, found.accuracy);
    double below =
        energies[energies.length - 1]
            - SLACK
            - found.accuracy.of(energies.length - 1, energies.length, digits);
    hasMissedBand =
        accurate ? !solver.orElseThrow().hasAllBelow(below, found.levels.counts()) : gain == 1;
    gain = accurate ? gain : 1;
    if (!keepsFactor) {
      close();
    }
    return accurate && !hasMissedBand;
  }

  /** Takes no step on trust. */
  void beStrict() {
    gain = 1;
  }

  /** The last vectors of each block, or none. */
  public List<TiledMatrix> vectors() {
    return solver.map(IterativeSolver::asStarts).orElse(starts);
  }

  /** Lets go of the last Hamiltonian, before the next is made. */
  public void forget() {
    last = Optional.empty();
  }

  /** Frees all but the vectors to start from. */
  @Override
  public void close() {
    solver.ifPresent(IterativeSolver::close);
    solver = Optional.empty();
  }

  /** The bands by the iterative solver; none if that fails here. */
  Optional<States> refine(Hamiltonian operator, BandRequest request, ProcessGrid grid) {
    if (hasMissedBand) {
      return Optional.empty();
    }
    int count = request.count();
    Accuracy accuracy = new Accuracy(request.tolerance(), (double) request.filled() / count, gain);
    Optional<Levels> levels =
        solver
            .filter(own -> own.fits(operator.terms))
            .flatMap(_ -> iterate(operator, count, accuracy));
    if (!levels.filter(this::leavesSpares).isPresent()) {
      Blocks blocks = Blocks.of(operator, split, grid.team());
      if (solver.isEmpty() && fit(blocks, starts)) {
        start(blocks, starts);
        levels = iterate(operator, count, accuracy);
      }
      for (int tries = 0; !levels.filter(this::leavesSpares).isPresent(); tries++) {
        int[] sizes =
            Arrays.stream(levels.map(Levels::counts).orElseGet(() -> blocks.shares(count)))
                .map(IterativeSolver::blockSize)
                .toArray();
        if (tries == MOST_STARTS
            || (tries > 0 && levels.isEmpty())
            || IntStream.range(0, sizes.length).anyMatch(b -> 2 * sizes[b] > blocks.order(b))) {
          return Optional.empty();
        }
        close();
        start(blocks, blocks.coarseVectors(sizes, tries == 0 ? count : Integer.MAX_VALUE, grid));
        levels = iterate(operator, count, accuracy);
      }
    }
    IterativeSolver found = solver.orElseThrow();
    int[] atomStarts = StateVectors.atomStarts(operator.functions, split.waves());
    States states =
        levels
            .orElseThrow()
            .states(
                operator,
                split.waves(),
                grid,
                digits,
                IterativeSolver.NAME,
                (b, owners, rows, bras) -> found.unfold(b, owners, rows, atomStarts, bras));
    last = Optional.of(new Refined(operator, grid, accuracy, levels.orElseThrow()));
    starts = keepsFactor ? List.of() : found.asStarts();
    if (!keepsFactor) {
      close();
    }
    return Optional.of(states);
  }

  private void start(Blocks blocks, List<TiledMatrix> vectors) {
    solver =
        Optional.of(
            new IterativeSolver(
                blocks.operator().terms,
                blocks.matching(),
                blocks.split(),
                blocks.locals(),
                vectors,
                digits));
  }

  /** None if the solver breaks down, or has too few vectors. */
  private Optional<Levels> iterate(Hamiltonian operator, int count, Accuracy accuracy) {
    return solver
        .filter(own -> own.vectorCount() > count && own.solve(operator.terms, count, accuracy))
        .map(own -> Levels.lowest(own.values(), count));
  }

  /** Whether each block has vectors above its bands. Without them it may have more bands. */
  private boolean leavesSpares(Levels levels) {
    List<double[]> values = solver.orElseThrow().values();
    return IntStream.range(0, values.size())
        .allMatch(b -> values.get(b).length >= levels.bandsOf()[b].length + 2);
  }

  private boolean fit(Blocks blocks, List<TiledMatrix> vectors) {
    return vectors.size() == blocks.count()
        && IntStream.range(0, vectors.size())
            .allMatch(
                b ->
                    vectors.get(b).rows() == blocks.order(b)
                        && vectors.get(b).numbers() == split.waves().numbers());
  }
}
