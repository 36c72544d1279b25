package org.mfbsdft.internal.cli.doctor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * A tight-binding ring with the hopping exp(iφ) has the levels t = 2 cos(2πj/n + φ). With the
 * overlap 1 + sH they become t / (1 + st).
 *
 * @param levels the t, rising
 */
record Ring(Matrix hamiltonian, double[] levels) {
  private static final double OVERLAP = 0.2;

  static Ring of(Numbers numbers, int sites) {
    double phase = numbers == Numbers.COMPLEX ? 0.3 : 0;
    Matrix hop = Matrix.zeros(numbers, sites, sites);
    double[] levels = new double[sites];
    for (int site = 0; site < sites; site++) {
      int at = hop.index(site, (site + 1) % sites);
      System.arraycopy(
          new double[] {Math.cos(phase), Math.sin(phase)}, 0, hop.data(), at, numbers.width());
      levels[site] = 2 * Math.cos(2 * Math.PI * site / sites + phase);
    }
    Arrays.sort(levels);
    return new Ring(hop.plus(1, hop.adjoint()), levels);
  }

  Matrix overlap() {
    return Matrix.identity(hamiltonian.numbers(), levels.length).plus(OVERLAP, hamiltonian);
  }

  /** How far some values are from the lowest levels with the overlap. */
  double error(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(j -> Math.abs(values[j] - levels[j] / (1 + OVERLAP * levels[j])))
        .max()
        .orElseThrow();
  }
}
