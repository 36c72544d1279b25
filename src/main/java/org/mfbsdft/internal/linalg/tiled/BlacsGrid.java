package org.mfbsdft.internal.linalg.tiled;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Fortran;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.MpiCommunicator;
import org.mfbsdft.internal.parallel.Team;

/** Several ranks, which work through ScaLAPACK and ELPA. */
final class BlacsGrid extends ProcessGrid {
  /** A rank adds to this many of its columns with one product. */
  private static final int PANEL = 256;

  /** A matrix of so many tiles a side is factorised in one call. */
  private static final int WHOLE_FACTOR = 16;

  private final Scalapack scalapack;
  private final Optional<Elpa> elpa;
  private final MpiCommunicator ranks;
  private final int bandGroups;

  /** The ranks run down the grid's columns. */
  BlacsGrid(
      Team team,
      MpiCommunicator ranks,
      int tile,
      int bandGroups,
      Scalapack scalapack,
      Optional<Elpa> elpa) {
    int height = rowsFor(ranks.size());
    super(
        team,
        new Axis(tile, height, ranks.rank() % height),
        new Axis(tile, ranks.size() / height, ranks.rank() / height));
    this.ranks = ranks;
    this.bandGroups = bandGroups;
    this.scalapack = scalapack;
    this.elpa = elpa;
  }

  MpiCommunicator ranks() {
    return ranks;
  }

  @Override
  public String library() {
    return elpa.isPresent() ? "elpa" : "scalapack";
  }

  @Override
  public void multiply(double alpha, Tiles a, Op opA, Tiles b, Op opB, double beta, Tiles c) {
    int inner = opA == Op.PLAIN ? a.columns() : a.rows();
    call(c, "gemm", opA, opB, c.rows(), c.columns(), inner, alpha, a, b, beta, c);
  }

  @Override
  public int bandGroups() {
    return bandGroups;
  }

  /** ELPA cannot bear a rank that holds none of a matrix. */
  @Override
  public boolean isSmall(int order) {
    int tile = rows().tile();
    return order
        <= tile
            * Math.max(
                tile * SMALL / (DistributedLibraries.USUAL_TILE * DistributedLibraries.USUAL_TILE),
                rows().parts());
  }

  @Override
  public void addOuterProduct(NativeMatrix forRows, NativeMatrix forColumns, Tiles c) {
    NativeMatrix own = c.own();
    int[] columns = c.ownColumns();
    team()
        .each(
            Math.ceilDiv(columns.length, PANEL),
            panel -> {
              int first = panel * PANEL;
              int width = Math.min(PANEL, columns.length - first);
              int top = c.ownRowsBefore(columns[first]);
              int height = own.rows() - top;
              Blas.multiply(
                  1,
                  forRows.rows(top, height),
                  Op.PLAIN,
                  forColumns.rows(first, width),
                  Op.ADJOINT,
                  1,
                  own.block(top, first, height, width));
            });
  }

  /** By halves, since on a tall grid pzpotrf leaves the solve below each tile to one rank. */
  @Override
  public boolean tryCholesky(Tiles a) {
    int tile = rows().tile();
    if (a.rows() <= WHOLE_FACTOR * tile) {
      return threaded(a.rows(), () -> scalapack.info(this, name(a, "potrf"), 'L', a.rows(), a))
          == 0;
    }
    int half = a.rows() / 2 / tile * tile;
    int rest = a.rows() - half;
    Tiles first = a.block(0, 0, half, half);
    Tiles below = a.block(half, 0, rest, half);
    Tiles last = a.block(half, half, rest, rest);
    if (!tryCholesky(first)) {
      return false;
    }
    call(a, "trsm", 'R', 'L', 'C', 'N', rest, half, 1.0, first, below);
    call(a, "herk", 'L', 'N', rest, half, -1.0, below, 1.0, last);
    return tryCholesky(last);
  }

  @Override
  public void solveTriangular(Tiles factor, Op op, Tiles b) {
    call(b, "trsm", 'L', 'L', op, 'N', b.rows(), b.columns(), 1.0, factor, b);
  }

  @Override
  public void copy(Tiles source, Op op, Tiles target) {
    call(target, "geadd", op, target.rows(), target.columns(), 1.0, source, 0.0, target);
  }

  @Override
  public double[] diagonalise(Tiles a) {
    if (isSmall(a.rows())) {
      return onOneRank(
              List.of(a), a.columns(), (grid, all) -> Optional.of(grid.diagonalise(all.getFirst())))
          .orElseThrow();
    }
    try (Arena arena = Scratch.open()) {
      Tiles other = Tiles.zeros(arena, this, a.numbers(), a.rows(), a.rows());
      fillUpperTriangle(a, other);
      double[] values = eigenvectors(a, other, a.rows());
      a.own().set(other.own());
      return values;
    }
  }

  @Override
  public Optional<double[]> diagonalise(Tiles a, Tiles b, int count) {
    if (isSmall(a.rows())) {
      return onOneRank(
          List.of(a, b), count, (grid, all) -> grid.diagonalise(all.get(0), all.get(1), count));
    } else if (!tryCholesky(b)) {
      return Optional.empty();
    }
    try (Arena arena = Scratch.open()) {
      // Two triangular solves run at the pace of a product, which pzhegst does not.
      Tiles other = Tiles.zeros(arena, this, a.numbers(), a.rows(), a.rows());
      fillUpperTriangle(a, other);
      int unit = a.rows() - b.rows();
      solveTriangular(b, Op.PLAIN, a.rows(unit, b.rows()));
      copy(a, Op.ADJOINT, other);
      solveTriangular(b, Op.PLAIN, other.rows(unit, b.rows()));
      double[] values = eigenvectors(other, a, count);
      solveTriangular(b, Op.ADJOINT, a.block(unit, 0, b.rows(), count));
      return Optional.of(values);
    }
  }

  private double[] eigenvectors(Tiles a, Tiles vectors, int count) {
    double[] values =
        threaded(
            a.rows(),
            () ->
                elpa.isPresent()
                    ? elpa.get().diagonalise(this, a, vectors, count)
                    : scalapack.diagonalise(this, a, vectors));
    double[] lowest = team().agreed(Arrays.copyOf(values, count));
    if (!Arrays.stream(lowest).allMatch(Double::isFinite)) {
      throw new CalculationException(
          "An eigenvalue from "
              + library()
              + " is not finite. Run `mfbsdft doctor` behind mpirun to test the library.");
    }
    return lowest;
  }

  /** Solves a problem on one rank, and deals the first columns of the first matrix out again. */
  private Optional<double[]> onOneRank(
      List<Tiles> matrices,
      int count,
      BiFunction<ProcessGrid, List<Tiles>, Optional<double[]>> solver) {
    SmallProblems.Solved<Optional<double[]>> solved =
        SmallProblems.solve(
                this,
                0,
                List.of(matrices.stream().map(this::onHeap).toList()),
                (local, _, whole) -> {
                  try (Arena arena = Scratch.open()) {
                    List<Tiles> own = whole.stream().map(matrix -> matrix.in(arena)).toList();
                    return new SmallProblems.Solved<>(
                        solver.apply(local, own), own.getFirst().columns(0, count).toHeap());
                  }
                })
            .getFirst();
    matrices.getFirst().columns(0, count).own().set(solved.matrix().own());
    return solved.facts();
  }

  /** A copy of any block. */
  private TiledMatrix onHeap(Tiles block) {
    try (Arena arena = Scratch.open()) {
      Tiles copy = Tiles.zeros(arena, this, block.numbers(), block.rows(), block.columns());
      Dealing.of(block).move(block.own(), Dealing.of(copy), copy.own());
      return copy.toHeap();
    }
  }

  private void fillUpperTriangle(Tiles a, Tiles spare) {
    copy(a, Op.ADJOINT, spare);
    int[] columns = a.ownColumns();
    for (int j = 0; j < columns.length; j++) {
      int above = a.ownRowsBefore(columns[j]);
      a.own().block(0, j, above, 1).set(spare.own().block(0, j, above, 1));
    }
  }

  private void call(Tiles result, String routine, Object... arguments) {
    if (result.rows() > 0 && result.columns() > 0) {
      inThreads(result.rows(), () -> scalapack.call(this, name(result, routine), arguments));
    }
  }

  private static String name(Tiles matrix, String routine) {
    return "p" + Fortran.name(routine, matrix.store().own());
  }
}
