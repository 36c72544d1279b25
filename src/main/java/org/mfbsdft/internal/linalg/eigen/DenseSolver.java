package org.mfbsdft.internal.linalg.eigen;

import java.lang.foreign.Arena;
import java.util.function.IntFunction;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.linalg.GeneralEigenproblem;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/**
 * Reduces the whole problem to tridiagonal form: with LAPACK on one rank, else with ELPA or
 * ScaLAPACK.
 */
public final class DenseSolver {
  private DenseSolver() {}

  /**
   * Solves for at least so many, which must not exceed the problem's size. Collective.
   *
   * @param arena the innermost scope, which must outlive the use of the result
   */
  public static Eigenpairs solve(Arena arena, Pencil pencil, int count) {
    return pencil.grid().isLocal() ? onOneRank(arena, pencil) : onSeveral(pencil, count);
  }

  /** All eigenvalues come, and the caller pays only for the vectors that it takes. */
  private static Eigenpairs onOneRank(Arena arena, Pencil pencil) {
    ProcessGrid grid = pencil.grid();
    Tiles hamiltonian = pencil.zeros(arena, pencil.size());
    Tiles overlap = pencil.zeros(arena, pencil.size());
    pencil.write(hamiltonian, overlap);
    int unit = pencil.unitSize();
    Tiles factor = overlap.block(unit, unit, pencil.size() - unit, pencil.size() - unit);
    if (!grid.tryCholesky(factor)) {
      throw dependent();
    }
    GeneralEigenproblem problem =
        grid.threaded(
            pencil.size(), () -> new GeneralEigenproblem(arena, hamiltonian.own(), factor.own()));
    IntFunction<TiledMatrix> lowest =
        count -> {
          try (Arena scope = Scratch.open()) {
            Tiles vectors = pencil.zeros(scope, count);
            grid.inThreads(pencil.size(), () -> problem.lowest(vectors.own()));
            return vectors.toHeap();
          }
        };
    return new Eigenpairs(problem.values(), lowest);
  }

  private static Eigenpairs onSeveral(Pencil pencil, int count) {
    try (Arena arena = Scratch.open()) {
      Tiles hamiltonian = pencil.zeros(arena, pencil.size());
      Tiles overlap = pencil.zeros(arena, pencil.size());
      pencil.write(hamiltonian, overlap);
      int tile = pencil.grid().rows().tile();
      int unit = pencil.unitSize() / tile * tile;
      int rest = pencil.size() - unit;
      double[] values =
          pencil
              .grid()
              .diagonalise(hamiltonian, overlap.block(unit, unit, rest, rest), count)
              .orElseThrow(DenseSolver::dependent);
      TiledMatrix vectors = hamiltonian.columns(0, count).toHeap();
      return new Eigenpairs(values, n -> vectors.columns(0, n));
    }
  }

  private static CalculationException dependent() {
    return new CalculationException(
        "LAPACK's potrf found that the overlap is not positive, so the basis is linearly dependent. Lower the plane-wave cut-off, or raise the basis's lmax.");
  }
}
