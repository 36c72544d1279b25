package org.mfbsdft.internal.job.layout;

import org.mfbsdft.internal.lapw.solver.IterativeSolver;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.tiled.DistributedLibraries;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/** Predicts the time of one k-point in an iteration, from counts of its operations and messages. */
final class PointTime {
  /**
   * Floating-point operations per second of one core: in products of doubles, and in the thin ones
   * of a transform.
   */
  private static final double PRODUCTS = 68e9;

  private static final double TRANSFORMS = 30e9;

  /** The same in a tridiagonal reduction, which waits for memory. */
  private static final double REDUCTION = 20e9;

  /** The pace of PBLAS on several ranks, without its messages, over that of BLAS. */
  private static final double PBLAS = 0.7;

  /**
   * Seconds for all copies and sums of one number of a state, and for one number of the matching.
   */
  private static final double PER_COEFFICIENT = 3e-8;

  private static final double PER_MATCH = 2e-9;

  private final Workload work;
  private final int width;
  private final int blocks;
  private final int ranks;
  private final int threads;
  private final double cores;
  private final int groups;
  private final int slabs;

  /** The bytes of a real number in the products with the states. */
  private final int bytes;

  /** Of one block: its functions, waves, surface functions and bands. */
  private final double n;

  private final double waves;
  private final double surface;
  private final double m;

  private PointTime(Workload work, Workload.Kind kind, int ranks, int threads) {
    this.work = work;
    this.ranks = ranks;
    this.threads = threads;
    width = kind.numbers().width();
    blocks = kind.blocks();
    cores = ranks * (threads > 1 ? threads * KPointWorkers.THREAD_EFFICIENCY : 1);
    groups = DistributedLibraries.usualBandGroups(ranks);
    slabs = ranks / groups;
    bytes = (work.iterates(kind) ? work.digits() : Digits.DOUBLE).bytes();
    n = work.size() / blocks;
    waves = work.waves() / blocks;
    surface = work.surface() / blocks;
    m = work.laterBands() / blocks;
  }

  static Effort of(Workload work, Workload.Kind kind, int ranks, int threads, boolean keepsFactor) {
    PointTime point = new PointTime(work, kind, ranks, threads);
    Effort bands =
        !work.iterates(kind)
            ? point.dense()
            : keepsFactor ? point.step() : point.step().plus(point.factor());
    return bands.plus(point.polesAndDensity());
  }

  private Effort dense() {
    int rows = ProcessGrid.rowsFor(ranks);
    int columns = ranks / rows;
    double operations =
        2 * waves * waves * surface
            + (n * n * (4 * n / 3 + 3 * m) + 2 * m * waves * work.surface())
                / (ranks > 1 ? PBLAS : 1);
    // A rank matches the waves of its rows twice, and those of its columns once.
    Effort effort =
        products(operations, Double.BYTES)
            .plus(matching(2.0 / rows + (ranks > 1 ? 1.0 / columns : 0)))
            .plus(blocks, eigenproblem(n));
    // PBLAS sends panels along the grid's rows and columns, one tile wide.
    double numbers =
        blocks * (3 * n * n + 20 * n * m + work.surface() * m) * (1.0 / rows + 1.0 / columns) / 2;
    return effort.plus(
        Effort.collective(
            blocks * (12 * n + 30 * m) / DistributedLibraries.USUAL_TILE / 4,
            ranks,
            Double.BYTES * width * numbers));
  }

  /** A new potential, and one step of the iterative solver. */
  private Effort step() {
    double size = IterativeSolver.blockSize((int) m);
    double kept = n + surface + 2 * waves;
    return products(size * (4 * waves * surface + 2 * n * n), bytes)
        .plus(products(size * size * (2.6 * (n + surface) + 2 * kept), Double.BYTES))
        .plus(transforms(6 * size))
        .plus(apart(1.1 * size))
        .plus(
            amongSlabs(
                2 * Math.max(20, n / 512) + 5,
                size * (2 * (n + surface) * bytes + 3 * size * Double.BYTES)))
        .plus(amongGroups(11, size * (2 * (n + surface) + kept) * Double.BYTES))
        .plus(amongAll(14, size * (5 * waves * bytes + (n + surface + 6 * size) * Double.BYTES)));
  }

  /** The matching and the factor made anew. */
  private Effort factor() {
    return products(n * n * (surface + n / 3 + m) + 4 * m * waves * surface, bytes)
        .plus(matching(1.0 / slabs))
        .plus(transforms(4 * m))
        .plus(apart(1.1 * m))
        .plus(amongSlabs(200, n * (surface + n / 2) * bytes));
  }

  /**
   * One function carries a state of each block. Complex states take two moment potentials at once.
   */
  private Effort polesAndDensity() {
    double roots = (2.0 * work.poles() - 2) / width;
    double active = 0.83 * m;
    Effort effort =
        products(2 * work.coefficients() * (0.7 * m * m + roots * active * active), bytes)
            .plus(transforms(0.7 * m + (roots > 0 ? 1 + roots : 0) * active))
            .plus(Effort.ofWork(PER_COEFFICIENT * width * m * work.coefficients() / cores))
            .plus(amongGroups(1 + roots, (m + roots * active) * work.coefficients() * bytes))
            .plus(amongAll(12, (1.7 * m + (1 + roots) * active) * work.coefficients() * bytes));
    return roots == 0 ? effort : effort.plus(1.2, apart(work.poles() * active));
  }

  /**
   * @param operations those of one block, if it were real
   */
  private Effort products(double operations, int each) {
    return Effort.ofWork(
        blocks * width * width * operations * each / Double.BYTES / (PRODUCTS * cores));
  }

  private Effort transforms(double states) {
    double points = Workload.BOX * work.densityWaves();
    return Effort.ofWork(
        width
            * states
            * 1.75
            * points
            * Math.cbrt(points)
            * bytes
            / Double.BYTES
            / (TRANSFORMS * cores));
  }

  private Effort matching(double shareOfWaves) {
    return Effort.ofWork(
        width * PER_MATCH * work.waves() * work.surface() * blocks * shareOfWaves / threads);
  }

  /**
   * Each of these takes the calls of one block, and the bytes of all its real numbers on all ranks.
   */
  private Effort amongSlabs(double calls, double total) {
    return Effort.collective(blocks * calls, slabs, blocks * width * total / groups);
  }

  private Effort amongGroups(double calls, double total) {
    return Effort.collective(blocks * calls * groups, groups, blocks * width * total / slabs);
  }

  private Effort amongAll(double calls, double total) {
    return Effort.collective(blocks * calls, ranks, blocks * width * total / ranks)
        .plus(new Effort(0, 0, blocks * calls * (ranks - 1) / 2));
  }

  /** An eigenproblem for each block, as {@link SmallProblems} solves them. */
  private Effort apart(double order) {
    return order <= ProcessGrid.SMALL || blocks % (ranks * threads) == 0
        ? Effort.ofWork(Math.ceilDiv(blocks, ranks * threads) * serial(order))
        : Effort.NONE.plus(blocks, eigenproblem(order));
  }

  /** A small one is solved on one rank, and a large one column by column on all. */
  private Effort eigenproblem(double order) {
    double seconds = serial(order) / Math.sqrt(threads);
    double matrix = Double.BYTES * width * order * order;
    return ranks == 1 || order <= ProcessGrid.SMALL
        ? Effort.ofWork(seconds).plus(Effort.collective(3, ranks, 3 * matrix))
        : Effort.ofWork(2 * seconds / ranks)
            .plus(Effort.collective(2.5 * order, ranks, 6 * matrix / Math.sqrt(ranks)));
  }

  private double serial(double order) {
    return width * width * 2.5 * Math.pow(order, 3) / REDUCTION;
  }
}
