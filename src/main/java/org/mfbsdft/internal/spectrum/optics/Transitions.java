package org.mfbsdft.internal.spectrum.optics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;

/**
 * Lists the transitions of one k-point. Each joins two poles, with the product of their weights.
 *
 * @param level what parts the filled poles from the empty ones
 * @param gap 0 in a metal
 * @param smearing the width of a metal's Fermi edge
 * @param steps those between neighbours of the mesh, Cartesian, as rows
 * @param spreads whether a transition gets the range of energies that it has in its cell of the
 *     mesh
 * @param share how much of a transition is counted, by its final energy
 */
record Transitions(
    double level,
    double gap,
    double smearing,
    Mat3 steps,
    boolean spreads,
    DoubleUnaryOperator share) {
  /** A transition is its energy, the range of that in the mesh's cell, and then its tensor. */
  static final int WIDTH = 2 + Tensors.SIZE;

  /** Weaker ones are left out. */
  private static final double FAINT = 1e-7;

  /**
   * Those of one point, for one electron in each band and without the factor 4π/Ω.
   *
   * @param list each tensor is what the transition gives to ε(0)
   * @param plasma what the poles at the Fermi level give to the squared plasma frequency
   */
  record Found(double[] list, double[] plasma) {}

  Found of(PoleStates states, List<Matrix> momenta) {
    double[] energies = states.spectrum().energies();
    double[] weights = states.spectrum().weights();
    double[] filled = Arrays.stream(energies).map(this::occupation).toArray();
    double[] counted = Arrays.stream(energies).map(share).toArray();
    List<Vec3> slopes =
        IntStream.range(0, energies.length)
            .mapToObj(
                n ->
                    steps.times(
                        new Vec3(
                            momenta.get(0).re(n, n),
                            momenta.get(1).re(n, n),
                            momenta.get(2).re(n, n))))
            .toList();
    DoubleStream.Builder list = DoubleStream.builder();
    double[] plasma = new double[Tensors.SIZE];
    double[] tensor = new double[Tensors.SIZE];
    for (int m = 0; m < energies.length; m++) {
      for (int n = 0; n < energies.length && counted[m] > 0; n++) {
        double energy = energies[m] - energies[n];
        double weight = weights[n] * weights[m] * counted[m];
        if (gap == 0 && Math.abs(energy) < Oscillators.BIN) {
          products(momenta, n, m, tensor);
          Doubles.add(weight * atFermiLevel(energies[n], slopes.get(n).norm()), tensor, plasma);
        } else if (energy > 0 && weight * (filled[n] - filled[m]) > FAINT) {
          // A rigid shift leaves p/ω as it was (Del Sole and Girlanda, Phys. Rev. B 48, 11789).
          double shifted = Math.max(energy, gap);
          double bare =
              Math.max(states.bare()[m] - states.bare()[n] + shifted - energy, EdgeSearch.TOUCHING);
          double factor = 2 * weight * (filled[n] - filled[m]) / (bare * bare * shifted);
          products(momenta, n, m, tensor);
          list.add(shifted).add(spreads ? slopes.get(m).minus(slopes.get(n)).norm() : 0);
          for (double component : tensor) {
            list.add(factor * component);
          }
        }
      }
    }
    return new Found(list.build().toArray(), plasma);
  }

  /** Writes Re p_a p_b* between two poles. */
  static void products(List<Matrix> momenta, int n, int m, double[] tensor) {
    for (int c = 0; c < Tensors.SIZE; c++) {
      Matrix a = momenta.get(Tensors.AXES.get(c).getFirst());
      Matrix b = momenta.get(Tensors.AXES.get(c).getLast());
      tensor[c] = a.re(n, m) * b.re(n, m) + a.im(n, m) * b.im(n, m);
    }
  }

  private double occupation(double energy) {
    return gap > 0
        ? (energy < level ? 1 : 0)
        : Erf.erfc((energy - level) / (Math.sqrt(2) * smearing)) / 2;
  }

  /**
   * δ(E − E_F), as a Gaussian that is wide enough for a band that changes by so much from point to
   * point.
   */
  private double atFermiLevel(double energy, double range) {
    double sigma = Math.max(range / 2, smearing / 2);
    return Math.exp(-0.5 * Math.pow((energy - level) / sigma, 2))
        / (Math.sqrt(2 * Math.PI) * sigma);
  }
}
