package org.mfbsdft.internal.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;

/** All the workers of a job: the ranks, and the threads of this rank. Used from one thread. */
public final class Team implements AutoCloseable {
  /** OpenBLAS keeps large work arrays on the stack. */
  private static final long STACK_BYTES = 16L << 20;

  private final Communicator communicator;
  private final int threads;
  private final ExecutorService pool;

  public Team(Communicator communicator, int threads) {
    this.communicator = communicator;
    this.threads = threads;
    pool =
        Executors.newFixedThreadPool(
            threads,
            Thread.ofPlatform().daemon().stackSize(STACK_BYTES).name("worker-", 0).factory());
  }

  /** A team of one rank. */
  public static Team alone(int threads) {
    return new Team(new SingleRank(), threads);
  }

  public Communicator communicator() {
    return communicator;
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs tasks 0 … count − 1 on this rank's threads. The first failure is rethrown at once, and no
   * further task starts. A task must not use the team.
   */
  public <T> List<T> map(int count, IntFunction<T> task) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    AtomicInteger left = new AtomicInteger(count);
    List<T> results =
        Collections.synchronizedList(new ArrayList<>(Collections.nCopies(count, null)));
    for (int i = 0; i < count; i++) {
      int index = i;
      pool.execute(
          () -> {
            try {
              if (!done.isDone()) {
                results.set(index, task.apply(index));
                if (left.decrementAndGet() == 0) {
                  done.complete(null);
                }
              }
            } catch (RuntimeException | Error e) {
              done.completeExceptionally(e);
            }
          });
    }
    if (count > 0) {
      await(done);
    }
    return List.copyOf(results);
  }

  /** Deals the tasks over all ranks and threads, and gives every rank every result. Collective. */
  public double[][] share(int count, IntFunction<double[]> task) {
    int[] own = own(count);
    return gather(count, own, map(own.length, i -> task.apply(own[i])));
  }

  /**
   * Deals the tasks as {@link #share} does, and gives every rank the sum of their results.
   * Collective.
   */
  public double[] sum(int count, int length, IntFunction<double[]> task) {
    int[] own = own(count);
    double[] sum = new double[length];
    map(own.length, i -> task.apply(own[i])).forEach(part -> Doubles.add(1, part, sum));
    communicator.sum(sum);
    return sum;
  }

  /** The tasks that fall to this rank when all cost the same. */
  private int[] own(int count) {
    int size = communicator.size();
    return IntStream.range(0, count).filter(i -> i % size == communicator.rank()).toArray();
  }

  /**
   * Gives every rank the rows of all ranks. Collective.
   *
   * @param own the indices of this rank's rows; each index below count belongs to one rank
   */
  public double[][] gather(int count, int[] own, List<double[]> rows) {
    double[][] all = new double[count][];
    double[] lengths = new double[count];
    for (int i = 0; i < own.length; i++) {
      all[own[i]] = rows.get(i);
      lengths[own[i]] = rows.get(i).length;
    }
    if (communicator.size() == 1) {
      return all;
    }
    communicator.sum(lengths);
    int[] start = new int[count + 1];
    for (int i = 0; i < count; i++) {
      start[i + 1] = Math.addExact(start[i], (int) lengths[i]);
    }
    double[] flat = new double[start[count]];
    for (int index : own) {
      System.arraycopy(all[index], 0, flat, start[index], all[index].length);
    }
    communicator.sum(flat);
    Arrays.setAll(all, i -> Arrays.copyOfRange(flat, start[i], start[i + 1]));
    return all;
  }

  /** The tasks that fall to this rank when the costliest goes first to the least loaded rank. */
  public int[] deal(double[] costs) {
    double[] load = new double[communicator.size()];
    IntStream.Builder own = IntStream.builder();
    Comparator<Integer> costliestFirst = Comparator.comparingDouble(i -> -costs[i]);
    for (int task : IntStream.range(0, costs.length).boxed().sorted(costliestFirst).toList()) {
      int least = 0;
      for (int rank = 1; rank < load.length; rank++) {
        least = load[rank] < load[least] ? rank : least;
      }
      load[least] += costs[task];
      if (least == communicator.rank()) {
        own.add(task);
      }
    }
    return own.build().toArray();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  private static void await(Future<Void> done) {
    try {
      done.get();
    } catch (InterruptedException e) {
      done.cancel(false);
      Thread.currentThread().interrupt();
      throw new CalculationException("The calculation was interrupted.", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }
}
