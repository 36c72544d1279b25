package org.mfbsdft.internal.job.layout;

import java.util.Map;

/**
 * Predicts the time of an iteration from counts of its operations and messages. The rates are those
 * of a core of an AMD Zen 5.
 */
final class TimeModel {

  /**
   * Seconds for the radial work of a site, and for each pair of a site and a wave of the potential.
   */
  private static final double PER_SITE = 6e-3;

  private static final double PER_SITE_AND_WAVE = 1e-8;

  /** Seconds for each wave of the step function, in all transforms of fields. */
  private static final double PER_MASK_WAVE = 1.6e-7;

  /**
   * Every one of several ranks gets the matrices of each site, and the plane waves of the fields:
   * for each site, in so many seconds and bytes.
   */
  private static final double PER_SHARED_SITE = 2e-3;

  private static final double BYTES_PER_SITE = 7.5e5;
  private static final double MEETINGS = 60;

  private TimeModel() {}

  /** One iteration, on the rank that has most to do. */
  static Effort iteration(Workload work, Layout layout) {
    int own = Math.ceilDiv(work.pointCount(), layout.groups());
    int threads = layout.threadsPerPoint(own);
    int lanes = layout.groups() * layout.atOnce(own);
    Effort mean = Effort.NONE;
    Effort costliest = mean;
    for (Map.Entry<Workload.Kind, Integer> entry : work.points().entrySet()) {
      Effort point =
          PointTime.of(
              work, entry.getKey(), layout.ranksPerKpoint(), threads, layout.keepsFactors());
      mean = mean.plus((double) entry.getValue() / work.pointCount(), point);
      costliest = point.seconds() > costliest.seconds() ? point : costliest;
    }
    int rounds = Math.ceilDiv(work.pointCount(), lanes);
    Effort fields = fields(work, layout);
    return rounds * mean.seconds() > costliest.seconds()
        ? fields.plus(rounds, mean)
        : fields.plus(1, costliest);
  }

  /** All that is not split by k. */
  private static Effort fields(Workload work, Layout layout) {
    double sites =
        Math.ceilDiv(work.sites(), layout.cores()) * PER_SITE
            + PER_SITE_AND_WAVE * work.sites() * work.potentialWaves() / layout.cores();
    double planes = Math.cbrt(Workload.BOX * work.maskWaves());
    // Each slab's worker handles all coefficients, which costs as much as two planes.
    double grids =
        PER_MASK_WAVE * work.maskWaves() * (Math.ceil(planes / layout.cores()) + 2) / planes;
    double shared = layout.ranks() > 1 ? PER_SHARED_SITE * work.sites() : 0;
    return Effort.ofWork(sites + grids + shared)
        .plus(Effort.collective(MEETINGS, layout.ranks(), BYTES_PER_SITE * work.sites()));
  }
}
