package org.mfbsdft.internal.spectrum.optics;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;

/** Symmetric tensors as six numbers: xx, yy, zz, yz, xz and xy. */
public final class Tensors {
  /** The two axes of each. */
  public static final List<List<Integer>> AXES =
      List.of(
          List.of(0, 0), List.of(1, 1), List.of(2, 2), List.of(1, 2), List.of(0, 2), List.of(0, 1));

  static final int SIZE = 6;

  /** What the average over a crystal's rotations makes of each component. */
  private final List<Mat3> averages = new ArrayList<>();

  /** Takes the Cartesian rotations. */
  Tensors(List<Mat3> rotations) {
    for (List<Integer> axes : AXES) {
      double[][] sum = new double[3][3];
      for (Mat3 rotation : rotations) {
        for (int n = 0; n < 9; n++) {
          double part =
              rotation.get(n / 3, axes.getFirst())
                  * rotation.get(n % 3, axes.getLast())
                  / rotations.size();
          sum[n / 3][n % 3] += part;
          sum[n % 3][n / 3] += axes.getFirst().equals(axes.getLast()) ? 0 : part;
        }
      }
      averages.add(Mat3.fromArrays(sum));
    }
  }

  /** The average of a tensor over those rotations, plus a multiple of the unit tensor. */
  Mat3 averaged(double[] components, double unit) {
    double[][] sum = Mat3.IDENTITY.times(unit).toArrays();
    for (int n = 0; n < 9 * SIZE; n++) {
      sum[n % 9 / 3][n % 3] += components[n / 9] * averages.get(n / 9).get(n % 9 / 3, n % 3);
    }
    return Mat3.fromArrays(sum);
  }

  /** A third of the trace. */
  public static double mean(Mat3 tensor) {
    return (tensor.get(0, 0) + tensor.get(1, 1) + tensor.get(2, 2)) / 3;
  }
}
