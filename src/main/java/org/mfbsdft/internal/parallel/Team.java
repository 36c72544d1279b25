package org.mfbsdft.internal.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;

/**
 * Workers that share a task: some ranks, and the threads of each. It is used from one thread.
 * Values pass between ranks as they are typed, so code that uses a team reads as serial code.
 */
public final class Team implements AutoCloseable {
  /** The calling thread alone. Unlike other teams, any thread may use it at any time. */
  public static final Team SOLO = alone(1);

  private final Communicator ranks;
  private final Threads threads;
  private final Tally tally = new Tally();

  /** The results of the tasks that one rank has done. */
  private record Done<T>(int[] tasks, List<T> results) {}

  /** A task for the indices from one up to another. */
  public interface Run {
    void accept(int from, int to);
  }

  public Team(Communicator ranks, int threads) {
    this(ranks, new Threads(threads));
  }

  private Team(Communicator ranks, Threads threads) {
    this.ranks = ranks;
    this.threads = threads;
  }

  /** A team of one rank. */
  public static Team alone(int threads) {
    return new Team(new SingleRank(), threads);
  }

  public Communicator communicator() {
    return ranks;
  }

  /** How far this rank has come with its k-points. */
  public Tally tally() {
    return tally;
  }

  /** The threads of each rank. */
  public int threads() {
    return threads.count();
  }

  public int ranks() {
    return ranks.size();
  }

  /** The threads of all ranks. */
  public int workers() {
    return ranks.size() * threads();
  }

  /** Runs tasks 0 … count − 1 on this rank's threads. A task must not use the team. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    return threads.map(count, task);
  }

  /** As {@link #map}, for tasks with no result. */
  public void each(int count, IntConsumer task) {
    map(
        count,
        i -> {
          task.accept(i);
          return true;
        });
  }

  /** Cuts 0 … count − 1 into a few runs for each thread, and does a task for each run. */
  public void eachRun(int count, Run task) {
    int runs = Math.min(count, threads() == 1 ? 1 : 8 * threads());
    each(
        runs,
        i -> task.accept((int) ((long) count * i / runs), (int) ((long) count * (i + 1) / runs)));
  }

  /** This rank's threads, without the other ranks. It is closed with this team. */
  public Team thisRank() {
    return ranks.size() == 1 ? this : new Team(new SingleRank(), threads);
  }

  /** Deals the tasks over all ranks and threads, and gives every rank every result. Collective. */
  public <T> List<T> share(int count, IntFunction<T> task) {
    int[] own = own(count);
    return gather(count, own, map(own.length, i -> task.apply(own[i])));
  }

  /**
   * Deals the tasks as {@link #share} does, and gives every rank the sums of what they add to
   * arrays that start as zero. Collective.
   */
  public double[][] sum(int count, int arrays, int length, ObjIntConsumer<double[][]> task) {
    int[] own = own(count);
    int parts = Math.clamp(own.length, 1, threads());
    List<double[][]> sums =
        map(
            parts,
            part -> {
              double[][] sum = new double[arrays][length];
              for (int i = part; i < own.length; i += parts) {
                task.accept(sum, own[i]);
              }
              return sum;
            });
    double[][] total = sums.getFirst();
    for (int array = 0; array < arrays; array++) {
      for (double[][] other : sums.subList(1, parts)) {
        Doubles.add(1, other[array], total[array]);
      }
    }
    return total(total);
  }

  /** As {@link #sum(int, int, int, ObjIntConsumer)}, for one array. Collective. */
  public double[] sum(int count, int length, ObjIntConsumer<double[]> task) {
    return sum(count, 1, length, (sums, i) -> task.accept(sums[0], i))[0];
  }

  /** Replaces the values by their sums over the ranks, and returns them. Collective. */
  public double[] total(double[] values) {
    ranks.sum(values);
    return values;
  }

  /** As {@link #total(double[])}, for several arrays in one message. Collective. */
  public double[][] total(double[][] arrays) {
    if (ranks.size() > 1) {
      double[] all = total(Doubles.join(arrays));
      int at = 0;
      for (double[] array : arrays) {
        System.arraycopy(all, at, array, 0, array.length);
        at += array.length;
      }
    }
    return arrays;
  }

  /** Whether something holds on any rank. Collective. */
  public boolean any(boolean holds) {
    return total(new double[] {holds ? 1 : 0})[0] > 0;
  }

  /** The value of each rank. Collective. */
  public <T> List<T> fromEach(T own) {
    return Messages.gather(ranks, own);
  }

  /**
   * The first rank's value. Ranks on unlike processors round differently, and must not drift apart.
   * Collective.
   */
  public <T> T agreed(T own) {
    return Messages.decide(ranks, own);
  }

  /** This rank's stretch of a long array. */
  public double[] partOf(double[] whole) {
    long length = whole.length;
    return ranks.size() == 1
        ? whole
        : Arrays.copyOfRange(
            whole,
            (int) (length * ranks.rank() / ranks.size()),
            (int) (length * (ranks.rank() + 1) / ranks.size()));
  }

  /** The inverse of {@link #partOf}. Collective. */
  public double[] whole(double[] part) {
    return ranks.size() == 1 ? part : Doubles.join(ranks.gather(part));
  }

  /** Cuts the team into groups of so many ranks each. Collective. */
  public Groups split(int ranksPerGroup) {
    Communicator own =
        ranksPerGroup == 1 ? new SingleRank() : ranks.group(ranksPerGroup).orElseThrow();
    return new Groups(this, new Team(own, threads));
  }

  @Override
  public void close() {
    threads.close();
  }

  /**
   * Gives every rank the results of all ranks. Collective.
   *
   * @param own the tasks of this rank; each one below count belongs to one rank
   */
  <T> List<T> gather(int count, int[] own, List<T> results) {
    List<T> all = new ArrayList<>(Collections.nCopies(count, null));
    for (Done<T> done : fromEach(new Done<>(own, results))) {
      for (int i = 0; i < done.tasks().length; i++) {
        all.set(done.tasks()[i], done.results().get(i));
      }
    }
    return List.copyOf(all);
  }

  /** The tasks that fall to this rank when all cost the same. */
  private int[] own(int count) {
    return IntStream.range(0, count).filter(i -> i % ranks.size() == ranks.rank()).toArray();
  }
}
