package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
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

  /** No shorter wave is damped, 1/Bohr. */
  private static final double CUTOFF = 1.8;

  private final FieldSpace space;
  private final Rayleigh rayleigh;

  public Screening(FieldSpace space, Rayleigh rayleigh) {
    this.space = space;
    this.rayleigh = rayleigh;
  }

  /** The damped change. Collective. */
  public Field damped(Field change, Team team) {
    PlaneWaves waves = space.waves();
    int count = 1;
    while (count < waves.densityCount && waves.length(count) < CUTOFF) {
      count++;
    }
    double[] removed = longWaves(change, count, team);
    for (int i = 0; i < removed.length; i++) {
      double square = waves.length(i / 2) * waves.length(i / 2);
      double fade = 1 - Math.pow(square / (CUTOFF * CUTOFF), 2);
      removed[i] *= i < 2 ? 0 : MOST * fade / (1 + square / (WAVE_NUMBER * WAVE_NUMBER));
    }
    List<HarmonicExpansion> spheres =
        team.share(space.sites().size(), s -> rayleigh.inSphere(s, removed));
    return change.plus(-1, new Field(spheres, removed));
  }

  /**
   * The first Fourier coefficients of the field itself, but for G = 0. What its plane waves hold
   * inside the spheres must not count: the residual's norm does not see that, and it can be large.
   */
  private double[] longWaves(Field field, int count, Team team) {
    double volume = space.geometry().volume();
    double[] sum =
        team.sum(
            space.sites().size(),
            2 * count,
            (own, s) ->
                rayleigh.addFromSphere(
                    s, field.sphere(s), space.sites().get(s).multiplicity() / volume, own));
    Doubles.add(1, Arrays.copyOf(space.interstitial().masked(field.waves(), team), 2 * count), sum);
    return space.waves().symmetrised(sum);
  }
}
