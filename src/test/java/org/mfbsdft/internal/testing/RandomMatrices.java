package org.mfbsdft.internal.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

/** Seeded matrices, and their comparison. */
public final class RandomMatrices {
  private RandomMatrices() {}

  public static Matrix general(Random random, Numbers numbers, int rows, int columns) {
    return new Matrix(
        numbers,
        rows,
        columns,
        random.doubles((long) rows * columns * numbers.width(), -1, 1).toArray());
  }

  public static Matrix hermitian(Random random, Numbers numbers, int size) {
    return general(random, numbers, size, size).hermitianPart();
  }

  public static void assertClose(Matrix expected, Matrix actual, double tolerance) {
    assertEquals(expected.rows(), actual.rows());
    assertArrayEquals(expected.data(), actual.data(), tolerance);
  }
}
