package org.mfbsdft.internal.spectrum.optics;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;

/**
 * What the transitions give to ε(0), in bins of their energy. Each is spread evenly over the range
 * that the bands' slopes give it in its cell of the mesh, so that a coarse mesh leaves no ripples.
 */
final class Oscillators {
  static final double BIN = 0.02 / Units.HARTREE_EV;

  /** They reach 400 eV. What lies higher goes into the last. */
  private static final int BINS = 20_000;

  /** By bin and component: what each bin has more than the one before. */
  private final double[] rises = new double[(BINS + 2) * Tensors.SIZE];

  private final double[] plasma = new double[Tensors.SIZE];

  /** The mean over the axes of each transition's strength times its squared energy. */
  private double moment;

  void add(Transitions.Found found, double weight) {
    Doubles.add(weight, found.plasma(), plasma);
    double[] list = found.list();
    for (int t = 0; t < list.length; t += Transitions.WIDTH) {
      moment += weight * list[t] * list[t] * (list[t + 2] + list[t + 3] + list[t + 4]) / 3;
      double centre = Math.clamp(list[t] / BIN, 1, BINS - 1);
      double range = Math.max(1, Math.min(list[t + 1] / BIN, Math.min(centre, BINS - centre)));
      rise(centre - range / 2, weight / range, list, t + 2);
      rise(centre + range / 2, -weight / range, list, t + 2);
    }
  }

  Oscillators plus(Oscillators other) {
    Oscillators sum = new Oscillators();
    for (Oscillators part : List.of(this, other)) {
      Doubles.add(1, part.rises, sum.rises);
      Doubles.add(1, part.plasma, sum.plasma);
      sum.moment += part.moment;
    }
    return sum;
  }

  double[] plasma() {
    return plasma.clone();
  }

  /** The left side of the f-sum rule, whose right side is 4π times the density of the electrons. */
  double sum() {
    return moment + (plasma[0] + plasma[1] + plasma[2]) / 3;
  }

  /** ε(0) − 1, without the Drude term. */
  double[] constant() {
    return Arrays.stream(bins()).mapToDouble(own -> Arrays.stream(own).sum()).toArray();
  }

  /** By component, the bins up to the last that holds anything. */
  double[][] bins() {
    int last = rises.length - 1;
    while (last > 0 && rises[last] == 0) {
      last--;
    }
    double[][] bins = new double[Tensors.SIZE][last / Tensors.SIZE];
    for (int c = 0; c < Tensors.SIZE; c++) {
      int component = c;
      Arrays.setAll(bins[c], bin -> rises[bin * Tensors.SIZE + component]);
      for (int bin = 1; bin < bins[c].length; bin++) {
        bins[c][bin] += bins[c][bin - 1];
      }
    }
    return bins;
  }

  private void rise(double position, double factor, double[] list, int first) {
    int bin = (int) position;
    double beyond = position - bin;
    for (int c = 0; c < Tensors.SIZE; c++) {
      rises[bin * Tensors.SIZE + c] += factor * (1 - beyond) * list[first + c];
      rises[(bin + 1) * Tensors.SIZE + c] += factor * beyond * list[first + c];
    }
  }
}
