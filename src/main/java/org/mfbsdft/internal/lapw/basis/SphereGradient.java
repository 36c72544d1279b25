package org.mfbsdft.internal.lapw.basis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.AngularGrid;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;

/** The matrices of ∇ among a site's functions. */
public final class SphereGradient {
  private SphereGradient() {}

  /**
   * Along each axis of the site's frame, the antisymmetric part, which is all that the sphere gives
   * to the momentum. Only its rows of even l are written. This rank must hold the site.
   */
  public static List<Matrix> of(SphereBasis basis) {
    int lmax = basis.functions.stream().mapToInt(RadialFunction::l).max().orElseThrow();
    List<Matrix> cosines = cosines(lmax);
    List<Matrix> axes =
        Stream.generate(() -> Matrix.zeros(Numbers.REAL, basis.size(), basis.size()))
            .limit(3)
            .toList();
    for (int a = 0; a < basis.functions.size(); a++) {
      for (int b = 0; b < basis.functions.size(); b++) {
        RadialFunction even = basis.functions.get(a);
        RadialFunction odd = basis.functions.get(b);
        if (even.l() % 2 == 0 && Math.abs(even.l() - odd.l()) == 1) {
          double radial =
              (radial(basis.site.mesh(), even, odd) - radial(basis.site.mesh(), odd, even)) / 2;
          for (int axis = 0; axis < 3; axis++) {
            Matrix angular =
                cosines
                    .get(axis)
                    .block(
                        even.l() * even.l(), odd.l() * odd.l(), 2 * even.l() + 1, 2 * odd.l() + 1);
            axes.get(axis)
                .setBlock(
                    basis.start(a),
                    basis.start(b),
                    Matrix.real(angular.rows(), Doubles.scaled(radial, angular.data())));
          }
        }
      }
    }
    return axes;
  }

  /**
   * The gradient of R Y_l has R′ − l R/r with the harmonics of l + 1, and R′ + (l + 1) R/r with
   * those of l − 1.
   */
  private static double radial(RadialMesh mesh, RadialFunction left, RadialFunction right) {
    int factor = left.l() > right.l() ? -right.l() : right.l() + 1;
    double[] integrand = new double[mesh.size()];
    Arrays.setAll(
        integrand, i -> left.p()[i] * (right.slope()[i] + factor * right.p()[i] / mesh.radii()[i]));
    return mesh.integrate(integrand);
  }

  /** The matrices of x/r, y/r and z/r among the harmonics. */
  private static List<Matrix> cosines(int lmax) {
    AngularGrid grid = AngularGrid.exactTo(2 * lmax + 1);
    Matrix values = Matrix.zeros(Numbers.REAL, Harmonics.count(lmax), grid.size());
    for (int i = 0; i < grid.size(); i++) {
      Harmonics.evaluate(lmax, grid.directions().get(i), values.data(), values.index(0, i));
    }
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                IntStream.range(0, grid.size())
                    .mapToDouble(i -> grid.weights()[i] * grid.directions().get(i).get(axis))
                    .toArray())
        .map(weights -> values.scaleColumns(weights).times(Op.PLAIN, Op.TRANSPOSE, values))
        .toList();
  }
}
