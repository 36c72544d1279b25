package org.mfbsdft.internal.scf.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.parallel.Groups;
import org.mfbsdft.internal.parallel.StrandedException;
import org.mfbsdft.internal.parallel.Tally;
import org.mfbsdft.internal.parallel.Team;

/**
 * The workers of a job, as they share out k-points. Groups of ranks take different points. The
 * ranks of a group solve each point together, and a rank's threads do so too, or else each take
 * points of their own.
 *
 * @param grid this rank's group, with all its threads
 * @param keepsFactors whether there is memory to keep each point's preconditioner from one
 *     iteration to the next
 * @param spareBytes what every rank may take after the loop
 */
public record KPointWorkers(
    Groups groups, ProcessGrid grid, ThreadUse threadUse, boolean keepsFactors, long spareBytes) {
  /** The speed of a thread inside a large k-point, over that of one with a point of its own. */
  public static final double THREAD_EFFICIENCY = 0.9;

  /** How the threads of a rank that is its own group take k-points. */
  public enum ThreadUse {
    /** Each takes its own, since the matrices are small. */
    APART,
    /** Together where the points are too few to keep all busy. */
    AS_NEEDED,
    /** Always together, since there is memory for one point only. */
    TOGETHER;

    /** Whether so many threads work together on each of so many points. */
    public boolean joins(int points, int threads) {
      return this == TOGETHER
          || (this == AS_NEEDED
              && points < THREAD_EFFICIENCY * threads * Math.ceilDiv(points, threads));
    }
  }

  /** Works on one of several k-points. */
  public interface Task<T> {
    T run(ProcessGrid grid, int index);
  }

  /** Each rank takes k-points of its own. */
  public static KPointWorkers of(Team team, ThreadUse threadUse) {
    Groups groups = team.split(1);
    return new KPointWorkers(groups, ProcessGrid.of(groups.own()), threadUse, true, Long.MAX_VALUE);
  }

  /** The same, with or without memory for the preconditioners, and with so much after the loop. */
  public KPointWorkers keeping(boolean factors, long bytes) {
    return new KPointWorkers(groups, grid, threadUse, factors, bytes);
  }

  /** All of them. */
  public Team team() {
    return groups.all();
  }

  /** How many of so many k-points this group works on at once. */
  public int atOnce(int count) {
    return together(count) ? Math.min(1, count) : Math.min(count, team().threads());
  }

  /**
   * Does a task for each of so many k-points that this group holds. The same count always gives the
   * tasks the same grid. Collective.
   */
  public <T> List<T> map(int count, Task<T> task) {
    Tally tally = team().tally();
    tally.deal(count);
    if (!together(count)) {
      return team().map(count, i -> tally.finish(task.run(ProcessGrid.SOLO, i)));
    } else if (!grid.isLocal()) {
      // A rank that has failed since the last meeting must be noticed before its group waits for
      // it.
      team().any(false);
    }
    try {
      return IntStream.range(0, count).mapToObj(i -> tally.finish(task.run(grid, i))).toList();
    } catch (CalculationException e) {
      // These follow from values that all ranks of the group have, so all of them leave together.
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (grid.isLocal()) {
        throw e;
      }
      throw new StrandedException(e);
    }
  }

  /** Deals out k-points of equal cost, and gives every rank every result. Collective. */
  public <T> List<T> share(int count, Task<T> task) {
    double[] costs = new double[count];
    Arrays.fill(costs, 1);
    int[] own = groups.deal(costs);
    return groups.gather(count, own, map(own.length, (workers, i) -> task.run(workers, own[i])));
  }

  /** The same for points that each take one thread. Collective. */
  public <T> List<T> shareApart(int count, Task<T> task) {
    Tally tally = team().tally();
    tally.deal(Math.ceilDiv(count, team().ranks()));
    return team().share(count, i -> tally.finish(task.run(ProcessGrid.SOLO, i)));
  }

  private boolean together(int count) {
    return !grid.isLocal() || threadUse.joins(count, team().threads());
  }
}
