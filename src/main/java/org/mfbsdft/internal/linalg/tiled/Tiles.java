package org.mfbsdft.internal.linalg.tiled;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * A matrix off the heap whose tiles are dealt over a {@link ProcessGrid}, or a view of part of one.
 * Two of them are aligned if they begin at the same row and column of their stores.
 */
public record Tiles(Store store, int firstRow, int firstColumn, int rows, int columns) {
  /**
   * A whole matrix.
   *
   * @param own this rank's tiles, side by side
   */
  public record Store(ProcessGrid grid, int rows, int columns, NativeMatrix own) {}

  /** Works on this rank's part of one column of two matrices. */
  private interface ColumnPair {
    void accept(int column, double[] own, double[] other);
  }

  public static Tiles zeros(Arena arena, ProcessGrid grid, Numbers numbers, int rows, int columns) {
    NativeMatrix own =
        NativeMatrix.zeros(arena, numbers, grid.rows().below(rows), grid.columns().below(columns));
    return new Tiles(new Store(grid, rows, columns, own), 0, 0, rows, columns);
  }

  /** A matrix on the grid of one rank. */
  public static Tiles of(ProcessGrid local, NativeMatrix whole) {
    return new Tiles(
        new Store(local, whole.rows(), whole.columns(), whole),
        0,
        0,
        whole.rows(),
        whole.columns());
  }

  public ProcessGrid grid() {
    return store.grid;
  }

  public Numbers numbers() {
    return store.own.numbers();
  }

  public Tiles block(int row, int column, int rowCount, int columnCount) {
    Objects.checkFromIndexSize(row, rowCount, rows);
    Objects.checkFromIndexSize(column, columnCount, columns);
    return new Tiles(store, firstRow + row, firstColumn + column, rowCount, columnCount);
  }

  public Tiles columns(int first, int count) {
    return block(0, first, rows, count);
  }

  public Tiles rows(int first, int count) {
    return block(first, 0, count, columns);
  }

  /** The elements that this rank holds. */
  public NativeMatrix own() {
    return store.own.block(
        grid().rows().below(firstRow),
        grid().columns().below(firstColumn),
        ownRowsBefore(rows),
        ownColumnsBefore(columns));
  }

  /** Which rows those of {@link #own} are. */
  public int[] ownRows() {
    return grid().rows().indices(firstRow, rows);
  }

  /** Which columns those of {@link #own} are. */
  public int[] ownColumns() {
    return grid().columns().indices(firstColumn, columns);
  }

  /** How many of this rank's rows come before a row. */
  public int ownRowsBefore(int row) {
    return grid().rows().below(firstRow + row) - grid().rows().below(firstRow);
  }

  private int ownColumnsBefore(int column) {
    return grid().columns().below(firstColumn + column) - grid().columns().below(firstColumn);
  }

  /** Takes the elements of an aligned matrix. */
  public void set(Tiles source) {
    NativeMatrix own = own();
    NativeMatrix other = aligned(source);
    grid()
        .team()
        .eachRun(
            own.columns(),
            (from, to) -> own.columns(from, to - from).set(other.columns(from, to - from)));
  }

  /** Keeps this rank's columns of a matrix that has its rows, and all columns. */
  public void setOwnRows(NativeMatrix allColumns) {
    NativeMatrix own = own();
    if (own.columns() == columns) {
      own.set(allColumns);
      return;
    }
    int[] columns = ownColumns();
    for (int j = 0; j < columns.length; j++) {
      own.columns(j, 1).set(allColumns.columns(columns[j], 1));
    }
  }

  /** Keeps this rank's elements of a matrix that every rank has. */
  public void setWhole(Matrix whole) {
    own().set(whole.select(ownRows(), ownColumns()));
  }

  /** Adds an aligned matrix, with a factor for each column. */
  public void add(IntToDoubleFunction factor, Tiles source) {
    eachColumn(
        source,
        true,
        (column, own, other) -> Doubles.add(factor.applyAsDouble(column), other, own));
  }

  public void scaleColumns(IntToDoubleFunction factor) {
    eachColumn(
        this,
        true,
        (column, own, other) -> {
          Arrays.fill(own, 0);
          Doubles.add(factor.applyAsDouble(column), other, own);
        });
  }

  /** The real part of each column's product with that of an aligned matrix. Collective. */
  public double[] columnProducts(Tiles other) {
    double[] products = new double[columns];
    eachColumn(other, false, (column, own, others) -> products[column] = Doubles.dot(own, others));
    return grid().team().total(products);
  }

  public void addToDiagonal(IntToDoubleFunction value) {
    NativeMatrix own = own();
    int[] columns = ownColumns();
    double[] element = new double[2];
    for (int j = 0; j < columns.length; j++) {
      int row = ownRowsBefore(columns[j]);
      if (ownRowsBefore(columns[j] + 1) > row) {
        own.read(row, j, element, 0, 1);
        element[0] += value.applyAsDouble(columns[j]);
        own.write(row, j, element, 0, 1);
      }
    }
  }

  /** A copy of a view that begins at its store's first element. */
  public TiledMatrix toHeap() {
    if (firstRow != 0 || firstColumn != 0) {
      throw new IllegalArgumentException("only a leading block is dealt as a matrix of its own");
    }
    return new TiledMatrix(grid(), rows, columns, own().toHeap());
  }

  private void eachColumn(Tiles source, boolean changes, ColumnPair task) {
    NativeMatrix own = own();
    NativeMatrix other = aligned(source);
    int[] columns = ownColumns();
    grid()
        .team()
        .eachRun(
            own.rows() == 0 ? 0 : columns.length,
            (from, to) -> {
              double[] first = new double[own.rows() * numbers().width()];
              double[] second = new double[first.length];
              for (int j = from; j < to; j++) {
                own.read(0, j, first, 0, own.rows());
                other.read(0, j, second, 0, own.rows());
                task.accept(columns[j], first, second);
                if (changes) {
                  own.write(0, j, first, 0, own.rows());
                }
              }
            });
  }

  private NativeMatrix aligned(Tiles other) {
    boolean together =
        grid().isLocal() || (other.firstRow == firstRow && other.firstColumn == firstColumn);
    if (!together || other.rows != rows || other.columns != columns) {
      throw new IllegalArgumentException("the matrices are not aligned");
    }
    return other.own();
  }
}
