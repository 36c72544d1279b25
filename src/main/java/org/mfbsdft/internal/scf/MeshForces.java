package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.bands.StateForces;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.forces.FieldForces;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.MeshDensity;

/** Sums the forces over the Kohn-Sham states of all groups. */
final class MeshForces {
  /** Of {@link StateForces#withKineticEnergy}; any would do, and this keeps both terms alike. */
  private static final double FACTOR = 0.25;

  private MeshForces() {}

  /**
   * The forces of one step. Collective.
   *
   * @param valence the charge of these bands
   * @param electrons those in a level of some energy
   */
  static Forces of(
      FieldForces fields,
      MeshBands bands,
      DistributedMesh mesh,
      Field valence,
      DoubleUnaryOperator electrons) {
    KPointWorkers workers = mesh.workers();
    IntFunction<StateForces> states =
        i -> {
          int entry = mesh.own()[i];
          return new StateForces(
              bands.hamiltonians().get(mesh.spinOf(entry)),
              bands.local().get(i),
              level -> bands.weights()[entry] * electrons.applyAsDouble(level));
        };
    double[] pulay = new double[3 * fields.space().geometry().atoms()];
    workers
        .map(mesh.own().length, (_, i) -> states.apply(i).pulay())
        .forEach(part -> Doubles.add(1, part, pulay));
    workers.team().total(pulay);

    // ½ |∇ψ|² = ¼ ∇²|ψ|² − ½ Re ψ* ∇²ψ.
    PlaneWaves waves = fields.space().waves();
    double[] pressure = new double[valence.waves().length];
    Arrays.setAll(pressure, i -> -valence.waves()[i] * Math.pow(waves.length(i / 2) / 2, 2));
    for (double factor : new double[] {FACTOR, -FACTOR}) {
      Density squares =
          MeshDensity.of(bands, mesh, false, (_, i) -> states.apply(i).withKineticEnergy(factor));
      Doubles.add(1 / (4 * factor), squares.charge().waves(), pressure);
    }
    return Forces.of(fields.space().geometry(), pulay, fields.bySite(pressure, workers.team()));
  }
}
