package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import org.mfbsdft.internal.core.Doubles;

/**
 * A real symmetric matrix in half the room, for those that every rank must be sent.
 *
 * @param lower each column in turn, from the diagonal down
 */
public record SymmetricMatrix(int size, double[] lower) {
  public static SymmetricMatrix zeros(int size) {
    return new SymmetricMatrix(size, new double[size * (size + 1) / 2]);
  }

  /** From the lower triangle of a real matrix. */
  public static SymmetricMatrix of(Matrix whole) {
    SymmetricMatrix half = zeros(whole.rows());
    for (int j = 0; j < half.size; j++) {
      System.arraycopy(whole.data(), whole.index(j, j), half.lower, half.start(j), half.size - j);
    }
    return half;
  }

  public double get(int row, int column) {
    return lower[start(Math.min(row, column)) + Math.abs(row - column)];
  }

  public Matrix whole() {
    Matrix whole = Matrix.zeros(Numbers.REAL, size, size);
    for (int j = 0; j < size; j++) {
      column(j, whole.data(), j * size);
    }
    return whole;
  }

  /** The whole matrix, off the heap. */
  public NativeMatrix in(Arena arena, Digits digits) {
    NativeMatrix whole = NativeMatrix.unset(arena, Numbers.REAL, digits, size, size);
    double[] column = new double[size];
    for (int j = 0; j < size; j++) {
      column(j, column, 0);
      whole.write(0, j, column, 0, size);
    }
    return whole;
  }

  /** Adds Aᵀ A, for a real A. */
  public void addSquare(NativeMatrix a) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix square = Blas.product(arena, a, Op.TRANSPOSE, a, Op.PLAIN);
      double[] half = new double[lower.length];
      for (int j = 0; j < size; j++) {
        square.read(j, j, half, start(j), size - j);
      }
      Doubles.add(1, half, lower);
    }
  }

  private void column(int j, double[] target, int first) {
    for (int i = 0, at = j; i < j; at += size - ++i) {
      target[first + i] = lower[at];
    }
    System.arraycopy(lower, start(j), target, first + j, size - j);
  }

  private int start(int column) {
    return column * (2 * size - column + 1) / 2;
  }
}
