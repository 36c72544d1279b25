package org.mfbsdft.internal.job.layout;

import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/**
 * How the workers of a job are arranged.
 *
 * @param groups so many groups of ranks take different k-points
 * @param ranksPerKpoint the ranks of each group
 * @param threads those of each rank
 * @param keepsFactors whether the iterative solver keeps each k-point's preconditioner, or makes it
 *     anew
 */
public record Layout(
    int groups,
    int ranksPerKpoint,
    int threads,
    KPointWorkers.ThreadUse threadUse,
    boolean keepsFactors) {
  /** One thread that does everything. */
  static final Layout SERIAL = new Layout(1, 1, 1, KPointWorkers.ThreadUse.APART, true);

  public int ranks() {
    return groups * ranksPerKpoint;
  }

  public int cores() {
    return ranks() * threads;
  }

  /** The cores that have no work while the bands of so many k-points are solved. */
  public int idleCores(int points) {
    int busy = 0;
    for (int group = 0; group < Math.min(groups, points); group++) {
      int own = Math.ceilDiv(points - group, groups);
      busy += atOnce(own) * ranksPerKpoint * threadsPerPoint(own);
    }
    return cores() - busy;
  }

  /** How many of its k-points a group works on at once. */
  int atOnce(int own) {
    return Math.min(own, threads / threadsPerPoint(own));
  }

  /** The threads of a rank that work on one of its group's k-points. */
  int threadsPerPoint(int own) {
    return ranksPerKpoint > 1 || threadUse.joins(own, threads) ? threads : 1;
  }
}
