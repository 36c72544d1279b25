package org.mfbsdft.internal.lapw.bands;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.RadialCoupling;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.AngularMomentum;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The operator A + B L · S of {@link RadialCoupling} in the spheres. Each list by spin has up and
 * down in a magnet, and else one entry that stands for both. Thread-safe.
 *
 * <p>With real harmonics L = i K, where K is real. It has the same matrix among the real and the
 * imaginary parts that stand in for a pair of atoms, as among those atoms' own functions.
 */
public final class SpinOrbit {
  /** Spin up points along this unless a magnet says otherwise. */
  public static final Vec3 USUAL_AXIS = new Vec3(0, 0, 1);

  private final List<MuffinTin> spheres;
  private final List<CoupledFunctions> spins;

  /** The rows are the x, y and z of the spins. */
  private final Mat3 spinFrame;

  /**
   * By the spin of the rows, that of the columns, and the site: B K along each axis of the site's
   * frame, and then A.
   */
  private final List<List<List<List<Matrix>>>> blocks = new ArrayList<>();

  /**
   * Prepares the operator, times a strength that is 1 in nature. Collective.
   *
   * @param axis the Cartesian unit vector along which spin up points
   */
  public SpinOrbit(List<Hamiltonian> operators, Vec3 axis, double strength, Team team) {
    spheres = operators.getFirst().space.geometry().spheres();
    spins = operators.stream().map(CoupledFunctions::new).toList();
    Vec3 across = axis.cross(Math.abs(axis.x()) < 0.9 ? Mat3.IDENTITY.a() : Mat3.IDENTITY.b());
    Vec3 y = across.times(1 / across.norm());
    spinFrame = new Mat3(y.cross(axis), y, axis);
    List<double[][][]> momenta =
        IntStream.rangeClosed(0, CoupledFunctions.LMAX).mapToObj(AngularMomentum::overI).toList();
    int sites = operators.getFirst().functions.sites().size();
    for (CoupledFunctions from : spins) {
      blocks.add(
          spins.stream()
              .map(to -> team.share(sites, s -> ofSite(s, from, to, momenta, strength)))
              .toList());
    }
  }

  /**
   * Its matrices for each spin's bands at one k-point. Collective on their grid.
   *
   * @param rough whether the bands are orthonormal to only about 1e-3
   */
  public SecondVariation among(List<States> bands, boolean rough) {
    List<TiledMatrix> bras = new ArrayList<>();
    List<HigherBands> higher = new ArrayList<>();
    for (int spin = 0; spin < spins.size(); spin++) {
      CoupledFunctions own = spins.get(spin);
      States states = bands.get(spin);
      bras.add(own.dealt(states.vectors(), atom -> own.inSphere(states.vectors(), atom)));
      higher.add(
          HigherBands.of(
              states.energies(), own.locals(bras.getLast()), own.localHamiltonian(states), rough));
    }
    List<SecondVariation.Spin> parts = new ArrayList<>();
    for (int spin = 0; spin < spins.size(); spin++) {
      List<TiledMatrix> withBands = new ArrayList<>();
      List<TiledMatrix> withHigher = new ArrayList<>();
      for (int axis = 0; axis <= SecondVariation.SHIFT; axis++) {
        int to = axis >= 2 ? spin : spins.size() - 1 - spin;
        TiledMatrix applied = applied(bands.get(spin).vectors(), spin, to, axis);
        withBands.add(applied.times(Op.PLAIN, Op.ADJOINT, bras.get(to)));
        withHigher.add(higher.get(to).columns(withBands.getLast(), spins.get(to).locals(applied)));
      }
      parts.add(
          new SecondVariation.Spin(
              bands.get(spin).energies(), higher.get(spin).levels(), withBands, withHigher));
    }
    return new SecondVariation(parts);
  }

  /**
   * B K along an axis of the spins, or A, from the states of one spin to the sphere functions of
   * another.
   */
  private TiledMatrix applied(StateVectors states, int from, int to, int axis) {
    return spins
        .get(to)
        .dealt(
            states,
            atom -> {
              MuffinTin sphere = spheres.get(atom);
              Matrix part = spins.get(from).inSphere(states, atom);
              List<Matrix> axes = blocks.get(from).get(to).get(sphere.site());
              Matrix operator =
                  axis == SecondVariation.SHIFT
                      ? axes.get(axis)
                      : along(spinFrame.row(axis), sphere.frame(), axes);
              return part.times(operator.as(part.numbers()));
            });
  }

  /** B K along a Cartesian direction. It turns with the atom's frame as an axial vector. */
  private static Matrix along(Vec3 direction, Mat3 frame, List<Matrix> axes) {
    Vec3 own = frame.times(direction).times(frame.determinant());
    Matrix sum = Matrix.zeros(Numbers.REAL, axes.getFirst().rows(), axes.getFirst().columns());
    for (int axis = 0; axis < 3; axis++) {
      sum = sum.plus(own.get(axis), axes.get(axis));
    }
    return sum;
  }

  private static List<Matrix> ofSite(
      int site,
      CoupledFunctions from,
      CoupledFunctions to,
      List<double[][][]> momenta,
      double strength) {
    SphereBasis left = from.basis(site);
    SphereBasis right = to.basis(site);
    List<Matrix> axes =
        Stream.generate(() -> Matrix.zeros(Numbers.REAL, left.size(), right.size()))
            .limit(SecondVariation.SHIFT + 1)
            .toList();
    for (int l = 1; l <= CoupledFunctions.LMAX; l++) {
      RadialCoupling radial = RadialCoupling.of(left, right, l);
      int[] rows = starts(left, l);
      int[] columns = starts(right, l);
      for (int axis = 0; axis < axes.size(); axis++) {
        boolean shifts = axis == SecondVariation.SHIFT;
        Matrix factors = shifts ? radial.shift() : radial.strength();
        double[] angular =
            (shifts
                    ? Matrix.identity(Numbers.REAL, 2 * l + 1)
                    : Matrix.real(2 * l + 1, Doubles.join(momenta.get(l)[axis])).adjoint())
                .data();
        for (int a = 0; a < rows.length; a++) {
          for (int b = 0; b < columns.length; b++) {
            double[] block = Doubles.scaled(strength * factors.re(a, b), angular);
            axes.get(axis).setBlock(rows[a], columns[b], Matrix.real(2 * l + 1, block));
          }
        }
      }
    }
    return axes.stream().map(all -> all.select(from.ofSite(site), to.ofSite(site))).toList();
  }

  private static int[] starts(SphereBasis basis, int l) {
    return IntStream.range(0, basis.functions.size())
        .filter(f -> basis.functions.get(f).l() == l)
        .map(basis::start)
        .toArray();
  }
}
