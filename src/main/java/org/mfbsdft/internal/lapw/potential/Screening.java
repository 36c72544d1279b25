package org.mfbsdft.internal.lapw.potential;

import org.mfbsdft.internal.core.Doubles;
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

  private final FieldSpace space;
  private final LongWaves longWaves;

  public Screening(FieldSpace space) {
    this.space = space;
    longWaves = new LongWaves(space);
  }

  /** The damped change. Collective. */
  public Field damped(Field change, Team team) {
    double[] removed = transform(change, team);
    for (int i = 0; i < removed.length; i++) {
      double length = space.waves().length(i / 2);
      double fade = 1 - Math.pow(length / PlaneWaves.LONG_CUTOFF, 4);
      removed[i] *= i < 2 ? 0 : MOST * fade / (1 + length * length / (WAVE_NUMBER * WAVE_NUMBER));
    }
    double[] waves = change.waves().clone();
    Doubles.add(-1, removed, waves);
    return Field.of(
        space.sites().size(),
        s -> change.sphere(s).plus(-1, longWaves.inSphere(s, removed)),
        waves,
        team);
  }

  /**
   * The first Fourier coefficients of the field itself, but for G = 0. What its plane waves hold
   * inside the spheres must not count: the residual's norm does not see that, and it can be large.
   */
  private double[] transform(Field field, Team team) {
    double volume = space.geometry().volume();
    double[] sum =
        team.sum(
            space.sites().size(),
            2 * longWaves.count(),
            (own, s) ->
                longWaves.addFromSphere(
                    s, field.sphere(s), space.sites().get(s).multiplicity() / volume, own));
    Doubles.add(1, space.interstitial().longWaves(field.waves(), team), sum);
    return space.waves().symmetrised(sum);
  }
}
