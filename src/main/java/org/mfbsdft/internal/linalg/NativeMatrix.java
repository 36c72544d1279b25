package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.simd.Copies;
import org.mfbsdft.internal.simd.Singles;

/**
 * A column-major matrix off the heap, or a view of part of one. It lives as long as its arena.
 * Whatever its digits, it is read and written in doubles.
 *
 * @param memory starts at the first element
 * @param stride the numbers from one column to the next, BLAS's leading dimension
 */
public record NativeMatrix(
    MemorySegment memory, Numbers numbers, Digits digits, int rows, int columns, int stride) {
  private static final int ALIGNMENT = Room.ALIGNMENT;

  /** OpenBLAS's vector kernels read a little past the end of some arguments. */
  private static final int SPARE_COLUMNS = 1;

  /** In double precision. */
  public static NativeMatrix zeros(Arena arena, Numbers numbers, int rows, int columns) {
    return zeros(arena, numbers, Digits.DOUBLE, rows, columns);
  }

  public static NativeMatrix zeros(
      Arena arena, Numbers numbers, Digits digits, int rows, int columns) {
    MemorySegment memory = arena.allocate(bytes(numbers, digits, rows, columns), ALIGNMENT);
    return new NativeMatrix(memory, numbers, digits, rows, columns, Math.max(1, rows));
  }

  /** In double precision. */
  public static NativeMatrix unset(Arena arena, Numbers numbers, int rows, int columns) {
    return unset(arena, numbers, Digits.DOUBLE, rows, columns);
  }

  /** A matrix that may hold anything, for a caller who writes all of it. */
  public static NativeMatrix unset(
      Arena arena, Numbers numbers, Digits digits, int rows, int columns) {
    return arena instanceof Room room
        ? new NativeMatrix(
            room.unset(bytes(numbers, digits, rows, columns)),
            numbers,
            digits,
            rows,
            columns,
            Math.max(1, rows))
        : zeros(arena, numbers, digits, rows, columns);
  }

  private static long bytes(Numbers numbers, Digits digits, int rows, int columns) {
    long count =
        (long) Math.max(1, rows) * (columns + (columns > 1 ? SPARE_COLUMNS : 0)) + ALIGNMENT;
    return count * numbers.width() * digits.bytes();
  }

  /** An {@link #unset} matrix with the same numbers and digits. */
  public NativeMatrix alike(Arena arena, int rowCount, int columnCount) {
    return unset(arena, numbers, digits, rowCount, columnCount);
  }

  /** This matrix if it has those digits, and else a copy that has. */
  public NativeMatrix as(Arena arena, Digits target) {
    if (target == digits) {
      return this;
    }
    NativeMatrix copy = unset(arena, numbers, target, rows, columns);
    copy.set(this);
    return copy;
  }

  public NativeMatrix block(int firstRow, int firstColumn, int rowCount, int columnCount) {
    Objects.checkFromIndexSize(firstRow, rowCount, rows);
    Objects.checkFromIndexSize(firstColumn, columnCount, columns);
    long start = rowCount == 0 || columnCount == 0 ? 0 : offset(firstRow, firstColumn);
    return new NativeMatrix(memory.asSlice(start), numbers, digits, rowCount, columnCount, stride);
  }

  public NativeMatrix columns(int first, int count) {
    return block(0, first, rows, count);
  }

  public NativeMatrix rows(int first, int count) {
    return block(first, 0, count, columns);
  }

  /** Every other column, from the first or the second on. */
  public NativeMatrix alternateColumns(int first) {
    return new NativeMatrix(
        memory.asSlice(offset(0, first)), numbers, digits, rows, columns / 2, 2 * stride);
  }

  /** The same memory as a real matrix, with twice the rows if this one is complex. */
  public NativeMatrix asReal() {
    int width = numbers.width();
    return new NativeMatrix(memory, Numbers.REAL, digits, rows * width, columns, stride * width);
  }

  /** The same elements in the same order, cut into this many columns. Not for a view of rows. */
  public NativeMatrix reshape(int columnCount) {
    long count = (long) rows * columns;
    if (stride != rows || count % columnCount != 0) {
      throw new IllegalArgumentException("cannot reshape to " + columnCount + " columns");
    }
    int rowCount = Math.toIntExact(count / columnCount);
    return new NativeMatrix(memory, numbers, digits, rowCount, columnCount, rowCount);
  }

  /** Fills count numbers of a column, from the first row given, from values[from] on. */
  public void write(int firstRow, int column, double[] values, int from, int count) {
    if (digits == Digits.SINGLE) {
      Singles.narrow(values, from, address(firstRow, column, count), count * numbers.width());
    } else {
      Copies.write(values, from, address(firstRow, column, count), count * numbers.width());
    }
  }

  /** Copies count numbers of a column, from the first row given, to values[from] on. */
  public void read(int firstRow, int column, double[] values, int from, int count) {
    if (digits == Digits.SINGLE) {
      Singles.widen(address(firstRow, column, count), values, from, count * numbers.width());
    } else {
      Copies.read(address(firstRow, column, count), values, from, count * numbers.width());
    }
  }

  /** Sets all elements to zero, and returns this matrix. */
  public NativeMatrix cleared() {
    int runs = stride == rows ? 1 : rows == 0 ? 0 : columns;
    for (int j = 0; j < runs; j++) {
      memory.asSlice(offset(0, j), offset(rows, 0) * (stride == rows ? columns : 1)).fill((byte) 0);
    }
    return this;
  }

  /** Takes the elements of a matrix of the same shape. */
  public void set(Matrix source) {
    if (stride == rows) {
      write(0, 0, source.data(), 0, rows * columns);
      return;
    }
    for (int j = 0; j < columns && rows > 0; j++) {
      write(0, j, source.data(), source.index(0, j), rows);
    }
  }

  /** Takes the elements of a matrix of the same shape. */
  public void set(NativeMatrix source) {
    long bytes = offset(rows, 0);
    if (source.digits != digits) {
      double[] column = new double[rows * numbers.width()];
      for (int j = 0; j < columns && rows > 0; j++) {
        source.read(0, j, column, 0, rows);
        write(0, j, column, 0, rows);
      }
    } else if (stride == rows && source.stride == rows) {
      MemorySegment.copy(source.memory, 0, memory, 0, bytes * columns);
    } else {
      for (int j = 0; j < columns && rows > 0; j++) {
        Copies.bytes(source.address(0, j, rows), address(0, j, rows), bytes);
      }
    }
  }

  /** Takes the elements of a matrix of the same shape, with a factor for each column. */
  public void setScaledColumns(NativeMatrix source, double[] factors) {
    double[] column = new double[rows * numbers.width()];
    for (int j = 0; j < columns && rows > 0; j++) {
      source.read(0, j, column, 0, rows);
      scale(factors[j], column);
      write(0, j, column, 0, rows);
    }
  }

  private static void scale(double factor, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** As {@link #toHeap()}, on a rank's threads. */
  public Matrix toHeap(Team threads) {
    Matrix copy = Matrix.zeros(numbers, rows, columns);
    threads.eachRun(
        rows == 0 ? 0 : columns,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            read(0, j, copy.data(), copy.index(0, j), rows);
          }
        });
    return copy;
  }

  public Matrix toHeap() {
    Matrix copy = Matrix.zeros(numbers, rows, columns);
    if (stride == rows) {
      read(0, 0, copy.data(), 0, rows * columns);
      return copy;
    }
    for (int j = 0; j < columns && rows > 0; j++) {
      read(0, j, copy.data(), copy.index(0, j), rows);
    }
    return copy;
  }

  /** The bytes before an element. */
  public long offset(int row, int column) {
    return ((long) column * stride + row) * numbers.width() * digits.bytes();
  }

  /** Where so many numbers begin, all of which must lie in the matrix's memory. */
  public long address(int firstRow, int column, int count) {
    long each = (long) numbers.width() * digits.bytes();
    long start = each * ((long) column * stride + firstRow);
    if (start < 0 || start + each * count > memory.byteSize()) {
      throw new IndexOutOfBoundsException("beyond the matrix");
    }
    return memory.address() + start;
  }
}
