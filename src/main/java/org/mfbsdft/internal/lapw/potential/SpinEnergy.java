package org.mfbsdft.internal.lapw.potential;

import java.util.List;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.xc.SpinStiffness;
import org.mfbsdft.internal.xc.UniformGas;

/** The local exchange and correlation energy of a small magnetisation, to second order. */
public final class SpinEnergy {
  private SpinEnergy() {}

  /** ½ ∫ m² ε″/ρ over the cell, with the gas's {@link SpinStiffness} ε″. Collective. */
  public static double of(FieldSpace space, Field density, Field magnetisation, Team team) {
    return space.integral(
        DensityFunctions.through(
                space,
                List.of(density, magnetisation),
                1,
                values -> new double[][] {perVolume(values[0], values[1])},
                PlaneWaves.Cutoff.DENSITY,
                team)
            .getFirst());
  }

  private static double[] perVolume(double[] density, double[] magnetisation) {
    double[] energies = new double[density.length];
    for (int i = 0; i < energies.length; i++) {
      // Inside the spheres, the plane waves of a density may fall below those of its part.
      double m = Math.abs(magnetisation[i]);
      double charge = DensityFunctions.guarded(Math.max(density[i], m));
      energies[i] = m * m / (2 * charge) * SpinStiffness.at(UniformGas.limitedRs(charge));
    }
    return energies;
  }
}
