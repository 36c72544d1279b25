package org.mfbsdft.internal.workflow.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Bonds;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The BFGS method, in the two-loop form of Nocedal (Math. Comp. 35, 773). Its first Hessian is a
 * spring on each bond (Packwood et al., J. Chem. Phys. 144, 164109). That has the symmetry of the
 * crystal, and so each step keeps it. A step follows from the visits alone. The springs and the
 * forces count only in the directions that are not fixed.
 */
public final class QuasiNewton {
  /** No atom moves further in one step: 0.15 Å. */
  private static final double LONGEST = 0.15 / Units.BOHR_ANGSTROM;

  /**
   * The spring of a bond as long as its covalent radii, Hartree/Bohr², and its fall with length.
   */
  private static final double STIFFNESS = 0.07;

  private static final double FALL = 8;

  /** The share of that spring across the bond, and the spring that holds an atom with no bond. */
  private static final double ACROSS = 0.12;

  private static final double TETHER = 0.002;

  /** No longer bond counts, Bohr. */
  private static final double RANGE = 8;

  /** The springs may be rescaled by no more than this, as the visits show their true strength. */
  private static final double MOST_SCALE = 5;

  private QuasiNewton() {}

  /** A move s and the change y of the gradient along it. */
  private record Secant(RealVector move, RealVector change) {
    double curvature() {
      return move.dotProduct(change);
    }
  }

  /** The fractional positions to visit next. */
  public static List<Vec3> next(Crystal crystal, List<Visit> visits) {
    Lattice lattice = crystal.lattice();
    List<Secant> secants = new ArrayList<>();
    for (int i = 1; i < visits.size(); i++) {
      secants.add(
          new Secant(
              places(visits.get(i), lattice).subtract(places(visits.get(i - 1), lattice)),
              flat(visits.get(i - 1).freeForces(crystal))
                  .subtract(flat(visits.get(i).freeForces(crystal)))));
    }
    Visit last = visits.getLast();
    double[] step =
        step(
                springs(crystal.withPositions(last.positions())),
                secants,
                flat(last.freeForces(crystal)))
            .toArray();
    List<Vec3> moves =
        IntStream.range(0, step.length / 3)
            .mapToObj(
                a ->
                    crystal
                        .atoms()
                        .get(a)
                        .freedom()
                        .allowed(new Vec3(step[3 * a], step[3 * a + 1], step[3 * a + 2])))
            .toList();
    double share =
        Math.min(1, LONGEST / moves.stream().mapToDouble(Vec3::norm).max().orElseThrow());
    return IntStream.range(0, moves.size())
        .mapToObj(a -> last.positions().get(a).plus(lattice.fractional(moves.get(a).times(share))))
        .toList();
  }

  private static RealVector step(DecompositionSolver springs, List<Secant> all, RealVector forces) {
    // Where the energy curves downwards, a secant would point uphill. It asks for a long step.
    List<Secant> secants = all.stream().filter(secant -> secant.curvature() > 0).toList();
    double scale = 1;
    if (!all.isEmpty()) {
      Secant newest = all.getLast();
      double ratio = newest.curvature() / newest.change.dotProduct(springs.solve(newest.change));
      scale = ratio > 0 ? Math.clamp(ratio, 1 / MOST_SCALE, MOST_SCALE) : MOST_SCALE;
    }
    double[] shares = new double[secants.size()];
    RealVector rest = forces;
    for (int i = shares.length - 1; i >= 0; i--) {
      shares[i] = secants.get(i).move.dotProduct(rest) / secants.get(i).curvature();
      rest = rest.combine(1, -shares[i], secants.get(i).change);
    }
    RealVector step = springs.solve(rest).mapMultiply(scale);
    for (int i = 0; i < shares.length; i++) {
      Secant secant = secants.get(i);
      step =
          step.combine(
              1, shares[i] - secant.change.dotProduct(step) / secant.curvature(), secant.move);
    }
    return step;
  }

  private static DecompositionSolver springs(Crystal crystal) {
    int size = 3 * crystal.atoms().size();
    RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
    IntStream.range(0, size).forEach(i -> hessian.setEntry(i, i, TETHER));
    for (Neighbours.Pair pair : Neighbours.within(crystal, RANGE)) {
      double ratio =
          Bonds.ratio(
              pair.distance(),
              crystal.atoms().get(pair.first()).element(),
              crystal.atoms().get(pair.second()).element());
      // The taper keeps rounding at the range from breaking the symmetry.
      double spring =
          STIFFNESS
              * Math.pow(Math.max(ratio, 0.8), -FALL)
              * (1 - Math.pow(pair.distance() / RANGE, FALL));
      Vec3 along = pair.bond().times(1 / pair.distance());
      Freedom own = crystal.atoms().get(pair.first()).freedom();
      Freedom other = crystal.atoms().get(pair.second()).freedom();
      for (int i = 0; i < 3; i++) {
        Vec3 move = own.allowed(Mat3.IDENTITY.row(i));
        Vec3 pull = along.times(along.dot(move)).plus(move.times(ACROSS)).times(spring);
        for (int j = 0; j < 3; j++) {
          int row = 3 * pair.first() + i;
          hessian.addToEntry(row, 3 * pair.first() + j, own.allowed(pull).get(j));
          hessian.addToEntry(row, 3 * pair.second() + j, -other.allowed(pull).get(j));
        }
      }
    }
    return new CholeskyDecomposition(hessian.add(hessian.transpose()).scalarMultiply(0.5))
        .getSolver();
  }

  private static RealVector places(Visit visit, Lattice lattice) {
    return flat(visit.positions().stream().map(lattice::cartesian).toList());
  }

  private static RealVector flat(List<Vec3> vectors) {
    return MatrixUtils.createRealVector(Doubles.join(vectors.stream().map(Vec3::toArray).toList()));
  }
}
