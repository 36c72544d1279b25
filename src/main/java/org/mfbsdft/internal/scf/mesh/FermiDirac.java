package org.mfbsdft.internal.scf.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.mfbsdft.internal.core.Doubles;

/** The Fermi-Dirac function, with its level and its kT in Hartree. */
public record FermiDirac(double level, double smearing) {
  /** Beyond this many kT from the level, a pole is full or empty to rounding. */
  private static final double SATURATED = 40;

  /**
   * The function that puts the electrons into the poles. In a gap, its level is in the middle.
   * Frozen bands are full wherever they lie.
   *
   * @param capacity the electrons that an active pole of a given weight holds
   */
  public static FermiDirac filling(
      List<KSpectrum> mesh,
      double[] weights,
      Occupancy occupancy,
      int frozen,
      DoubleUnaryOperator capacity,
      double smearing) {
    double active = occupancy.electronsAbove(frozen);
    List<double[]> room = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      room.add(
          Doubles.scaled(
              weights[k],
              Arrays.stream(mesh.get(k).weights()).skip(frozen).map(capacity).toArray()));
    }
    double[] capacities = Doubles.join(room);
    double[] energies =
        mesh.stream().flatMapToDouble(k -> Arrays.stream(k.energies()).skip(frozen)).toArray();
    double low = Arrays.stream(energies).min().orElseThrow() - SATURATED * smearing;
    double high = Arrays.stream(energies).max().orElseThrow() + SATURATED * smearing;
    UnivariateFunction count = level -> new FermiDirac(level, smearing).sum(energies, capacities);
    double below = levelHolding(active - 1e-9, count, low, high);
    double above = levelHolding(active + 1e-9, count, low, high);
    return new FermiDirac((below + above) / 2, smearing);
  }

  private static double levelHolding(
      double electrons, UnivariateFunction count, double low, double high) {
    double held = Math.clamp(electrons, count.value(low), count.value(high));
    return new BrentSolver(1e-13).solve(10_000, level -> count.value(level) - held, low, high);
  }

  public double occupation(double energy) {
    double x = (energy - level) / smearing;
    return x < -SATURATED ? 1 : x > SATURATED ? 0 : 1 / (1 + Math.exp(x));
  }

  /** The share f ε − kT s of one state in the free energy, s being its entropy. */
  public double freeEnergy(double energy) {
    double x = (energy - level) / smearing;
    return occupation(energy) * level
        + smearing * (Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x))));
  }

  private double sum(double[] energies, double[] capacities) {
    double sum = 0;
    for (int j = 0; j < energies.length; j++) {
      sum += capacities[j] * occupation(energies[j]);
    }
    return sum;
  }
}
