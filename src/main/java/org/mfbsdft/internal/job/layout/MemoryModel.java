package org.mfbsdft.internal.job.layout;

import java.util.Map;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.scf.Mixer;

/** Predicts the memory of one rank from the sizes of a problem. */
public final class MemoryModel {
  /** The JVM, its compiled code and the libraries. */
  private static final double RUNTIME_BYTES = 185e6;

  /** The launcher's young heap for each processor. Those of two are part of the runtime. */
  private static final double YOUNG_BYTES = 8e6;

  /** The heap holds up to this many times what is alive. */
  private static final double SLACK = 1.2;

  private MemoryModel() {}

  /**
   * Bytes on the Java heap, and outside it.
   *
   * @param longest the real numbers of the longest array, message or workspace
   */
  public record Memory(long heapBytes, long nativeBytes, double longest) {
    /**
     * Java, LAPACK and MPI all count in 32 bits. The sizes here are estimates, so some room is
     * left.
     */
    public boolean isIndexable() {
      return 1.2 * longest < Matrix.MOST_DOUBLES;
    }

    public long total() {
      return heapBytes + nativeBytes;
    }
  }

  static Memory perRank(Workload work, Layout layout) {
    int own = Math.ceilDiv(work.pointCount(), layout.groups());
    double kept = 0;
    double lasting = 0;
    double scratch = 0;
    double passing = 0;
    double longest = 0;
    for (Map.Entry<Workload.Kind, Integer> entry : work.points().entrySet()) {
      PointMemory point = PointMemory.of(work, entry.getKey(), layout);
      double share = (double) entry.getValue() * own / work.pointCount();
      kept += share * point.heap();
      lasting += share * point.lasting();
      scratch = Math.max(scratch, point.scratch());
      passing = Math.max(passing, point.states());
      longest = Math.max(longest, point.longest());
    }
    double everywhere = 5e5 * work.sites() + 180 * work.potentialWaves();
    double history = 2.0 * (Mixer.HISTORY + 2) * Double.BYTES * work.field();
    double dealt =
        history
            + 6.0 * Double.BYTES * work.field()
            + 4 * work.harmonics() * work.potentialWaves()
            + 28 * work.maskWaves();
    // The first rank gathers the checkpoint.
    double checkpoint =
        2.0 * Double.BYTES * work.field() + Math.min(history, Mixer.MOST_REMEMBERED);
    double heap =
        SLACK
            * (kept
                + layout.atOnce(own) * passing
                + everywhere
                + dealt / layout.ranks()
                + checkpoint);
    heap += YOUNG_BYTES * Math.max(0, layout.threads() - 2);
    return new Memory(
        (long) heap, (long) (RUNTIME_BYTES + lasting + layout.atOnce(own) * scratch), longest);
  }
}
