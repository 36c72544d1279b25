package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.crystal.Strains;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.StateForces;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.forces.FieldForces;
import org.mfbsdft.internal.lapw.forces.FieldStress;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.MeshDensity;

/**
 * Sums the forces and the stress over the Kohn-Sham states of all groups. Every method is
 * collective.
 *
 * @param valence the charge of these bands
 * @param electrons those in a level of some energy
 */
record MeshForces(
    MeshBands bands, DistributedMesh mesh, Field valence, DoubleUnaryOperator electrons) {
  /** Of {@link StateForces#withKineticEnergy}; any would do, and this keeps both terms alike. */
  private static final double FACTOR = 0.25;

  /** The strain of a difference. Rounding and the second derivative each leave about 0.001 GPa. */
  private static final double STRAIN = 1e-6;

  /**
   * The levels are solved again with ln K_max lower by this. Much less would leave the noise of
   * single waves.
   */
  private static final double LOWER = 0.06;

  /**
   * The basis's error in the energy falls with about this power of K_max: 9 to 15 in the solids
   * tried.
   */
  private static final double POWER = 12;

  /** That of those levels, Hartree. Their error is of its square. */
  private static final double RESIDUAL = 1e-4;

  /** The forces of one step, with the stress if the fields' share of that is given. */
  Forces of(FieldForces fields, Optional<FieldStress> strained) {
    Geometry geometry = fields.space().geometry();
    double[] pressure = pressure(fields.space().waves());
    Forces forces =
        Forces.of(
            geometry,
            sum(3 * geometry.atoms(), StateForces::pulay),
            fields.bySite(pressure, mesh.workers().team()));
    return strained.map(own -> forces.with(stress(own, pressure))).orElse(forces);
  }

  private Mat3 stress(FieldStress fields, double[] pressure) {
    FieldSpace space = fields.space();
    Geometry geometry = space.geometry();
    Team team = mesh.workers().team();
    List<Mat3> strains =
        Strains.allowed(geometry.lattice(), geometry.operations(), Periodicity.BULK.along());
    List<Geometry> cells =
        strains.stream().map(strain -> geometry.strained(strain.times(STRAIN))).toList();
    double[] changes = sum(cells.size(), states -> states.rematched(cells));
    double unstrained = fields.energyIn(space, pressure, team);
    Arrays.setAll(
        changes,
        i ->
            (changes[i] + (fields.energyIn(space.in(cells.get(i)), pressure, team) - unstrained))
                / STRAIN);
    Mat3 slope = Strains.sum(strains, changes).plus(Strains.within(strains, kinetic(space)));
    return team.agreed(
        slope.plus(Mat3.IDENTITY.times(byCutoff() / 3)).times(1 / geometry.volume()));
  }

  /**
   * The slope of the energy by ln K_max. A strain that keeps the same waves also changes their
   * cut-off, and this makes up for that (Francis and Payne, J. Phys.: Condens. Matter 2, 4395).
   */
  private double byCutoff() {
    List<Double> rises =
        mesh.gather(
            mesh.workers()
                .map(
                    mesh.own().length,
                    (grid, i) -> {
                      int entry = mesh.own()[i];
                      States own = bands.local().get(i);
                      double[] weights =
                          Arrays.stream(own.energies())
                              .map(level -> bands.weights()[entry] * electrons.applyAsDouble(level))
                              .toArray();
                      int filled =
                          (int) Arrays.stream(weights).filter(weight -> weight > 1e-9).count();
                      Hamiltonian operator = bands.hamiltonians().get(mesh.spinOf(entry));
                      BandRequest request = new BandRequest(own.k(), own.count(), filled, RESIDUAL);
                      double[] levels =
                          operator
                              .solve(
                                  request,
                                  operator.basis.wavesWithin(own.k(), Math.exp(-LOWER)),
                                  grid)
                              .energies();
                      Doubles.add(-1, own.energies(), levels);
                      return Doubles.dot(weights, levels);
                    }));
    return -rises.stream().mapToDouble(rise -> rise).sum() * POWER / Math.expm1(POWER * LOWER);
  }

  /**
   * The slope −Σ f ∫ Θ Re ∇ψ* ∇ψᵀ of the kinetic energy between the spheres. With Q = K − K′, the
   * symmetric part of K K′ᵀ is (K Kᵀ + K′ K′ᵀ − Q Qᵀ)/2.
   */
  private Mat3 kinetic(FieldSpace space) {
    Diagonal onGrid = new Diagonal(bands.hamiltonian().terms.stepOnGrid());
    double[] flux = sum(9, states -> Doubles.join(states.momentumFlux(onGrid).toArrays()));
    Mat3 slope = Mat3.fromArrays(Matrix.real(3, flux).columnArrays()).times(-1);
    double[] step = space.interstitial().step;
    double[] density = valence.waves();
    for (int i = 0; i < density.length; i += 2) {
      Vec3 q = space.waves().cartesian(i / 2);
      slope =
          slope.plus(
              Mat3.outer(q, q)
                  .times(
                      space.geometry().volume()
                          / 2
                          * (step[i] * density[i] + step[i + 1] * density[i + 1])));
    }
    return slope;
  }

  /** The waves of Σ f (½ |∇ψ|² − ε |ψ|²), where ½ |∇ψ|² = ¼ ∇²|ψ|² − ½ Re ψ* ∇²ψ. */
  private double[] pressure(PlaneWaves waves) {
    double[] pressure = new double[valence.waves().length];
    Arrays.setAll(pressure, i -> -valence.waves()[i] * Math.pow(waves.length(i / 2) / 2, 2));
    for (double factor : new double[] {FACTOR, -FACTOR}) {
      Density squares =
          MeshDensity.of(bands, mesh, false, (_, i) -> states(i).withKineticEnergy(factor));
      Doubles.add(1 / (4 * factor), squares.charge().waves(), pressure);
    }
    return pressure;
  }

  /** So many numbers, over all states. */
  private double[] sum(int count, Function<StateForces, double[]> share) {
    double[] sums = new double[count];
    mesh.workers()
        .map(mesh.own().length, (_, i) -> share.apply(states(i)))
        .forEach(part -> Doubles.add(1, part, sums));
    return mesh.workers().team().total(sums);
  }

  private StateForces states(int index) {
    int entry = mesh.own()[index];
    return new StateForces(
        bands.hamiltonians().get(mesh.spinOf(entry)),
        bands.local().get(index),
        level -> bands.weights()[entry] * electrons.applyAsDouble(level));
  }
}
