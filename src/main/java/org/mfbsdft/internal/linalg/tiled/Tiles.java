package org.mfbsdft.internal.linalg.tiled;

import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * A matrix off the heap whose tiles are dealt over a {@link ProcessGrid}, or a view of part of one.
 */
public record Tiles(Store store, int firstRow, int firstColumn, int rows, int columns) {
  /**
   * A whole matrix.
   *
   * @param own this rank's tiles, side by side
   */
  public record Store(ProcessGrid grid, int rows, int columns, NativeMatrix own) {}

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
}
