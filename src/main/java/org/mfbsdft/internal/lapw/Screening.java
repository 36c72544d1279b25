package org.mfbsdft.internal.lapw;

import java.util.Arrays;
import org.mfbsdft.internal.parallel.Team;

/**
 * Damps the long waves of a change of the density, as the electrons' own screening will (Kerker,
 * Phys. Rev. B 23, 3082). Undamped, they make the charge of a large cell slosh from end to end.
 *
 * <p>The long waves are read from the pseudo-charge, and a share λ²/(G² + λ²) of each is taken off
 * everywhere, in the spheres too. That share fades out before G resolves a sphere.
 */
public final class Screening {
  /** λ, in 1/Bohr. */
  private static final double WAVE_NUMBER = 0.8;

  /** The most that is taken off, since an insulator screens only so far. */
  private static final double MOST = 0.95;

  /** No shorter wave is damped, 1/Bohr. */
  private static final double CUTOFF = 1.8;

  private Screening() {}

  /** The damped change. Collective. */
  public static Field of(Cell cell, Field change, Team team) {
    PlaneWaves waves = cell.waves;
    int count = 1;
    while (count < waves.densityCount && waves.length(count) < CUTOFF) {
      count++;
    }
    double[] removed = Arrays.copyOf(Coulomb.smoothCharge(cell, change, 0, team), 2 * count);
    for (int i = 0; i < removed.length; i++) {
      double square = waves.length(i / 2) * waves.length(i / 2);
      double fade = 1 - Math.pow(square / (CUTOFF * CUTOFF), 2);
      removed[i] *= i < 2 ? 0 : MOST * fade / (1 + square / (WAVE_NUMBER * WAVE_NUMBER));
    }
    double[][] spheres = team.share(cell.sites.size(), s -> cell.rayleigh.inSphere(s, removed));
    return change.plus(-1, new Field(spheres, removed));
  }
}
