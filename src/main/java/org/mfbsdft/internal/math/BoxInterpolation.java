package org.mfbsdft.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.mfbsdft.internal.core.Doubles;

/**
 * Interpolation by a polynomial of some total degree in the box [−1, 1]^d, on discrete Leja points
 * (Bos, De Marchi, Sommariva and Vianello, SIAM J. Numer. Anal. 48, 1984). The nodes of a lower
 * degree are the first of a higher one's.
 */
public final class BoxInterpolation {
  /** The nodes are chosen among so many Chebyshev points along each axis. */
  private static final int CANDIDATES = 7;

  private final List<int[]> powers;
  private final List<double[]> nodes = new ArrayList<>();
  private final RealMatrix inverse;

  public BoxInterpolation(int dimensions, int degree) {
    powers =
        tuples(dimensions, degree + 1).stream()
            .filter(own -> Arrays.stream(own).sum() <= degree)
            .sorted(Comparator.comparingInt(own -> Arrays.stream(own).sum()))
            .toList();
    List<double[]> left = new ArrayList<>();
    for (int[] index : tuples(dimensions, CANDIDATES)) {
      left.add(
          Arrays.stream(index)
              .mapToDouble(i -> Math.cos(Math.PI * (i + 0.5) / CANDIDATES))
              .toArray());
    }
    // Gauss's elimination, with the largest pivot.
    List<double[]> rows = new ArrayList<>(left.stream().map(this::terms).toList());
    for (int term = 0; term < powers.size(); term++) {
      int best = 0;
      for (int i = 0; i < rows.size(); i++) {
        best = Math.abs(rows.get(i)[term]) > Math.abs(rows.get(best)[term]) + 1e-9 ? i : best;
      }
      nodes.add(left.remove(best));
      double[] pivot = rows.remove(best);
      for (double[] row : rows) {
        Doubles.add(-row[term] / pivot[term], pivot, row);
      }
    }
    inverse =
        MatrixUtils.inverse(
            MatrixUtils.createRealMatrix(nodes.stream().map(this::terms).toArray(double[][]::new)));
  }

  public List<double[]> nodes() {
    return List.copyOf(nodes);
  }

  /** The factor of each node's value in the polynomial at a point. They add up to 1. */
  public double[] weights(double[] point) {
    return inverse.preMultiply(terms(point));
  }

  private double[] terms(double[] point) {
    double[] terms = new double[powers.size()];
    for (int t = 0; t < terms.length; t++) {
      terms[t] = 1;
      for (int axis = 0; axis < point.length; axis++) {
        terms[t] *= Math.pow(point[axis], powers.get(t)[axis]);
      }
    }
    return terms;
  }

  /** All lists of so many whole numbers below a bound. */
  private static List<int[]> tuples(int length, int bound) {
    return IntStream.range(0, Math.powExact(bound, length))
        .mapToObj(
            n -> IntStream.range(0, length).map(i -> n / Math.powExact(bound, i) % bound).toArray())
        .toList();
  }
}
