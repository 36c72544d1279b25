package org.mfbsdft.internal.linalg.tiled;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;

/**
 * A matrix on the heap whose tiles are dealt over a {@link ProcessGrid}. It is to {@link Tiles}
 * what a {@link Matrix} is to a {@link NativeMatrix}. All that is not done element by element is
 * collective.
 *
 * @param own this rank's tiles, side by side
 */
public record TiledMatrix(ProcessGrid grid, int rows, int columns, Matrix own) {
  /** Eigenvalues in rising order, and the eigenvectors as columns. */
  public record Eigen(double[] values, TiledMatrix vectors) {}

  /** A real number for each row and column. */
  public interface Elements {
    double at(int row, int column);
  }

  /** This rank's share of a matrix that every rank has. */
  public static TiledMatrix of(ProcessGrid grid, Matrix whole) {
    Matrix own =
        grid.isLocal()
            ? whole
            : whole.select(
                grid.rows().indices(0, whole.rows()), grid.columns().indices(0, whole.columns()));
    return new TiledMatrix(grid, whole.rows(), whole.columns(), own);
  }

  public static TiledMatrix zeros(ProcessGrid grid, Numbers numbers, int rows, int columns) {
    return new TiledMatrix(
        grid,
        rows,
        columns,
        Matrix.zeros(numbers, grid.rows().below(rows), grid.columns().below(columns)));
  }

  public static TiledMatrix diagonal(ProcessGrid grid, Numbers numbers, double[] values) {
    TiledMatrix matrix = zeros(grid, numbers, values.length, values.length);
    matrix.setDiagonal(values);
    return matrix;
  }

  /** A matrix with real elements. */
  public static TiledMatrix of(
      ProcessGrid grid, Numbers numbers, int rows, int columns, Elements elements) {
    TiledMatrix matrix = zeros(grid, numbers, rows, columns);
    matrix.eachElement(elements, (at, value) -> matrix.own.data()[at] = value);
    return matrix;
  }

  public Numbers numbers() {
    return own.numbers();
  }

  /** Zeros of another shape, on the same grid. */
  public TiledMatrix blank(int rowCount, int columnCount) {
    return zeros(grid, numbers(), rowCount, columnCount);
  }

  public Tiles in(Arena arena) {
    Tiles copy = Tiles.zeros(arena, grid, numbers(), rows, columns);
    copy.own().set(own);
    return copy;
  }

  /** Sets the real parts of the first elements of the diagonal. */
  public void setDiagonal(double[] values) {
    onDiagonal(values.length, (i, at) -> own.data()[at] = values[i]);
  }

  /** The real parts of the diagonal. */
  public double[] diagonal() {
    double[] values = new double[rows];
    onDiagonal(rows, (i, at) -> values[i] = own.data()[at]);
    return grid.team().total(values);
  }

  /** Σ_i weights_i |A_ij|² for each column j. */
  public double[] squaredNorms(IntToDoubleFunction weights) {
    double[] ownWeights =
        Arrays.stream(grid.rows().indices(0, rows)).mapToDouble(weights).toArray();
    double[] sums = new double[columns];
    for (int j = 0; j < own.columns(); j++) {
      double sum = 0;
      for (int i = 0; i < ownWeights.length; i++) {
        sum += ownWeights[i] * own.squaredNorm(i, 1, j);
      }
      sums[grid.columns().global(j)] = sum;
    }
    return grid.team().total(sums);
  }

  public TiledMatrix plus(double factor, TiledMatrix other) {
    return with(own.plus(factor, other.own));
  }

  /** The same matrix in complex numbers, times re + i im. */
  public TiledMatrix timesComplex(double re, double im) {
    Matrix product = own.as(Numbers.COMPLEX);
    double[] data = product.data();
    for (int i = 0; i < data.length; i += 2) {
      double real = data[i];
      data[i] = re * real - im * data[i + 1];
      data[i + 1] = re * data[i + 1] + im * real;
    }
    return with(product);
  }

  /** Each element times a factor of its own. */
  public TiledMatrix scaleElements(Elements factors) {
    Matrix scaled = own.as(numbers());
    eachElement(
        factors,
        (at, factor) -> {
          for (int part = 0; part < numbers().width(); part++) {
            scaled.data()[at + part] *= factor;
          }
        });
    return with(scaled);
  }

  public TiledMatrix scaleColumns(double[] factors) {
    return with(own.scaleColumns(pick(factors, grid.columns(), columns)));
  }

  public TiledMatrix scaleRows(double[] factors) {
    return with(own.scaleRows(pick(factors, grid.rows(), rows)));
  }

  public TiledMatrix block(int firstRow, int firstColumn, int rowCount, int columnCount) {
    if (grid.isLocal()) {
      return of(grid, own.block(firstRow, firstColumn, rowCount, columnCount));
    }
    return select(range(firstRow, rowCount), range(firstColumn, columnCount));
  }

  /** The elements in some rising rows and columns. */
  public TiledMatrix select(int[] rowIndices, int[] columnIndices) {
    if (rowIndices.length == rows && columnIndices.length == columns) {
      return with(own.block(0, 0, own.rows(), own.columns()));
    } else if (grid.isLocal()) {
      return of(grid, own.select(rowIndices, columnIndices));
    }
    TiledMatrix chosen = blank(rowIndices.length, columnIndices.length);
    Dealing all = Dealing.of(this);
    all.move(own, Dealing.of(chosen).within(all, rowIndices, columnIndices), chosen.own);
    return chosen;
  }

  /** Puts a block into some rising rows and columns. */
  public void place(int[] rowIndices, int[] columnIndices, TiledMatrix block) {
    if (grid.isLocal()) {
      own.place(rowIndices, columnIndices, block.own);
    } else {
      Dealing all = Dealing.of(this);
      Dealing.of(block).within(all, rowIndices, columnIndices).move(block.own, all, own);
    }
  }

  public TiledMatrix columns(int first, int count) {
    return first == 0
        ? new TiledMatrix(grid, rows, count, own.columns(0, grid.columns().below(count)))
        : block(0, first, rows, count);
  }

  public void setBlock(int firstRow, int firstColumn, TiledMatrix block) {
    if (grid.isLocal()) {
      own.setBlock(firstRow, firstColumn, block.own);
    } else {
      place(range(firstRow, block.rows), range(firstColumn, block.columns), block);
    }
  }

  public TiledMatrix adjoint() {
    if (grid.isLocal()) {
      return of(grid, own.adjoint());
    }
    TiledMatrix adjoint = blank(/* rowCount= */ columns, /* columnCount= */ rows);
    Dealing.of(this).transposed().move(own.adjoint(), Dealing.of(adjoint), adjoint.own);
    return adjoint;
  }

  /** (A + A†)/2. */
  public TiledMatrix hermitianPart() {
    return plus(-0.5, this).plus(0.5, adjoint());
  }

  public TiledMatrix times(TiledMatrix right) {
    return times(Op.PLAIN, Op.PLAIN, right);
  }

  /** The product op(this) · rightOp(right). */
  public TiledMatrix times(Op op, Op rightOp, TiledMatrix right) {
    try (Arena arena = Scratch.open()) {
      Tiles product =
          Tiles.zeros(
              arena,
              grid,
              numbers(),
              op == Op.PLAIN ? rows : columns,
              rightOp == Op.PLAIN ? right.columns : right.rows);
      grid.multiply(1, in(arena), op, right.in(arena), rightOp, 1, product);
      return product.toHeap();
    }
  }

  /** Diagonalises a Hermitian matrix, of which only the lower triangle is read. */
  public Eigen eigen() {
    try (Arena arena = Scratch.open()) {
      Tiles vectors = in(arena);
      double[] values = grid.diagonalise(vectors);
      return new Eigen(values, vectors.toHeap());
    }
  }

  /** L⁻† for the Cholesky factor L of a Hermitian matrix; none unless that is positive definite. */
  public Optional<TiledMatrix> inverseFactor() {
    try (Arena arena = Scratch.open()) {
      Tiles factor = in(arena);
      if (!grid.tryCholesky(factor)) {
        return Optional.empty();
      }
      Tiles inverse = Tiles.zeros(arena, grid, numbers(), rows, rows);
      inverse.addToDiagonal(_ -> 1);
      grid.solveTriangular(factor, Op.ADJOINT, inverse);
      return Optional.of(inverse.toHeap());
    }
  }

  private TiledMatrix with(Matrix tiles) {
    return new TiledMatrix(grid, rows, columns, tiles);
  }

  private static int[] range(int first, int count) {
    return IntStream.range(first, first + count).toArray();
  }

  private static double[] pick(double[] values, Axis axis, int count) {
    double[] picked = new double[axis.below(count)];
    Arrays.setAll(picked, i -> values[axis.global(i)]);
    return picked;
  }

  /** Gets where an element lies in this rank's data, and a number for it. */
  private interface ElementVisitor {
    void accept(int at, double value);
  }

  private void eachElement(Elements values, ElementVisitor visitor) {
    int[] ownRows = grid.rows().indices(0, rows);
    for (int j = 0; j < own.columns(); j++) {
      for (int i = 0; i < ownRows.length; i++) {
        visitor.accept(own.index(i, j), values.at(ownRows[i], grid.columns().global(j)));
      }
    }
  }

  /** Gets the number of a diagonal element, and where it lies in this rank's data. */
  private interface DiagonalVisitor {
    void accept(int number, int at);
  }

  private void onDiagonal(int count, DiagonalVisitor visitor) {
    for (int j = 0; j < grid.columns().below(count); j++) {
      int i = grid.columns().global(j);
      int row = grid.rows().below(i);
      if (grid.rows().below(i + 1) > row) {
        visitor.accept(i, own.index(row, j));
      }
    }
  }

  public TiledMatrix asComplex() {
    return numbers() == Numbers.COMPLEX
        ? this
        : new TiledMatrix(grid, rows, columns, own.as(Numbers.COMPLEX));
  }

  /** All of it, on every rank. Collective. */
  public Matrix whole() {
    if (grid.team().ranks() == 1) {
      return own;
    }
    Matrix all = Matrix.zeros(numbers(), rows, columns);
    all.place(grid.rows().indices(0, rows), grid.columns().indices(0, columns), own);
    grid.team().total(all.data());
    return all;
  }
}
