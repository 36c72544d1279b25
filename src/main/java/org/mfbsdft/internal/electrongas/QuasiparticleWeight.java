package org.mfbsdft.internal.electrongas;

/**
 * The quasiparticle weight Z(r_s) of the two-pole and four-pole models.
 *
 * <p>From r_s = 1 to 4 it is the polyline through the Monte Carlo values of Haule and Chen, Sci.
 * Rep. 12, 2294. Its last segment goes on to r_s = 6, and beyond that Z stays constant, above ½.
 * Below r_s = 1 it is the step of {@link Occupations}, but never less than Z(1), so it has no jump.
 */
public final class QuasiparticleWeight {
  /** The Monte Carlo values are at r_s = 1, 2, … up to this one. */
  public static final int LAST_MONTE_CARLO_RS = 4;

  /** Z is constant beyond this r_s. */
  static final double CONSTANT_FROM = 6;

  private static final double[] MONTE_CARLO = {0.8725, 0.7984, 0.7219, 0.6571};

  private QuasiparticleWeight() {}

  /** Z at a positive r_s. */
  public static double at(double rs) {
    if (rs < 1) {
      return Math.max(Occupations.step(rs), MONTE_CARLO[0]);
    }
    double limited = Math.min(rs, CONSTANT_FROM);
    int left = Math.clamp((int) limited, 1, LAST_MONTE_CARLO_RS - 1);
    return MONTE_CARLO[left - 1] + (limited - left) * (MONTE_CARLO[left] - MONTE_CARLO[left - 1]);
  }
}
