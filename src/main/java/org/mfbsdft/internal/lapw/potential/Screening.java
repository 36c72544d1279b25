package org.mfbsdft.internal.lapw.potential;

import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.LongWaves;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.parallel.Team;

/**
 * Damps the long waves of a change of the density, as the electrons' own screening will (Kerker,
 * Phys. Rev. B 23, 3082). Undamped, they make the charge of a large cell slosh from end to end.
 *
 * <p>A share λ²/(G² + λ²) of each long wave is taken off everywhere, in the spheres too. That share
 * fades out before G resolves a sphere.
 */
public final class Screening {
  /** λ, in 1/Bohr. */
  private static final double WAVE_NUMBER = 0.8;

  /** The most that is taken off, since an insulator screens only so far. */
  private static final double MOST = 0.95;

  private final LongWaves longWaves;

  public Screening(FieldSpace space) {
    longWaves = new LongWaves(space);
  }

  /** The damped change. Collective. */
  public Field damped(Field change, Team team) {
    return longWaves.added(
        change, -1, longWaves.filtered(longWaves.of(change, team), Screening::share), team);
  }

  private static double share(double length) {
    double fade = 1 - Math.pow(length / PlaneWaves.LONG_CUTOFF, 4);
    return length == 0 ? 0 : MOST * fade / (1 + length * length / (WAVE_NUMBER * WAVE_NUMBER));
  }
}
