package org.mfbsdft.internal.job.layout;

import java.util.Map;
import org.mfbsdft.internal.linalg.tiled.DistributedLibraries;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/**
 * Predicts the time of an iteration from counts of its operations and messages. The rates are those
 * of the machine of docs/cluster.md, which also compares the model with what was measured.
 */
public final class TimeModel {
  /** Floating-point operations per second of one core, in matrix products. */
  private static final double PRODUCTS = 37e9;

  /** The same in a tridiagonal reduction, which waits for memory. */
  private static final double REDUCTION = 16e9;

  /** The pace of PBLAS on several ranks, without its messages, over that of BLAS. */
  private static final double PBLAS = 0.7;

  /** Assumed of the network: a rank's bytes per second, and the seconds of one message. */
  private static final double BANDWIDTH = 2e9;

  private static final double LATENCY = 2e-6;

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

  /**
   * What one rank does.
   *
   * @param working seconds of its own work
   */
  public record Effort(double working, double bytes, double messages) {
    /** The wall time. */
    public double seconds() {
      return working + bytes / BANDWIDTH + messages * LATENCY;
    }

    Effort plus(double times, Effort other) {
      return new Effort(
          working + times * other.working,
          bytes + times * other.bytes,
          messages + times * other.messages);
    }
  }

  /** One iteration, on the rank that has most to do. */
  static Effort iteration(Workload work, Layout layout) {
    int own = Math.ceilDiv(work.pointCount(), layout.groups());
    int threads = layout.threadsPerPoint(own);
    int lanes = layout.groups() * layout.atOnce(own);
    Effort mean = new Effort(0, 0, 0);
    Effort costliest = mean;
    for (Map.Entry<Workload.Kind, Integer> entry : work.points().entrySet()) {
      Effort point = point(work, entry.getKey(), layout.ranksPerKpoint(), threads);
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

  private static Effort point(Workload work, Workload.Kind kind, int ranks, int threads) {
    int width = kind.numbers().width();
    double perProduct = width * width;
    double n = work.size() / kind.blocks();
    double waves = work.waves() / kind.blocks();
    double m = work.bands() / kind.blocks();
    double cores = ranks * (threads > 1 ? threads * KPointWorkers.THREAD_EFFICIENCY : 1);
    int rows = ProcessGrid.rowsFor(ranks);
    int columns = ranks / rows;
    boolean iterates = work.iterates(kind);

    // A block takes its own share of the surface functions.
    double setUp = 2 * waves * waves * work.surface() / kind.blocks();
    double solver =
        iterates
            ? n * n * (n / 3 + 5 * m) + 4 * waves * waves * m + 34 * n * m * m
            : n * n * (4 * n / 3 + 3 * m);
    double states = 2 * m * waves * work.surface();
    // Only a single rank splits the poles and the density by block too.
    int parts = ranks > 1 ? 1 : kind.blocks();
    double each = work.bands() / parts;
    // The density, and the moment potentials, of which complex states take two at once.
    double functions = 1 + (2.0 * work.poles() - 2) / width;
    double moments =
        work.bands()
            * work.bands()
            * (functions * 1.5 * work.coefficients() + 10 * Math.pow(work.poles(), 3) * each)
            / parts;
    double products =
        kind.blocks() * setUp
            + (kind.blocks() * (solver + states) + moments) / (ranks > 1 ? PBLAS : 1);
    double points = Workload.BOX * work.densityWaves();
    double transforms = 10 * points * Math.cbrt(points) * width / 2 * functions * each;
    // A rank matches the waves of its rows twice, and those of its columns once.
    double matching =
        width
            * 3e-9
            * work.waves()
            * work.surface()
            * kind.blocks()
            * (2.0 / rows + (ranks > 1 ? 1.0 / columns : 0));
    Effort effort =
        new Effort(
            (perProduct * products + transforms) / (PRODUCTS * cores) + matching / threads, 0, 0);

    effort = effort.plus(kind.blocks(), dense(iterates ? 2.1 * m : n, width, ranks, threads));
    effort =
        effort.plus(
            work.poles() > 1 ? 1.25 * parts : 0,
            dense(0.8 * work.poles() * each, width, ranks, threads));
    if (ranks == 1) {
      return effort;
    }
    // PBLAS sends panels along the grid's rows and columns, one tile wide.
    double spread = (rows > 1 ? 1.0 / columns : 0) + (columns > 1 ? 1.0 / rows : 0);
    double numbers =
        kind.blocks() * (n * n * (iterates ? 0.6 : 3) + 20 * n * m + work.surface() * m)
            + 4 * work.bands() * work.coefficients();
    double panels =
        (kind.blocks() * (12 * n + 30 * m + work.surface()) + 3 * work.coefficients())
            / DistributedLibraries.USUAL_TILE;
    return effort.plus(
        1,
        new Effort(
            0,
            Double.BYTES * width * numbers * spread / 2,
            panels / 2 * log2(ranks) + 8.0 * ranks));
  }

  /**
   * A dense eigenproblem. A small one is solved on one rank, and a large one column by column on
   * all.
   */
  private static Effort dense(double order, int width, int ranks, int threads) {
    double seconds = width * width * 2.5 * Math.pow(order, 3) / (REDUCTION * Math.sqrt(threads));
    int tile = DistributedLibraries.USUAL_TILE;
    if (ranks == 1 || order <= tile * tile) {
      return new Effort(seconds, ranks == 1 ? 0 : 3 * Double.BYTES * width * order * order, 0);
    }
    return new Effort(
        2 * seconds / ranks,
        6 * Double.BYTES * width * order * order / Math.sqrt(ranks),
        5 * order * log2(ranks));
  }

  private static double log2(int count) {
    return Math.log(count) / Math.log(2);
  }
}
