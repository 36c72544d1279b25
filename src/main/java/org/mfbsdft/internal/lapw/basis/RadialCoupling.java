package org.mfbsdft.internal.lapw.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.mfbsdft.internal.atom.Channel;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;

/**
 * Spin-orbit coupling between two sets of a site's radial functions of one l, as A + B L · S.
 *
 * <p>To first order A is 0, and B is the integral of ξ. But ξ cancels the barrier of a p½ state at
 * the nucleus, where no scalar p function has a value (Kuneš et al., Phys. Rev. B 64, 153102). So
 * in each j, Dirac solutions take the places of the p functions, and A and B hold all that this
 * changes in the spherical Hamiltonian.
 *
 * @param shift A, with a row for each function of the first set
 * @param strength B
 */
public record RadialCoupling(Matrix shift, Matrix strength) {
  /** That between the functions of one spin, and those of the same or the other. */
  public static RadialCoupling of(SphereBasis left, SphereBasis right, int l) {
    RadialProducts products = left.products();
    List<RadialFunction> rows = ofL(left, l);
    List<RadialFunction> columns = ofL(right, l);
    Matrix xi = table(rows, columns, (a, b) -> products.spinOrbit(a, right.products(), b));
    if (l != 1) {
      return new RadialCoupling(Matrix.zeros(Numbers.REAL, rows.size(), columns.size()), xi);
    }
    Matrix overlaps = table(rows, columns, products::overlap);
    RadialCoupling one = beyondFirstOrder(left);
    RadialCoupling other = right.equals(left) ? one : beyondFirstOrder(right);
    return new RadialCoupling(
        mean(one.shift, overlaps, other.shift),
        xi.plus(1, mean(one.strength, overlaps, other.strength)));
  }

  private static RadialCoupling beyondFirstOrder(SphereBasis basis) {
    RadialProducts products = basis.products();
    RadialSet scalar = RadialSet.of(basis.site, 1, products);
    List<RadialFunction> own = ofL(basis, 1);
    Matrix shift = Matrix.zeros(Numbers.REAL, own.size(), own.size());
    Matrix strength = shift;
    for (Channel channel : Channel.dirac(1, Units.SPEED_OF_LIGHT)) {
      double spinOrbit = -(channel.kappa() + 1) / 2.0;
      ToDoubleBiFunction<RadialFunction, RadialFunction> element =
          (a, b) ->
              products.energy(a, b)
                  + spinOrbit * products.spinOrbit(a, products, b)
                  - products.level * products.overlap(a, b);
      List<RadialFunction> dirac =
          nearest(scalar, scalar.in(channel, basis.site, products), products);
      Matrix change = table(dirac, dirac, element).plus(-1, table(own, own, element));
      // Over a p shell, L · S has the mean 0 and the mean square 1/2.
      shift = shift.plus(channel.share(), change);
      strength = strength.plus(2 * channel.share() * spinOrbit, change);
    }
    return new RadialCoupling(shift, strength);
  }

  /**
   * The Dirac functions that stand in for the scalar ones: one with the same value on the surface,
   * and the orthonormal local orbitals that overlap them most.
   */
  private static List<RadialFunction> nearest(
      RadialSet scalar, RadialSet dirac, RadialProducts products) {
    List<RadialFunction> functions = new ArrayList<>();
    functions.add(dirac.surface().times(scalar.surface().edge() / dirac.surface().edge()));
    if (scalar.locals().isEmpty()) {
      return functions;
    }
    Matrix overlaps = table(scalar.locals(), dirac.locals(), products::overlap);
    Matrix.Eigen square = overlaps.times(Op.PLAIN, Op.TRANSPOSE, overlaps).eigen();
    Matrix rotation =
        square
            .vectors()
            .scaleColumns(Arrays.stream(square.values()).map(s -> 1 / Math.sqrt(s)).toArray())
            .times(square.vectors().times(Op.TRANSPOSE, Op.PLAIN, overlaps));
    for (int a = 0; a < rotation.rows(); a++) {
      RadialFunction sum = dirac.surface().times(0);
      for (int b = 0; b < rotation.columns(); b++) {
        sum = sum.combine(1, rotation.re(a, b), dirac.locals().get(b));
      }
      functions.add(sum);
    }
    return functions;
  }

  /** The mean of two operators, each among its own functions, between the two sets. */
  private static Matrix mean(Matrix left, Matrix overlaps, Matrix right) {
    Matrix first = left.times(overlaps);
    return first.plus(0.5, overlaps.times(right).plus(-1, first));
  }

  private static List<RadialFunction> ofL(SphereBasis basis, int l) {
    return basis.functions.stream().filter(function -> function.l() == l).toList();
  }

  private static Matrix table(
      List<RadialFunction> rows,
      List<RadialFunction> columns,
      ToDoubleBiFunction<RadialFunction, RadialFunction> element) {
    return Matrix.real(
        rows.size(),
        columns.stream()
            .flatMapToDouble(b -> rows.stream().mapToDouble(a -> element.applyAsDouble(a, b)))
            .toArray());
  }
}
