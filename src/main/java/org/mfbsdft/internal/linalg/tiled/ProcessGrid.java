package org.mfbsdft.internal.linalg.tiled;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Backends;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.parallel.Team;

/**
 * The workers of one k-point, and the algebra of the matrices that they hold together. Its ranks
 * form a grid, over which the tiles of each matrix are dealt in both directions.
 *
 * <p>Every operation is collective, and uses all threads. Of a Hermitian or triangular matrix only
 * the lower triangle counts.
 */
public abstract sealed class ProcessGrid permits LocalGrid, BlacsGrid {
  /** The calling thread alone. */
  public static final ProcessGrid SOLO = of(Team.SOLO);

  /** One worker solves a dense eigenproblem up to this order. */
  public static final int SMALL = 1536;

  private final Team team;
  private final Axis rows;
  private final Axis columns;

  ProcessGrid(Team team, Axis rows, Axis columns) {
    this.team = team;
    this.rows = rows;
    this.columns = columns;
  }

  /** The grid of one rank's threads. */
  public static ProcessGrid of(Team threads) {
    return new LocalGrid(threads);
  }

  /**
   * The rows of the squarest grid that so many ranks can form. It has no more columns than rows.
   */
  public static int rowsFor(int ranks) {
    return IntStream.rangeClosed((int) Math.ceil(Math.sqrt(ranks)), ranks)
        .filter(n -> ranks % n == 0)
        .findFirst()
        .orElseThrow();
  }

  public final Team team() {
    return team;
  }

  public final Axis rows() {
    return rows;
  }

  public final Axis columns() {
    return columns;
  }

  /** Whether one rank holds every matrix whole. */
  public final boolean isLocal() {
    return team.ranks() == 1;
  }

  /** The library that diagonalises dense matrices. */
  public abstract String library();

  /** C = alpha op(A) op(B) + beta C. */
  public abstract void multiply(
      double alpha, Tiles a, Op opA, Tiles b, Op opB, double beta, Tiles c);

  /**
   * C += A A†, with no message, from the rows of A that belong to this rank's rows and to its
   * columns of C.
   */
  public abstract void addOuterProduct(NativeMatrix forRows, NativeMatrix forColumns, Tiles c);

  /** Replaces A by its Cholesky factor, and tells whether A was positive definite. */
  public abstract boolean tryCholesky(Tiles a);

  /** B = op(L)⁻¹ B. */
  public abstract void solveTriangular(Tiles factor, Op op, Tiles b);

  /** Sets the target to op(source). */
  public abstract void copy(Tiles source, Op op, Tiles target);

  /** Replaces a whole matrix by its eigenvectors, and returns the rising eigenvalues. */
  public abstract double[] diagonalise(Tiles a);

  /**
   * Solves A x = λ B x for two whole matrices, and destroys both. The first columns of A become the
   * lowest eigenvectors.
   *
   * @param b its last rows and columns, from the start of a tile on. Before them it is the unit
   *     matrix.
   * @return their eigenvalues; none if B is not positive definite
   */
  public abstract Optional<double[]> diagonalise(Tiles a, Tiles b, int count);

  /** Whether one worker is quicker than all at a dense eigenproblem of this order. */
  public abstract boolean isSmall(int order);

  /** Into how many groups its ranks are cut where they hold states in slabs. */
  public abstract int bandGroups();

  /** Which of the team's ranks this is. */
  public final int rank() {
    return team.communicator().rank();
  }

  /**
   * Lets BLAS have this rank's threads for work on a matrix of some order. In a small one they only
   * spin.
   */
  public final <T> T threaded(int order, Supplier<T> work) {
    return Backends.withThreads(order <= SMALL ? 1 : team.threads(), work);
  }

  /** As {@link #threaded}, for work with no result. */
  public final void inThreads(int order, Runnable work) {
    threaded(
        order,
        () -> {
          work.run();
          return true;
        });
  }
}
