package org.mfbsdft.internal.job.layout;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.bands.Eigensolvers;
import org.mfbsdft.internal.lapw.basis.SymmetryBlocks;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.method.Method;

/**
 * The sizes of a problem, estimated without building any of it.
 *
 * @param size the functions of the basis
 * @param waves the plane waves among them
 * @param surface the surface functions of all spheres
 * @param potentialWaves the plane waves of a potential
 * @param densityWaves those of a density
 * @param maskWaves those of the step function
 * @param harmonics those of a field in a sphere
 * @param points the irreducible k-points of all spin channels, by their kind
 * @param components the fields of a density
 * @param digits those of the iterative solver's corrections
 */
record Workload(
    int atoms,
    int sites,
    double size,
    double waves,
    double surface,
    double bands,
    int poles,
    double potentialWaves,
    double densityWaves,
    double maskWaves,
    int harmonics,
    int components,
    Digits digits,
    Map<Kind, Integer> points) {
  /** A smaller basis is not worth several workers. */
  private static final int LARGE = 1000;

  /** A radial mesh has about so many points. */
  private static final int RADII = 340;

  /** A box holds about so many times the waves of the sphere in it. */
  static final double BOX = 2.1;

  /** What sets the cost of a k-point. */
  record Kind(Numbers numbers, int blocks) {}

  static Workload of(Problem problem) {
    BasisPlan plan = problem.basis();
    Symmetry symmetry = problem.symmetry();
    Crystal crystal = symmetry.crystal();
    Numbers usual = Geometry.numbersFor(symmetry);
    Map<Kind, Integer> points = new LinkedHashMap<>();
    for (Vec3 k : problem.mesh().points()) {
      Numbers numbers = WaveBasis.isOwnOpposite(k) ? Numbers.REAL : usual;
      int blocks =
          plan.basisSize() < LARGE
              ? 1
              : SymmetryBlocks.likelyCount(symmetry.operations(), k, numbers);
      points.merge(new Kind(numbers, blocks), problem.occupancy().channels(), Integer::sum);
    }
    double surface = 0;
    for (Species species : plan.species()) {
      surface +=
          (double) Harmonics.count(species.lmax())
              * crystal.atoms().stream()
                  .filter(atom -> atom.element().equals(species.element()))
                  .count();
    }
    DoubleUnaryOperator within =
        cutoff -> crystal.lattice().volume() * Math.pow(cutoff, 3) / (6 * Math.PI * Math.PI);
    return new Workload(
        crystal.atoms().size(),
        Geometry.siteCount(symmetry),
        plan.basisSize(),
        within.applyAsDouble(plan.planeWaveCutoff()),
        surface,
        problem.firstBandCount(),
        problem.poleCount(),
        within.applyAsDouble(plan.densityCutoff()),
        within.applyAsDouble(2 * plan.planeWaveCutoff()),
        within.applyAsDouble(plan.densityCutoff() + 2 * plan.planeWaveCutoff()),
        Harmonics.count(plan.lmaxPotential()),
        problem.occupancy().channels() * (Method.of(problem.method()).needsKineticEnergy() ? 2 : 1),
        problem.digits(),
        points);
  }

  boolean isLarge() {
    return size >= LARGE;
  }

  int pointCount() {
    return points.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** The doubles of one density. */
  double field() {
    return components * ((double) RADII * sites * harmonics + 2 * densityWaves);
  }

  /** The bands after the first iteration, whose guess is generous. */
  double laterBands() {
    return 0.9 * bands;
  }

  /** The coefficients of one state. */
  double coefficients() {
    return size + surface;
  }

  boolean iterates(Kind kind) {
    return Eigensolvers.iterates((int) size, kind.blocks, (int) bands);
  }
}
