package org.mfbsdft.internal.linalg;

import java.util.Arrays;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.simd.Singles;

/** A matrix of few elements, which multiplies others from the right. Thread-safe. */
public final class SparseMatrix {
  private final int rows;
  private final int columns;

  /** The real parts of the elements, and the imaginary ones, each without its zeros. */
  private final Terms real;

  private final Terms imaginary;

  private record Terms(int[] rows, int[] columns, double[] values) {
    Terms transposed(double factor) {
      return new Terms(columns, rows, Doubles.scaled(factor, values));
    }
  }

  /** Collects the elements. Those in one place add up. */
  public static final class Builder {
    private final Growing real = new Growing();
    private final Growing imaginary = new Growing();

    public void add(int row, int column, double re, double im) {
      real.add(row, column, re);
      imaginary.add(row, column, im);
    }

    public SparseMatrix build(int rows, int columns) {
      return new SparseMatrix(
          rows, columns, real.first(real.count), imaginary.first(imaginary.count));
    }
  }

  private static final class Growing {
    /** A part below this is what rounding has left of a zero. */
    private static final double ZERO = 1e-14;

    private Terms terms = new Terms(new int[0], new int[0], new double[0]);
    private int count;

    void add(int row, int column, double value) {
      if (Math.abs(value) > ZERO) {
        if (count == terms.values.length) {
          terms = first(4 * count + 1024);
        }
        terms.rows[count] = row;
        terms.columns[count] = column;
        terms.values[count++] = value;
      }
    }

    Terms first(int length) {
      return new Terms(
          Arrays.copyOf(terms.rows, length),
          Arrays.copyOf(terms.columns, length),
          Arrays.copyOf(terms.values, length));
    }
  }

  private SparseMatrix(int rows, int columns, Terms real, Terms imaginary) {
    this.rows = rows;
    this.columns = columns;
    this.real = real;
    this.imaginary = imaginary;
  }

  /** A real diagonal one. */
  public static SparseMatrix diagonal(double[] values) {
    Builder diagonal = new Builder();
    for (int i = 0; i < values.length; i++) {
      diagonal.add(i, i, values[i], 0);
    }
    return diagonal.build(values.length, values.length);
  }

  public SparseMatrix adjoint() {
    return new SparseMatrix(
        /* rows= */ columns, /* columns= */ rows, real.transposed(1), imaginary.transposed(-1));
  }

  /** Adds the source times this matrix to the target. Both must be complex if this one is. */
  public void addProduct(NativeMatrix source, NativeMatrix target) {
    if (source.columns() != rows
        || target.columns() != columns
        || source.rows() != target.rows()
        || source.digits() != target.digits()
        || source.numbers() != target.numbers()
        || (imaginary.values.length > 0 && source.numbers() == Numbers.REAL)) {
      throw new IllegalArgumentException("the matrices of a product do not fit each other");
    } else if (source.rows() == 0) {
      return;
    } else if (source.digits() == Digits.SINGLE) {
      addSingles(real, false, source, target);
      addSingles(imaginary, true, source, target);
      return;
    }
    Matrix from = source.toHeap();
    Matrix to = target.toHeap();
    addReal(from.data(), to.data(), from.index(0, 1));
    addImaginary(from.data(), to.data(), from.index(0, 1));
    target.set(to);
  }

  private static void addSingles(
      Terms terms, boolean turned, NativeMatrix source, NativeMatrix target) {
    Singles.add(
        terms.values,
        turned,
        new Singles.Runs(source.memory().address(), source.offset(0, 1), terms.rows),
        new Singles.Runs(target.memory().address(), target.offset(0, 1), terms.columns),
        source.rows() * source.numbers().width());
  }

  private void addReal(double[] from, double[] to, int length) {
    for (int t = 0; t < real.values.length; t++) {
      int source = length * real.rows[t];
      int target = length * real.columns[t];
      double factor = real.values[t];
      for (int i = 0; i < length; i++) {
        to[target + i] += factor * from[source + i];
      }
    }
  }

  private void addImaginary(double[] from, double[] to, int length) {
    for (int t = 0; t < imaginary.values.length; t++) {
      int source = length * imaginary.rows[t];
      int target = length * imaginary.columns[t];
      double factor = imaginary.values[t];
      for (int i = 0; i < length; i += 2) {
        to[target + i] -= factor * from[source + i + 1];
        to[target + i + 1] += factor * from[source + i];
      }
    }
  }
}
