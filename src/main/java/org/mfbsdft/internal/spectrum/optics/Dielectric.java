package org.mfbsdft.internal.spectrum.optics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.math.Mat3;

/**
 * The dielectric function of some {@link Oscillators}, broadened by a Gaussian, at the ends of
 * their bins.
 */
final class Dielectric {
  private static final double BIN = Oscillators.BIN;

  /** The Gaussian is cut off at so many standard deviations. */
  private static final int REACH = 5;

  private final double[][] bins;
  private final double[] plasma;
  private final double broadening;

  Dielectric(Oscillators oscillators, double broadening) {
    this.broadening = broadening;
    plasma = oscillators.plasma();
    bins = Arrays.stream(oscillators.bins()).map(this::broadened).toArray(double[][]::new);
  }

  /** The tensor from so many bins on, up to an energy. A metal has none at zero. */
  List<Optics.Row> rows(int first, double top, Tensors tensors) {
    return IntStream.rangeClosed(first, (int) (top / BIN))
        .mapToObj(
            i ->
                new Optics.Row(
                    i * BIN, tensors.averaged(real(i), 1), tensors.averaged(imaginary(i), 0)))
        .toList();
  }

  /**
   * By what share the absorption between the bands differs from another's, up to an energy, along
   * the worst axis.
   */
  double difference(Dielectric other, double top, Tensors tensors) {
    double[][] sums = new double[2][3];
    for (int i = 1; i <= top / BIN; i++) {
      Mat3 own = tensors.averaged(interband(i), 0);
      Mat3 theirs = tensors.averaged(other.interband(i), 0);
      for (int axis = 0; axis < 3; axis++) {
        sums[0][axis] += i * Math.abs(own.get(axis, axis) - theirs.get(axis, axis));
        sums[1][axis] += i * own.get(axis, axis);
      }
    }
    return IntStream.range(0, 3)
        .filter(axis -> sums[1][axis] > 0)
        .mapToDouble(axis -> sums[0][axis] / sums[1][axis])
        .max()
        .orElse(0);
  }

  /**
   * ε₁ − 1, by Kramers and Kronig. The bins' middles lie evenly about the pole, which gives the
   * principal value.
   */
  private double[] real(int i) {
    double[] kernel = new double[bins[0].length];
    Arrays.setAll(kernel, bin -> (bin + 0.5) * (bin + 0.5) / ((bin + 0.5 - i) * (bin + 0.5 + i)));
    double[] real = Arrays.stream(bins).mapToDouble(own -> Doubles.dot(own, kernel)).toArray();
    Doubles.add(-drude(i), plasma, real);
    return real;
  }

  private double[] imaginary(int i) {
    double[] imaginary = interband(i);
    Doubles.add(i == 0 ? 0 : drude(i) * broadening / (i * BIN), plasma, imaginary);
    return imaginary;
  }

  private double[] interband(int i) {
    return Arrays.stream(bins)
        .mapToDouble(own -> i == 0 || i >= own.length ? 0 : Math.PI / 4 * i * (own[i - 1] + own[i]))
        .toArray();
  }

  private double drude(int i) {
    return 1 / (i * BIN * i * BIN + broadening * broadening);
  }

  /** What would fall below zero is mirrored there, so that ε(0) stays as it is. */
  private double[] broadened(double[] values) {
    int reach = (int) (REACH * broadening / BIN);
    double[] bell = new double[2 * reach + 1];
    Arrays.setAll(bell, i -> Math.exp(-0.5 * Math.pow((i - reach) * BIN / broadening, 2)));
    double[] folded =
        MathArrays.convolve(
            Arrays.copyOf(values, values.length + 1), MathArrays.normalizeArray(bell, 1));
    for (int i = 0; i < reach; i++) {
      folded[reach + i] += folded[reach - 1 - i];
    }
    return Arrays.copyOfRange(folded, reach, folded.length);
  }
}
