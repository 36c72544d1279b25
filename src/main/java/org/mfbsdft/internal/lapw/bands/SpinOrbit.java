package org.mfbsdft.internal.lapw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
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
 * The operator ξ(r) L · S in the spheres, with ξ from the spherical potential (Koelling and Harmon,
 * J. Phys. C 10, 3107). Each list by spin has up and down in a magnet, and else one entry that
 * stands for both. Thread-safe.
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
   * By the spin of the rows, that of the columns, and the site: ξ K along each axis of the site's
   * frame.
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

  /** Its matrices for each spin's bands at one k-point. Collective on their grid. */
  public SecondVariation among(List<States> bands) {
    List<TiledMatrix> bras = new ArrayList<>();
    List<HigherBands> higher = new ArrayList<>();
    for (int spin = 0; spin < spins.size(); spin++) {
      CoupledFunctions own = spins.get(spin);
      States states = bands.get(spin);
      bras.add(own.dealt(states.vectors(), atom -> own.inSphere(states.vectors(), atom)));
      higher.add(
          HigherBands.of(
              states.energies(), own.locals(bras.getLast()), own.localHamiltonian(states)));
    }
    List<SecondVariation.Spin> parts = new ArrayList<>();
    for (int spin = 0; spin < spins.size(); spin++) {
      List<TiledMatrix> withBands = new ArrayList<>();
      List<TiledMatrix> withHigher = new ArrayList<>();
      for (int axis = 0; axis < 3; axis++) {
        int to = axis == 2 ? spin : spins.size() - 1 - spin;
        TiledMatrix applied = applied(bands.get(spin).vectors(), spin, to, spinFrame.row(axis));
        withBands.add(applied.times(Op.PLAIN, Op.ADJOINT, bras.get(to)));
        withHigher.add(higher.get(to).columns(withBands.getLast(), spins.get(to).locals(applied)));
      }
      parts.add(
          new SecondVariation.Spin(
              bands.get(spin).energies(), higher.get(spin).levels(), withBands, withHigher));
    }
    return new SecondVariation(parts);
  }

  /** ξ K along a direction, from the states of one spin to the sphere functions of another. */
  private TiledMatrix applied(StateVectors states, int from, int to, Vec3 direction) {
    return spins
        .get(to)
        .dealt(
            states,
            atom -> {
              MuffinTin sphere = spheres.get(atom);
              Matrix part = spins.get(from).inSphere(states, atom);
              List<Matrix> axes = blocks.get(from).get(to).get(sphere.site());
              return part.times(along(direction, sphere.frame(), axes).as(part.numbers()));
            });
  }

  /** ξ K along a Cartesian direction. It turns with the atom's frame as an axial vector. */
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
            .limit(3)
            .toList();
    int[] others = CoupledFunctions.radial(right);
    for (int a : CoupledFunctions.radial(left)) {
      int l = left.functions.get(a).l();
      for (int b : Arrays.stream(others).filter(f -> right.functions.get(f).l() == l).toArray()) {
        double xi = strength * left.spinOrbit(a, right, b);
        for (int axis = 0; axis < 3; axis++) {
          Matrix block =
              Matrix.real(2 * l + 1, Doubles.scaled(xi, Doubles.join(momenta.get(l)[axis])));
          axes.get(axis).setBlock(left.start(a), right.start(b), block.adjoint());
        }
      }
    }
    return axes.stream().map(all -> all.select(from.ofSite(site), to.ofSite(site))).toList();
  }
}
