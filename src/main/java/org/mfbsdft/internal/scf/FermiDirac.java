package org.mfbsdft.internal.scf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.math.Bisection;

/** The Fermi-Dirac function, with its level and its kT in Hartree. */
record FermiDirac(double level, double smearing) {
  /** Beyond this many kT from the level, a pole is full or empty to rounding. */
  private static final double REACH = 40;

  /**
   * The function that puts the electrons into the poles. In a gap, its level is in the middle.
   * Frozen bands are full wherever they lie.
   */
  static FermiDirac filling(
      List<KSpectrum> mesh, double[] weights, PoleRule rule, int electrons, double smearing) {
    int frozen = rule.freezing().bands();
    int active = electrons - 2 * frozen;
    List<double[]> room = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      room.add(
          Doubles.scaled(
              weights[k],
              Arrays.stream(mesh.get(k).weights()).skip(frozen).map(rule::capacity).toArray()));
    }
    double[] capacities = Flat.join(room);
    double[] energies =
        mesh.stream().flatMapToDouble(k -> Arrays.stream(k.energies()).skip(frozen)).toArray();
    double low = Arrays.stream(energies).min().orElseThrow() - REACH * smearing;
    double high = Arrays.stream(energies).max().orElseThrow() + REACH * smearing;
    double slack = 1e-9;
    double below =
        Bisection.root(
            level -> new FermiDirac(level, smearing).sum(energies, capacities) - active + slack,
            low,
            high,
            1e-13);
    double above =
        Bisection.root(
            level -> new FermiDirac(level, smearing).sum(energies, capacities) - active - slack,
            low,
            high,
            1e-13);
    return new FermiDirac((below + above) / 2, smearing);
  }

  double occupation(double energy) {
    double x = (energy - level) / smearing;
    return x < -REACH ? 1 : x > REACH ? 0 : 1 / (1 + Math.exp(x));
  }

  /** The share f ε − kT s of one state in the free energy, s being its entropy. */
  double freeEnergy(double energy) {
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
