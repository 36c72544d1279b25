package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;

/**
 * A column-major matrix on the heap, for what is small or long-lived. Methods that return a matrix
 * return a new one.
 */
public record Matrix(Numbers numbers, int rows, int columns, double[] data) {
  /** The longest array that a JVM makes. */
  public static final int MOST_DOUBLES = Integer.MAX_VALUE - 8;

  /** Eigenvalues in rising order, and the eigenvectors as columns. */
  public record Eigen(double[] values, Matrix vectors) {}

  public static Matrix zeros(Numbers numbers, int rows, int columns) {
    long length = (long) rows * columns * numbers.width();
    if (length > MOST_DOUBLES) {
      throw new CalculationException(
          "A matrix of %s by %s is too large for one rank. Give each k-point more ranks, with --ranks-per-kpoint.",
          rows, columns);
    }
    return new Matrix(numbers, rows, columns, new double[(int) length]);
  }

  /** A real matrix that shares the given elements. */
  public static Matrix real(int rows, double[] data) {
    return new Matrix(Numbers.REAL, rows, data.length / rows, data);
  }

  /** The matrix with these real and imaginary parts. */
  public static Matrix complex(Matrix re, Matrix im) {
    Matrix matrix = zeros(Numbers.COMPLEX, re.rows, re.columns);
    for (int i = 0; i < re.data.length; i++) {
      matrix.data[2 * i] = re.data[i];
      matrix.data[2 * i + 1] = im.data[i];
    }
    return matrix;
  }

  public static Matrix diagonal(Numbers numbers, double[] values) {
    Matrix matrix = zeros(numbers, values.length, values.length);
    for (int i = 0; i < values.length; i++) {
      matrix.data[matrix.index(i, i)] = values[i];
    }
    return matrix;
  }

  public static Matrix identity(Numbers numbers, int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return diagonal(numbers, ones);
  }

  /** Where an element's real part lies in {@link #data}. */
  public int index(int row, int column) {
    return (column * rows + row) * numbers.width();
  }

  public double re(int row, int column) {
    return data[index(row, column)];
  }

  public double im(int row, int column) {
    return numbers == Numbers.REAL ? 0 : data[index(row, column) + 1];
  }

  /** The real part of the trace. */
  public double trace() {
    return IntStream.range(0, rows).mapToDouble(i -> re(i, i)).sum();
  }

  /** The numbers of each column. */
  public double[][] columnArrays() {
    return IntStream.range(0, columns).mapToObj(j -> columns(j, 1).data).toArray(double[][]::new);
  }

  /** The squared norm of count elements of a column. */
  public double squaredNorm(int firstRow, int count, int column) {
    double sum = 0;
    for (int i = index(firstRow, column), end = i + count * numbers.width(); i < end; i++) {
      sum += data[i] * data[i];
    }
    return sum;
  }

  public NativeMatrix in(Arena arena) {
    return in(arena, Digits.DOUBLE);
  }

  public NativeMatrix in(Arena arena, Digits digits) {
    NativeMatrix copy = NativeMatrix.unset(arena, numbers, digits, rows, columns);
    copy.set(this);
    return copy;
  }

  public Matrix block(int firstRow, int firstColumn, int rowCount, int columnCount) {
    Matrix block = zeros(numbers, rowCount, columnCount);
    for (int j = 0; j < columnCount; j++) {
      System.arraycopy(
          data,
          index(firstRow, firstColumn + j),
          block.data,
          block.index(0, j),
          rowCount * numbers.width());
    }
    return block;
  }

  public Matrix columns(int first, int count) {
    return block(0, first, rows, count);
  }

  /** The elements in some rows and some columns. */
  public Matrix select(int[] rowIndices, int[] columnIndices) {
    Matrix chosen = zeros(numbers, rowIndices.length, columnIndices.length);
    int at = 0;
    for (int column : columnIndices) {
      for (int row : rowIndices) {
        for (int part = 0; part < numbers.width(); part++) {
          chosen.data[at++] = data[index(row, column) + part];
        }
      }
    }
    return chosen;
  }

  public void setBlock(int firstRow, int firstColumn, Matrix block) {
    for (int j = 0; j < block.columns; j++) {
      System.arraycopy(
          block.data,
          block.index(0, j),
          data,
          index(firstRow, firstColumn + j),
          block.rows * numbers.width());
    }
  }

  /** Puts row i of a block into row targets[i] of this matrix, from a column on. */
  public void setRows(int[] targets, int firstColumn, NativeMatrix block) {
    double[] column = new double[targets.length * numbers.width()];
    for (int j = 0; j < block.columns() && targets.length > 0; j++) {
      block.read(0, j, column, 0, targets.length);
      setColumn(targets, firstColumn + j, column, 0);
    }
  }

  /** Puts a block into some rows and some columns. */
  public void place(int[] rowIndices, int[] columnIndices, Matrix block) {
    for (int j = 0; j < block.columns; j++) {
      setColumn(rowIndices, columnIndices[j], block.data, block.index(0, j));
    }
  }

  private void setColumn(int[] targets, int column, double[] values, int first) {
    int width = numbers.width();
    int start = index(0, column);
    for (int i = 0; i < targets.length; i++) {
      data[start + width * targets[i]] = values[first + width * i];
      data[start + width * targets[i] + width - 1] = values[first + width * i + width - 1];
    }
  }

  /** This matrix plus a multiple of another. */
  public Matrix plus(double factor, Matrix other) {
    double[] sum = data.clone();
    Doubles.add(factor, other.data, sum);
    return new Matrix(numbers, rows, columns, sum);
  }

  /** This matrix times a real diagonal one. */
  public Matrix scaleColumns(double[] factors) {
    Matrix scaled = zeros(numbers, rows, columns);
    for (int j = 0; j < columns; j++) {
      for (int i = index(0, j), end = index(0, j + 1); i < end; i++) {
        scaled.data[i] = data[i] * factors[j];
      }
    }
    return scaled;
  }

  /** A real diagonal matrix times this one. */
  public Matrix scaleRows(double[] factors) {
    Matrix scaled = zeros(numbers, rows, columns);
    int shift = numbers.width() - 1;
    for (int j = 0; j < columns; j++) {
      for (int i = 0, start = index(0, j); i < rows << shift; i++) {
        scaled.data[start + i] = data[start + i] * factors[i >> shift];
      }
    }
    return scaled;
  }

  public Matrix adjoint() {
    Matrix adjoint = zeros(numbers, /* rows= */ columns, /* columns= */ rows);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        adjoint.data[adjoint.index(j, i)] = re(i, j);
        if (numbers == Numbers.COMPLEX) {
          adjoint.data[adjoint.index(j, i) + 1] = -im(i, j);
        }
      }
    }
    return adjoint;
  }

  /** (A + A†)/2. */
  public Matrix hermitianPart() {
    return plus(-0.5, this).plus(0.5, adjoint());
  }

  public Matrix times(Matrix right) {
    return times(Op.PLAIN, Op.PLAIN, right);
  }

  /** The product op(this) · rightOp(right) of two matrices of one kind of numbers. */
  public Matrix times(Op op, Op rightOp, Matrix right) {
    try (Arena arena = Scratch.open()) {
      return Blas.product(arena, in(arena), op, right.in(arena), rightOp).toHeap();
    }
  }

  /** The same matrix in other numbers. Real ones keep the real part. */
  public Matrix as(Numbers target) {
    Matrix converted = zeros(target, rows, columns);
    int shared = Math.min(numbers.width(), target.width());
    for (int i = 0; i < rows * columns; i++) {
      for (int part = 0; part < shared; part++) {
        converted.data[i * target.width() + part] = data[i * numbers.width() + part];
      }
    }
    return converted;
  }

  /** Diagonalises a Hermitian matrix, of which only the lower triangle is read. */
  public Eigen eigen() {
    try (Arena arena = Scratch.open()) {
      NativeMatrix vectors = in(arena);
      double[] values = Lapack.diagonalise(vectors);
      return new Eigen(values, vectors.toHeap());
    }
  }
}
