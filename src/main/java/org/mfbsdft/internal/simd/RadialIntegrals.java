package org.mfbsdft.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Integration of a field's components on the radial grid: Σ_r weight(r) v_LM(r). */
public final class RadialIntegrals {
  private static final VectorSpecies<Double> SPECIES = Lanes.SPECIES;

  private RadialIntegrals() {}

  /**
   * Integrates one component.
   *
   * @param weight a radial function times the quadrature's weights
   * @param start where the component begins in the potential
   */
  public static double integrate(double[] weight, double[] potential, int start) {
    int lanes = SPECIES.length();
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int bound = weight.length - weight.length % (2 * lanes);
    for (int i = 0; i < bound; i += 2 * lanes) {
      even =
          Lanes.multiplyAdd(
              DoubleVector.fromArray(SPECIES, weight, i),
              DoubleVector.fromArray(SPECIES, potential, start + i),
              even);
      odd =
          Lanes.multiplyAdd(
              DoubleVector.fromArray(SPECIES, weight, i + lanes),
              DoubleVector.fromArray(SPECIES, potential, start + i + lanes),
              odd);
    }
    return even.add(odd).reduceLanes(VectorOperators.ADD)
        + integrateFrom(bound, weight, potential, start);
  }

  /** The scalar twin of {@link #integrate}. */
  public static double integrateScalar(double[] weight, double[] potential, int start) {
    return integrateFrom(0, weight, potential, start);
  }

  private static double integrateFrom(int first, double[] weight, double[] potential, int start) {
    double sum = 0;
    for (int i = first; i < weight.length; i++) {
      sum += weight[i] * potential[start + i];
    }
    return sum;
  }
}
