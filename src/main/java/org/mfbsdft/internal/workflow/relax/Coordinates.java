package org.mfbsdft.internal.workflow.relax;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Strains;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Relaxing;

/**
 * What a relaxation varies: three lengths for each atom in the first lattice, and then the
 * components of that lattice's strain.
 *
 * @param strains an orthonormal basis of those that are free; empty in a fixed cell
 * @param pressure in atomic units
 */
record Coordinates(Crystal start, List<Mat3> strains, double pressure) {
  RealVector of(Visit visit) {
    Mat3 stretch =
        start.lattice().vectors().inverse().times(visit.crystal(start).lattice().vectors());
    return joined(
        visit.positions().stream().map(start.lattice()::cartesian).toList(),
        stretch.plus(Mat3.IDENTITY.times(-1)));
  }

  /** The inverse of {@link #of}. */
  Crystal crystal(RealVector point) {
    List<Vec3> positions =
        IntStream.range(0, start.atoms().size())
            .mapToObj(a -> start.lattice().fractional(ofAtom(point, a)))
            .toList();
    return new Crystal(
        start.lattice().strained(strain(point)), start.withPositions(positions).atoms());
  }

  /** Minus the gradient of the enthalpy, to first order in the strain. */
  RealVector downhill(Visit visit) {
    return joined(freeForces(visit), excess(visit).times(-visit.crystal(start).lattice().volume()));
  }

  Vec3 ofAtom(RealVector vector, int atom) {
    return Vec3.fromArray(vector.getSubVector(3 * atom, 3).toArray());
  }

  Mat3 strain(RealVector vector) {
    return Strains.sum(
        strains,
        Arrays.copyOfRange(vector.toArray(), 3 * start.atoms().size(), vector.getDimension()));
  }

  /** How far a step is from its goal, in the user's units. */
  Relaxing.Step describe(Visit visit) {
    double volume = visit.crystal(start).lattice().volume();
    return new Relaxing.Step(
        visit.energy() + pressure * volume,
        freeForces(visit).stream().mapToDouble(Vec3::norm).max().orElseThrow()
            * Units.FORCE_EV_PER_ANGSTROM,
        visit.cell().map(_ -> excess(visit).largest() * Units.PRESSURE_GPA),
        volume * Math.pow(Units.BOHR_ANGSTROM, 3),
        visit.iterations());
  }

  /** The stress that is not balanced by the pressure or by a constraint. */
  private Mat3 excess(Visit visit) {
    return Strains.within(
        strains,
        visit
            .cell()
            .map(own -> Mat3.ofRows(own.stress()))
            .orElse(Mat3.ZERO)
            .plus(Mat3.IDENTITY.times(pressure)));
  }

  private List<Vec3> freeForces(Visit visit) {
    return IntStream.range(0, start.atoms().size())
        .mapToObj(a -> start.atoms().get(a).freedom().allowed(visit.forces().get(a)))
        .toList();
  }

  private RealVector joined(List<Vec3> ofAtoms, Mat3 ofCell) {
    return MatrixUtils.createRealVector(
        Doubles.join(
            Doubles.join(ofAtoms.stream().map(Vec3::toArray).toList()),
            strains.stream().mapToDouble(ofCell::dot).toArray()));
  }
}
