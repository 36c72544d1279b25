package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.basis.LocalOrbitals;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.basis.SymmetryBlock;
import org.mfbsdft.internal.lapw.basis.SymmetryBlocks;
import org.mfbsdft.internal.lapw.solver.IterativeSolver;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.eigen.DenseSolver;
import org.mfbsdft.internal.linalg.eigen.Eigenpairs;
import org.mfbsdft.internal.linalg.eigen.Pencil;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.SmallProblems;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.parallel.Team;

/** The symmetry blocks of one k-point in one potential, and their solution by the dense solver. */
record Blocks(
    Hamiltonian operator,
    Matching matching,
    List<SymmetryBlock> split,
    List<LocalOrbitals> locals) {
  /** The basis stays whole if the local orbitals cannot be split. */
  static Blocks of(Hamiltonian operator, SplitBasis split, Team threads) {
    Matching matching = new Matching(operator.functions, split.waves());
    return LocalOrbitals.of(operator.functions, matching, split, threads)
        .map(locals -> new Blocks(operator, matching, split.blocks(), locals))
        .orElseGet(
            () -> of(operator, new SplitBasis(SymmetryBlocks.whole(split.waves())), threads));
  }

  int count() {
    return split.size();
  }

  int order(int block) {
    return locals.get(block).size() + split.get(block).size();
  }

  /** A little more than each block's likely share of so many bands. */
  int[] shares(int bands) {
    double all = IntStream.range(0, count()).map(this::order).sum();
    return IntStream.range(0, count())
        .map(b -> Math.min(Math.min(order(b), bands), (int) (4 + 1.08 * order(b) * bands / all)))
        .toArray();
  }

  SecularEquation equation(int block, ProcessGrid grid) {
    return new SecularEquation(operator, matching, split.get(block), locals.get(block), grid);
  }

  /** The lowest bands. Collective. */
  States solve(int bands, ProcessGrid grid) {
    List<SecularEquation> equations =
        IntStream.range(0, count()).mapToObj(b -> equation(b, grid)).toList();
    try (Arena arena = Scratch.open()) {
      List<Eigenpairs> solved = new ArrayList<>();
      for (int share : shares(bands)) {
        solved.add(DenseSolver.solve(arena, equations.get(solved.size()), share));
      }
      Levels levels = Levels.lowest(values(solved), bands);
      // A block all of whose levels are taken may have more below the highest band.
      for (int b = 0; b < count(); b++) {
        int known = solved.get(b).values().length;
        int most = Math.min(bands, order(b));
        if (levels.bandsOf()[b].length == known && known < most) {
          solved.set(
              b, DenseSolver.solve(arena, equations.get(b), Math.min(most, known + 4 + known / 8)));
          levels = Levels.lowest(values(solved), bands);
          b = -1;
        }
      }
      return levels.states(
          operator,
          split.getFirst().basis(),
          grid,
          Digits.DOUBLE,
          grid.library(),
          (b, owners, rows, bras) ->
              equations
                  .get(b)
                  .unfold(solved.get(b).vectors().apply(owners.length), owners, rows, bras));
    }
  }

  /**
   * So many of the lowest vectors of each block, roughly: in its coarse basis, unless that is too
   * small. Collective.
   *
   * @param bands no block gets many more vectors than it has of the lowest so many
   */
  List<TiledMatrix> coarseVectors(int[] counts, int bands, ProcessGrid grid) {
    List<SymmetryBlock> coarse =
        IntStream.range(0, count())
            .mapToObj(
                b ->
                    2 * counts[b] < locals.get(b).size() + split.get(b).coarseSize()
                        ? split.get(b).coarse()
                        : split.get(b))
            .toList();
    int order =
        IntStream.range(0, count())
            .map(b -> locals.get(b).size() + coarse.get(b).size())
            .max()
            .orElseThrow();
    List<SmallProblems.Solved<double[]>> solved =
        SmallProblems.solve(
            grid,
            order,
            Collections.nCopies(count(), List.of()),
            (workers, b, _) -> {
              try (Arena arena = Scratch.open()) {
                Pencil pencil =
                    new SecularEquation(operator, matching, coarse.get(b), locals.get(b), workers);
                Eigenpairs pairs = DenseSolver.solve(arena, pencil, counts[b]);
                return new SmallProblems.Solved<>(
                    Arrays.copyOf(pairs.values(), counts[b]), pairs.vectors().apply(counts[b]));
              }
            });
    int[] own =
        Levels.lowest(solved.stream().map(SmallProblems.Solved::facts).toList(), bands).counts();
    return IntStream.range(0, count())
        .mapToObj(
            b ->
                solved
                    .get(b)
                    .matrix()
                    .columns(0, Math.min(counts[b], IterativeSolver.blockSize(own[b]))))
        .toList();
  }

  private static List<double[]> values(List<Eigenpairs> solved) {
    return solved.stream()
        .map(
            pairs ->
                Arrays.stream(pairs.values()).map(value -> value - Hamiltonian.SHIFT).toArray())
        .toList();
  }
}
