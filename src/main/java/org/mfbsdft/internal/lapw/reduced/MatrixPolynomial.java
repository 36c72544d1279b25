package org.mfbsdft.internal.lapw.reduced;

import java.lang.foreign.Arena;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Lasting;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * A Hermitian or lower triangular matrix, from its values at the nodes of an interpolation.
 * Thread-safe, once they are added.
 */
final class MatrixPolynomial {
  private final Lasting memory = new Lasting();
  private final Numbers numbers;
  private final int order;

  /** The lower triangle at the first node. */
  private final double[] first;

  /** A column for each further node: what it has more. So single precision loses little. */
  private final List<NativeMatrix> changes = new ArrayList<>();

  MatrixPolynomial(Numbers numbers, int order, double[] first) {
    this.numbers = numbers;
    this.order = order;
    this.first = first;
  }

  /** The lower triangle of a matrix, column by column. */
  static double[] packed(Matrix matrix) {
    return Doubles.join(
        IntStream.range(0, matrix.rows())
            .mapToObj(
                j -> Arrays.copyOfRange(matrix.data(), matrix.index(j, j), matrix.index(0, j + 1)))
            .toList());
  }

  /** Takes the lower triangles at the next nodes. */
  void add(List<double[]> nodes) {
    NativeMatrix block =
        NativeMatrix.unset(memory, Numbers.REAL, Digits.SINGLE, first.length, nodes.size());
    for (int j = 0; j < nodes.size(); j++) {
      Doubles.add(-1, first, nodes.get(j));
      block.write(0, j, nodes.get(j), 0, first.length);
    }
    changes.add(block);
  }

  /** The lower triangle of a sum over the nodes, in single precision. The weights add up to 1. */
  NativeMatrix at(Arena arena, double[] weights) {
    NativeMatrix factors = Matrix.real(weights.length, weights).in(arena, Digits.SINGLE);
    NativeMatrix sum = Matrix.real(first.length, first).in(arena, Digits.SINGLE);
    try {
      int node = 1;
      for (NativeMatrix block : changes) {
        Blas.addTimes(block, factors.rows(node, block.columns()), sum);
        node += block.columns();
      }
    } finally {
      Reference.reachabilityFence(memory);
    }
    double[] packed = sum.toHeap().data();
    NativeMatrix matrix = NativeMatrix.unset(arena, numbers, Digits.SINGLE, order, order);
    for (int j = 0, at = 0; j < order; at += numbers.width() * (order - j++)) {
      matrix.write(j, j, packed, at, order - j);
    }
    return matrix;
  }
}
