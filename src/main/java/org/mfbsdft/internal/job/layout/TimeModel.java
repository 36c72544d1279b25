package org.mfbsdft.internal.job.layout;

import java.util.Map;

/**
 * Predicts the time of an iteration from counts of its operations and messages. The rates are those
 * of the machine of docs/cluster.md, which also compares the model with what was measured.
 */
final class TimeModel {

  /**
   * Seconds for the radial work of a site, and for each pair of a site and a wave of the potential.
   */
  private static final double PER_SITE = 12e-3;

  private static final double PER_SITE_AND_WAVE = 2.2e-7;

  /** Seconds for each wave of the step function, in all transforms of fields. */
  private static final double PER_MASK_WAVE = 5e-7;

  /** Seconds that every rank spends for each number of a field. */
  private static final double PER_FIELD_NUMBER = 1e-7;

  /** An iteration gives every rank about so many fields' worth of numbers, in so many meetings. */
  private static final double FIELDS_SENT = 14;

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
        Math.ceilDiv(work.sites(), layout.cores())
            * (PER_SITE + PER_SITE_AND_WAVE * work.potentialWaves());
    double planes = Math.cbrt(Workload.BOX * work.maskWaves());
    // Each slab's worker handles all coefficients, which costs as much as two planes.
    double grids =
        PER_MASK_WAVE * work.maskWaves() * (Math.ceil(planes / layout.cores()) + 2) / planes;
    double others = 1 - 1.0 / layout.ranks();
    return new Effort(
        sites + grids + PER_FIELD_NUMBER * work.field(),
        others * Double.BYTES * (FIELDS_SENT * work.field() + 30 * work.potentialWaves()),
        MEETINGS * 2 * log2(layout.ranks()));
  }

  private static double log2(int count) {
    return Math.log(count) / Math.log(2);
  }
}
