package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Erf;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;

/**
 * A potential that rises steeply about 2.3 Å beyond the atoms' covalent radii, where a filled state
 * has died out. It lifts the states of the vacuum, whose number grows with the cell, out of reach.
 */
public final class VacuumWall {
  /** Hartree. */
  private static final double HEIGHT = 1.5;

  /** The wall rises over about twice this range of the logarithm of the {@link Surroundings}. */
  private static final double RISE = 1.2;

  private VacuumWall() {}

  /** Its plane waves. It is zero in the spheres. Collective. */
  public static double[] of(FieldSpace space, Rayleigh rayleigh) {
    PlaneWaves waves = space.waves();
    PlaneWaves.PlaneFunction wall =
        (_, at) -> {
          Arrays.setAll(
              at[0],
              i ->
                  HEIGHT
                      / 2
                      * Erf.erfc(Math.log(Math.max(at[0][i], 1e-30) / Surroundings.AT_RIM) / RISE));
          return at;
        };
    return waves.symmetrised(
        waves
            .throughGrid(
                List.of(Surroundings.of(space, rayleigh)),
                waves.densityBox,
                wall,
                1,
                PlaneWaves.Cutoff.DENSITY,
                space.team())[0]);
  }
}
