package org.mfbsdft.internal.linalg.tiled;

import java.util.Arrays;
import java.util.Optional;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.parallel.Team;

/**
 * One rank, whose threads work through BLAS and LAPACK. Where it can, each takes columns of its
 * own.
 */
final class LocalGrid extends ProcessGrid {
  /** Fewer columns than this are not worth packing the other factor for. */
  private static final int LEAST_COLUMNS = 96;

  /** The panels of a triangle for each thread. They differ in height, so one is too few. */
  private static final int PANELS = 6;

  LocalGrid(Team threads) {
    super(threads, Axis.WHOLE, Axis.WHOLE);
  }

  @Override
  public String library() {
    return "lapack";
  }

  @Override
  public void multiply(double alpha, Tiles a, Op opA, Tiles b, Op opB, double beta, Tiles c) {
    Products.multiply(team(), alpha, a.own(), opA, b.own(), opB, beta, c.own());
  }

  @Override
  public boolean isSmall(int order) {
    return order <= SMALL;
  }

  @Override
  public int bandGroups() {
    return 1;
  }

  @Override
  public void addOuterProduct(NativeMatrix forRows, NativeMatrix forColumns, Tiles c) {
    int size = c.rows();
    if (team().threads() == 1 || size < LEAST_COLUMNS * team().threads()) {
      Blas.addOuterProduct(forRows, c.own());
      return;
    }
    int width = Math.max(LEAST_COLUMNS, Math.ceilDiv(size, PANELS * team().threads()));
    team()
        .each(
            Math.ceilDiv(size, width),
            panel -> {
              int first = panel * width;
              int end = Math.min(size, first + width);
              NativeMatrix across = forRows.rows(first, end - first);
              NativeMatrix columns = c.own().columns(first, end - first);
              Blas.addOuterProduct(across, columns.rows(first, end - first));
              Blas.multiply(
                  1,
                  forRows.rows(end, size - end),
                  Op.PLAIN,
                  across,
                  Op.ADJOINT,
                  1,
                  columns.rows(end, size - end));
            });
  }

  @Override
  public boolean tryCholesky(Tiles a) {
    return threaded(a.rows(), () -> Lapack.tryCholesky(a.own()));
  }

  @Override
  public void solveTriangular(Tiles factor, Op op, Tiles b) {
    byColumns(
        b, (from, to) -> Blas.solveTriangular(factor.own(), op, b.own().columns(from, to - from)));
  }

  @Override
  public void copy(Tiles source, Op op, Tiles target) {
    if (op == Op.PLAIN) {
      target.own().set(source.own());
      return;
    }
    // A few columns at a time, so that the transposition stays in the cache.
    int width = 16;
    team()
        .each(
            Math.ceilDiv(source.columns(), width),
            i -> {
              int count = Math.min(width, source.columns() - i * width);
              target
                  .own()
                  .rows(i * width, count)
                  .set(source.own().columns(i * width, count).toHeap().adjoint());
            });
  }

  @Override
  public double[] diagonalise(Tiles a) {
    return threaded(a.rows(), () -> Lapack.diagonalise(a.own()));
  }

  @Override
  public Optional<double[]> diagonalise(Tiles a, Tiles b, int count) {
    if (!tryCholesky(b)) {
      return Optional.empty();
    }
    int unit = a.rows() - b.rows();
    inThreads(a.rows(), () -> Lapack.reduce(a.own(), b.own()));
    double[] values = diagonalise(a);
    solveTriangular(b, Op.ADJOINT, a.block(unit, 0, b.rows(), count));
    return Optional.of(Arrays.copyOf(values, count));
  }

  private void byColumns(Tiles result, Team.Run task) {
    int count = result.columns();
    int parts = team().threads();
    if (parts == 1 || count < LEAST_COLUMNS * parts) {
      inThreads(result.rows(), () -> task.accept(0, count));
    } else {
      team()
          .each(
              parts,
              i -> task.accept((int) ((long) count * i / parts), (int) ((i + 1L) * count / parts)));
    }
  }
}
