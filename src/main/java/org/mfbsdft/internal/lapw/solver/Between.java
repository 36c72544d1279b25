package org.mfbsdft.internal.lapw.solver;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.StateTransform;
import org.mfbsdft.internal.lapw.basis.SymmetryBlock;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.SparseMatrix;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.slab.Slabs;

/**
 * Applies the interstitial's share of H and S by transforms. As ½ K · K′ is ¼ (K² + K′² − |G −
 * G′|²),
 *
 * <pre>
 * H = ¼ K² Θ + ¼ Θ K² + U,    U = VΘ + ¼ ∇²Θ,    S = Θ.
 * </pre>
 *
 * One function carries a vector of each symmetry block, and a rank takes whole functions. Every
 * method is collective.
 */
final class Between {
  private final Slabs slabs;
  private final int waves;
  private final StateTransform transform;
  private final SparseMatrix quarterSquares;
  private final Diagonal step;

  /** For each block, from its functions to the waves, and back. */
  private final List<SparseMatrix> unfold;

  private final List<SparseMatrix> fold;

  /** U on the grid. */
  private double[] potential;

  /** Adds operators times some whole functions to the results. */
  private interface Operators {
    void apply(Arena arena, NativeMatrix functions, List<NativeMatrix> results);
  }

  Between(Terms terms, List<SymmetryBlock> blocks, Slabs slabs) {
    this.slabs = slabs;
    WaveBasis basis = blocks.getFirst().basis();
    waves = basis.size();
    transform = StateTransform.of(basis, terms.waves.densityBox);
    quarterSquares =
        SparseMatrix.diagonal(basis.momenta().stream().mapToDouble(k -> k.dot(k) / 4).toArray());
    step = new Diagonal(terms.stepOnGrid());
    potential = terms.potentialOnGrid();
    unfold =
        blocks.stream().map(block -> block.stored().unfolding(waves, basis.numbers())).toList();
    fold = unfold.stream().map(SparseMatrix::adjoint).toList();
  }

  /** Writes H and S times the vectors of each block. That takes four transforms. */
  void apply(List<SlabMatrix> vectors, List<SlabMatrix> timesH, List<SlabMatrix> timesS) {
    Diagonal local = new Diagonal(potential);
    overlaid(
        vectors,
        List.of(timesH, timesS),
        (arena, functions, results) -> {
          NativeMatrix kinetic = functions.alike(arena, functions.rows(), waves).cleared();
          quarterSquares.addProduct(functions, kinetic);
          transform.apply(
              List.of(functions, kinetic),
              results,
              (first, values, products) -> {
                local.multiply(first, values.get(0), products.get(0), false);
                step.multiply(first, values.get(1), products.get(0), true);
                step.multiply(first, values.get(0), products.get(1), false);
              });
          quarterSquares.addProduct(results.get(1), results.get(0));
        });
  }

  /** Takes up a new potential, and writes the change of H times the vectors. That takes two. */
  void change(Terms terms, List<SlabMatrix> vectors, List<SlabMatrix> changes) {
    double[] difference = Doubles.scaled(-1, potential);
    potential = terms.potentialOnGrid();
    Doubles.add(1, potential, difference);
    Diagonal local = new Diagonal(difference);
    overlaid(
        vectors,
        List.of(changes),
        (_, functions, results) ->
            transform.apply(
                List.of(functions),
                results,
                (first, values, products) ->
                    local.multiply(first, values.get(0), products.get(0), false)));
  }

  /**
   * @param results for each operator, its result in each block
   */
  private void overlaid(
      List<SlabMatrix> vectors, List<List<SlabMatrix>> results, Operators operators) {
    int most = vectors.stream().mapToInt(SlabMatrix::rows).max().orElseThrow();
    int[] all = Slabs.owners(Slabs.cut(most, slabs.team().ranks()), 1);
    Function<SlabMatrix, int[]> owners = matrix -> Arrays.copyOf(all, matrix.rows());
    try (Arena arena = Scratch.open()) {
      List<NativeMatrix> in =
          vectors.stream().map(own -> own.rows(arena, owners.apply(own))).toList();
      List<List<NativeMatrix>> out =
          results.stream()
              .map(
                  result ->
                      result.stream()
                          .map(own -> own.roomForRows(arena, owners.apply(own)))
                          .toList())
              .toList();
      int own = in.stream().mapToInt(NativeMatrix::rows).max().orElseThrow();
      StateTransform.eachRun(
          slabs.team(), own, (from, to) -> run(from, to - from, in, out, operators));
      for (int r = 0; r < results.size(); r++) {
        for (int b = 0; b < vectors.size(); b++) {
          results.get(r).get(b).setRows(out.get(r).get(b), owners.apply(vectors.get(b)));
        }
      }
    }
  }

  private void run(
      int first,
      int count,
      List<NativeMatrix> in,
      List<List<NativeMatrix>> out,
      Operators operators) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix functions = in.getFirst().alike(arena, count, waves).cleared();
      List<NativeMatrix> results =
          out.stream().map(_ -> functions.alike(arena, count, waves).cleared()).toList();
      UnaryOperator<NativeMatrix> part =
          all -> all.rows(Math.min(first, all.rows()), Math.clamp(all.rows() - first, 0, count));
      for (int b = 0; b < in.size(); b++) {
        NativeMatrix rows = part.apply(in.get(b));
        unfold.get(b).addProduct(rows, functions.rows(0, rows.rows()));
      }
      operators.apply(arena, functions, results);
      for (int r = 0; r < results.size(); r++) {
        for (int b = 0; b < in.size(); b++) {
          NativeMatrix rows = part.apply(out.get(r).get(b)).cleared();
          fold.get(b).addProduct(results.get(r).rows(0, rows.rows()), rows);
        }
      }
    }
  }
}
