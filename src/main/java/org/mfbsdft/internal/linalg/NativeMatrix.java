package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;

/**
 * A column-major matrix off the heap, or a view of part of one. It lives as long as its arena.
 *
 * @param memory starts at the first element
 * @param stride the numbers from one column to the next, BLAS's leading dimension
 */
public record NativeMatrix(
    MemorySegment memory, Numbers numbers, int rows, int columns, int stride) {
  private static final int ALIGNMENT = 64;

  /** OpenBLAS's vector kernels read a little past the end of some arguments. */
  private static final int SPARE_COLUMNS = 1;

  public static NativeMatrix zeros(Arena arena, Numbers numbers, int rows, int columns) {
    MemorySegment memory = arena.allocate(bytes(numbers, rows, columns), ALIGNMENT);
    return new NativeMatrix(memory, numbers, rows, columns, Math.max(1, rows));
  }

  /** A matrix that may hold anything, for a caller who writes all of it. */
  public static NativeMatrix unset(Arena arena, Numbers numbers, int rows, int columns) {
    return arena instanceof Scratch scratch
        ? new NativeMatrix(
            scratch.unset(bytes(numbers, rows, columns)), numbers, rows, columns, Math.max(1, rows))
        : zeros(arena, numbers, rows, columns);
  }

  private static long bytes(Numbers numbers, int rows, int columns) {
    long count =
        (long) Math.max(1, rows) * (columns + (columns > 1 ? SPARE_COLUMNS : 0)) + ALIGNMENT;
    return count * numbers.width() * Double.BYTES;
  }

  public NativeMatrix block(int firstRow, int firstColumn, int rowCount, int columnCount) {
    Objects.checkFromIndexSize(firstRow, rowCount, rows);
    Objects.checkFromIndexSize(firstColumn, columnCount, columns);
    long start = rowCount == 0 || columnCount == 0 ? 0 : offset(firstRow, firstColumn);
    return new NativeMatrix(memory.asSlice(start), numbers, rowCount, columnCount, stride);
  }

  public NativeMatrix columns(int first, int count) {
    return block(0, first, rows, count);
  }

  public NativeMatrix rows(int first, int count) {
    return block(first, 0, count, columns);
  }

  /** The same memory as a real matrix, with twice the rows if this one is complex. */
  public NativeMatrix asReal() {
    int width = numbers.width();
    return new NativeMatrix(memory, Numbers.REAL, rows * width, columns, stride * width);
  }

  /** The same elements in the same order, cut into this many columns. Not for a view of rows. */
  public NativeMatrix reshape(int columnCount) {
    long count = (long) rows * columns;
    if (stride != rows || count % columnCount != 0) {
      throw new IllegalArgumentException("cannot reshape to " + columnCount + " columns");
    }
    int rowCount = Math.toIntExact(count / columnCount);
    return new NativeMatrix(memory, numbers, rowCount, columnCount, rowCount);
  }

  /** Fills count numbers of a column, from the first row given, from values[from] on. */
  public void write(int firstRow, int column, double[] values, int from, int count) {
    MemorySegment.copy(
        values,
        from,
        memory,
        ValueLayout.JAVA_DOUBLE,
        offset(firstRow, column),
        count * numbers.width());
  }

  /** Copies count numbers of a column, from the first row given, to values[from] on. */
  public void read(int firstRow, int column, double[] values, int from, int count) {
    MemorySegment.copy(
        memory,
        ValueLayout.JAVA_DOUBLE,
        offset(firstRow, column),
        values,
        from,
        count * numbers.width());
  }

  /** Takes the elements of a matrix of the same shape. */
  public void set(Matrix source) {
    if (stride == rows) {
      write(0, 0, source.data(), 0, rows * columns);
      return;
    }
    for (int j = 0; j < columns; j++) {
      write(0, j, source.data(), source.index(0, j), rows);
    }
  }

  /** Takes the elements of a matrix of the same shape. */
  public void set(NativeMatrix source) {
    long bytes = (long) rows * numbers.width() * Double.BYTES;
    if (stride == rows && source.stride == rows) {
      MemorySegment.copy(source.memory, 0, memory, 0, bytes * columns);
      return;
    }
    for (int j = 0; j < columns; j++) {
      MemorySegment.copy(source.memory, source.offset(0, j), memory, offset(0, j), bytes);
    }
  }

  public Matrix toHeap() {
    Matrix copy = Matrix.zeros(numbers, rows, columns);
    if (stride == rows) {
      read(0, 0, copy.data(), 0, rows * columns);
      return copy;
    }
    for (int j = 0; j < columns; j++) {
      read(0, j, copy.data(), copy.index(0, j), rows);
    }
    return copy;
  }

  private long offset(int row, int column) {
    return ((long) column * stride + row) * numbers.width() * Double.BYTES;
  }
}
