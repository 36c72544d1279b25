package org.mfbsdft.internal.workflow.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Bonds;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The BFGS method, in the two-loop form of Nocedal (Math. Comp. 35, 773). Its first Hessian is a
 * spring on each bond (Packwood et al., J. Chem. Phys. 144, 164109). That has the symmetry of the
 * crystal, and so each step keeps it. The same springs resist a strain, and couple it to the atoms.
 * A step follows from the visits alone. The springs and the forces count only in the directions
 * that are not fixed.
 */
final class QuasiNewton {
  /** No atom moves further in one step: 0.15 Å. */
  private static final double LONGEST = 0.15 / Units.BOHR_ANGSTROM;

  /** And no component of the strain changes by more. */
  private static final double MOST_STRAIN = 0.04;

  /** The modulus of a cell with no bond across it: 5 GPa. */
  private static final double SOFTEST = 5 / Units.PRESSURE_GPA;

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

  /** The structure to visit next. */
  static Crystal next(Coordinates coordinates, List<Visit> visits) {
    List<Secant> secants = new ArrayList<>();
    for (int i = 1; i < visits.size(); i++) {
      secants.add(
          new Secant(
              coordinates.of(visits.get(i)).subtract(coordinates.of(visits.get(i - 1))),
              coordinates
                  .downhill(visits.get(i - 1))
                  .subtract(coordinates.downhill(visits.get(i)))));
    }
    Visit last = visits.getLast();
    Crystal crystal = last.crystal(coordinates.start());
    RealVector step =
        step(springs(crystal, coordinates.strains()), secants, coordinates.downhill(last));
    double excess = Math.max(1, coordinates.strain(step).largest() / MOST_STRAIN);
    for (int a = 0; a < crystal.atoms().size(); a++) {
      Vec3 move = crystal.atoms().get(a).freedom().allowed(coordinates.ofAtom(step, a));
      step.setSubVector(3 * a, MatrixUtils.createRealVector(move.toArray()));
      excess = Math.max(excess, move.norm() / LONGEST);
    }
    return coordinates.crystal(coordinates.of(last).combine(1, 1 / excess, step));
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

  private static DecompositionSolver springs(Crystal crystal, List<Mat3> strains) {
    int ofAtoms = 3 * crystal.atoms().size();
    int size = ofAtoms + strains.size();
    RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
    IntStream.range(0, size)
        .forEach(
            i ->
                hessian.setEntry(
                    i, i, i < ofAtoms ? TETHER : SOFTEST * crystal.lattice().volume()));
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
      // How each coordinate changes the bond. The pairs have each bond twice.
      Map<Integer, Vec3> changes = new TreeMap<>();
      for (int i = 0; i < 3; i++) {
        Vec3 unit = Mat3.IDENTITY.row(i);
        changes.merge(
            3 * pair.first() + i,
            crystal.atoms().get(pair.first()).freedom().allowed(unit).times(-1),
            Vec3::plus);
        changes.merge(
            3 * pair.second() + i,
            crystal.atoms().get(pair.second()).freedom().allowed(unit),
            Vec3::plus);
      }
      IntStream.range(0, strains.size())
          .forEach(i -> changes.put(ofAtoms + i, strains.get(i).times(pair.bond())));
      changes.forEach(
          (row, one) ->
              changes.forEach(
                  (column, other) ->
                      hessian.addToEntry(
                          row,
                          column,
                          spring
                              / 2
                              * (along.dot(one) * along.dot(other) + ACROSS * one.dot(other)))));
    }
    return new CholeskyDecomposition(hessian.add(hessian.transpose()).scalarMultiply(0.5))
        .getSolver();
  }
}
