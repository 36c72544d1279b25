package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.basis.LocalOrbitals;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.basis.SymmetryBlocks;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.eigen.BlockDavidson;
import org.mfbsdft.internal.linalg.eigen.DenseSolver;
import org.mfbsdft.internal.linalg.eigen.Eigenpairs;
import org.mfbsdft.internal.linalg.eigen.Eigensolver;
import org.mfbsdft.internal.linalg.eigen.Eigensolvers;
import org.mfbsdft.internal.linalg.eigen.LevelCount;
import org.mfbsdft.internal.linalg.eigen.Pencil;
import org.mfbsdft.internal.linalg.tiled.DealtRows;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/** Solves the symmetry blocks of one k-point, and merges their lowest states into bands. */
final class BandSolver {
  /**
   * Levels this close to the highest band are left out of a count, since it may be that far off.
   */
  private static final double SLACK = 1e-3;

  private BandSolver() {}

  /** The lowest bands. Collective. */
  static States solve(
      Hamiltonian operator, SplitBasis split, BandRequest request, ProcessGrid grid) {
    WaveBasis basis = split.waves();
    List<SecularEquation> equations = equations(operator, split, grid);
    int count = request.count();
    int size = equations.stream().mapToInt(Pencil::size).sum();
    boolean iterates =
        request.tolerance() > 0
            && Eigensolvers.iterates(size / equations.size(), count / equations.size());
    Function<Optional<TiledMatrix>, Eigensolver> solver =
        guess ->
            iterates
                ? Eigensolvers.refining(size / equations.size(), guess, request.accuracy())
                : new DenseSolver();
    try (Arena arena = Scratch.open()) {
      List<Eigenpairs> solved = new ArrayList<>();
      for (int b = 0; b < equations.size(); b++) {
        Optional<TiledMatrix> guess =
            request.guesses().size() == equations.size()
                ? Optional.of(request.guesses().get(b).vectors())
                : Optional.empty();
        solved.add(
            solver.apply(guess).solve(arena, equations.get(b), expected(equations, b, request)));
      }
      int[][] bandsOf = merge(solved, count);
      // A block all of whose levels are taken may have more below the highest band.
      for (int b = 0; b < equations.size(); b++) {
        int known = solved.get(b).values().length;
        int most = Math.min(count, equations.get(b).size());
        if (bandsOf[b].length == known && known < most) {
          solved.set(
              b,
              solver
                  .apply(solved.get(b).guess())
                  .solve(arena, equations.get(b), Math.min(most, known + 4 + known / 8)));
          bandsOf = merge(solved, count);
          b = -1;
        }
      }
      return states(operator, basis, equations, solved, bandsOf, grid);
    }
  }

  /** One for each block, or for the whole basis if the local orbitals cannot be split. */
  static List<SecularEquation> equations(Hamiltonian operator, SplitBasis split, ProcessGrid grid) {
    WaveBasis basis = split.waves();
    Matching matching = new Matching(operator.functions, basis);
    return LocalOrbitals.of(operator.functions, matching, split, grid.team())
        .map(
            locals ->
                IntStream.range(0, locals.size())
                    .mapToObj(
                        b ->
                            new SecularEquation(
                                operator, matching, split.blocks().get(b), locals.get(b), grid))
                    .toList())
        .orElseGet(() -> equations(operator, new SplitBasis(SymmetryBlocks.whole(basis)), grid));
  }

  /**
   * Whether the vectors that a solution has left are all that lie below its highest band.
   * Collective.
   */
  static boolean isComplete(
      Hamiltonian operator,
      SplitBasis split,
      BandRequest solved,
      double highest,
      ProcessGrid grid) {
    List<SecularEquation> equations = equations(operator, split, grid);
    double energy =
        highest
            + Hamiltonian.SHIFT
            - SLACK
            - solved.accuracy().of(solved.count() - 1, solved.count());
    for (int b = 0; b < equations.size(); b++) {
      BandRequest.Guess guess = solved.guesses().get(b);
      if (!LevelCount.isComplete(
          equations.get(b), guess.vectors().columns(0, guess.bands()), energy)) {
        return false;
      }
    }
    return true;
  }

  /** A little more than a block's likely share of the bands. */
  private static int expected(List<SecularEquation> equations, int b, BandRequest request) {
    List<BandRequest.Guess> guesses = request.guesses();
    int size = equations.get(b).size();
    double bands =
        guesses.size() == equations.size()
            ? 3
                + guesses.get(b).bands()
                    * (double) request.count()
                    / guesses.stream().mapToInt(BandRequest.Guess::bands).sum()
            : 4 + 1.08 * size * request.count() / equations.stream().mapToInt(Pencil::size).sum();
    return Math.min(Math.min(size, request.count()), (int) bands);
  }

  /** For each block, which of the lowest so many bands its levels are. */
  private static int[][] merge(List<Eigenpairs> solved, int count) {
    int[][] bandsOf = new int[solved.size()][count];
    int[] taken = new int[solved.size()];
    for (int n = 0; n < count; n++) {
      int lowest = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int b = 0; b < taken.length; b++) {
        double[] levels = solved.get(b).values();
        if (taken[b] < levels.length && levels[taken[b]] < least) {
          lowest = b;
          least = levels[taken[b]];
        }
      }
      if (lowest >= 0) {
        bandsOf[lowest][taken[lowest]++] = n;
      }
    }
    Arrays.setAll(bandsOf, b -> Arrays.copyOf(bandsOf[b], taken[b]));
    return bandsOf;
  }

  private static States states(
      Hamiltonian operator,
      WaveBasis basis,
      List<SecularEquation> equations,
      List<Eigenpairs> solved,
      int[][] bandsOf,
      ProcessGrid grid) {
    int count = Arrays.stream(bandsOf).mapToInt(bands -> bands.length).sum();
    double[] energies = new double[count];
    int[] owners = DealtRows.inTurn(grid, 0, count);
    int[] own = DealtRows.owned(grid, owners);
    int[] starts = StateVectors.atomStarts(operator.functions, basis);
    Matrix bras =
        Matrix.zeros(
            basis.numbers(), equations.size() == 1 ? 0 : own.length, starts[starts.length - 1]);
    List<BandRequest.Guess> guesses = new ArrayList<>();
    for (int b = 0; b < equations.size(); b++) {
      int[] bands = bandsOf[b];
      for (int i = 0; i < bands.length; i++) {
        energies[bands[i]] = solved.get(b).values()[i] - Hamiltonian.SHIFT;
      }
      solved
          .get(b)
          .guess()
          .ifPresent(vectors -> guesses.add(new BandRequest.Guess(vectors, bands.length)));
      Matrix part =
          equations
              .get(b)
              .states(
                  solved.get(b).vectors().apply(bands.length),
                  Arrays.stream(bands).map(n -> owners[n]).toArray());
      if (equations.size() == 1) {
        bras = part;
      } else {
        bras.setRows(
            Arrays.stream(bands)
                .map(n -> Arrays.binarySearch(own, n))
                .filter(row -> row >= 0)
                .toArray(),
            0,
            part);
      }
    }
    return new States(
        energies,
        new StateVectors(operator.functions, basis, grid, count, bras),
        grid.isLocal() ? BandBlocks.of(bandsOf) : BandBlocks.whole(count),
        solved.stream()
            .map(Eigenpairs::solver)
            .filter(BlockDavidson.NAME::equals)
            .findAny()
            .orElse(solved.getFirst().solver()),
        guesses);
  }
}
