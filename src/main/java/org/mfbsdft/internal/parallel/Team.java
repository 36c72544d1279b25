package org.mfbsdft.internal.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;

/**
 * Workers that share a task: some ranks, and the threads of each. It is used from one thread.
 * Values pass between ranks as they are typed, so code that uses a team reads as serial code.
 */
public final class Team implements AutoCloseable {
  /** The calling thread alone. Unlike other teams, any thread may use it at any time. */
  public static final Team SOLO = alone(1);

  /**
   * A message has at most so many results of a rank, or about so many numbers of short arrays.
   * Longer ones would go straight to the old heap, and cost full collections.
   */
  private static final int RESULTS_AT_ONCE = 6;

  private static final int NUMBERS_AT_ONCE = 1 << 16;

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
    List<T> results = map(own.length, i -> task.apply(own[i]));
    return ranks.size() == 1 ? results : inOrder(count, results, ranks::gather);
  }

  /** The results of all tasks, from each rank's own, as far as an exchange brings them here. */
  private <T> List<T> inOrder(int count, List<T> own, Function<double[], List<double[]>> exchange) {
    List<T> all = new ArrayList<>();
    for (int first = 0; first * ranks.size() < count; first += RESULTS_AT_ONCE) {
      List<T> some = own.subList(first, Math.min(own.size(), first + RESULTS_AT_ONCE));
      List<List<T>> byRank =
          exchange.apply(Wire.encode(some)).stream().map(Wire::<List<T>>decode).toList();
      for (int i = 0; i < RESULTS_AT_ONCE * byRank.size() && all.size() < count; i++) {
        all.add(byRank.get(i % ranks.size()).get(i / ranks.size()));
      }
    }
    return List.copyOf(all);
  }

  /** Whether {@link #share} deals a task to this rank. */
  public boolean holds(int task) {
    return task % ranks.size() == ranks.rank();
  }

  /**
   * Deals the tasks as {@link #share} does, but each result stays on its rank.
   *
   * @param elsewhere stands for the results of other ranks
   */
  public <T> List<T> keep(int count, T elsewhere, IntFunction<T> task) {
    return map(count, i -> holds(i) ? task.apply(i) : elsewhere);
  }

  /** Gives the first rank all results of {@link #keep}. The others keep theirs. Collective. */
  public <T> List<T> collect(List<T> kept) {
    if (ranks.size() == 1) {
      return kept;
    }
    List<T> all =
        inOrder(
            kept.size(),
            Arrays.stream(own(kept.size())).mapToObj(kept::get).toList(),
            ranks::collect);
    return ranks.rank() == 0 ? all : kept;
  }

  /**
   * Deals the tasks as {@link #share} does. Each writes places of its own in an array that starts
   * as zero, and every rank gets all of it. Collective.
   */
  public double[] fill(int count, int length, ObjIntConsumer<double[]> task) {
    int[] own = own(count);
    double[] values = new double[length];
    each(own.length, i -> task.accept(values, own[i]));
    return total(values);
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

  /** As {@link #total(double[])}, for several arrays in few messages. Collective. */
  public double[][] total(double[][] arrays) {
    for (int from = 0, to = 0; from < arrays.length && ranks.size() > 1; from = to) {
      for (int length = 0; to < arrays.length && length < NUMBERS_AT_ONCE; to++) {
        length += arrays[to].length;
      }
      double[] all = total(Doubles.join(Arrays.copyOfRange(arrays, from, to)));
      for (int i = from, at = 0; i < to; at += arrays[i++].length) {
        System.arraycopy(all, at, arrays[i], 0, arrays[i].length);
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

  /** What the first rank makes. The others do not try. Collective. */
  public <T> T fromFirst(Supplier<T> value) {
    return agreed(ranks.rank() == 0 ? Optional.of(value.get()) : Optional.<T>empty()).orElseThrow();
  }

  /** Where this rank's stretch of so many things begins. */
  public int partStart(int length) {
    return (int) ((long) length * ranks.rank() / ranks.size());
  }

  /** How many of them it has. */
  public int partLength(int length) {
    return (int) ((long) length * (ranks.rank() + 1) / ranks.size()) - partStart(length);
  }

  /** This rank's stretch of a long array. */
  public double[] partOf(double[] whole) {
    int start = partStart(whole.length);
    return ranks.size() == 1
        ? whole
        : Arrays.copyOfRange(whole, start, start + partLength(whole.length));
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
    return IntStream.range(0, count).filter(this::holds).toArray();
  }
}
