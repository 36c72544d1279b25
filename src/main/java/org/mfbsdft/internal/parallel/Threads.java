package org.mfbsdft.internal.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.CalculationException;

/** The threads of one rank: the one that calls, and a pool of helpers. */
public final class Threads implements AutoCloseable {
  /** OpenBLAS keeps large work arrays on the stack. */
  private static final long STACK_BYTES = 16L << 20;

  private final int count;
  private final @Nullable ExecutorService helpers;

  Threads(int count) {
    this.count = count;
    helpers = count == 1 ? null : Executors.newFixedThreadPool(count - 1, builder().factory());
  }

  /** Does work on a thread whose stack suits LAPACK, for a caller whose own may not. */
  public static <T> T withLargeStack(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    builder().start(task);
    try {
      return task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw interrupted();
    } catch (ExecutionException e) {
      throw unchecked(Objects.requireNonNull(e.getCause()));
    }
  }

  int count() {
    return count;
  }

  /** Runs tasks 0 … tasks − 1. After a failure none starts; it is thrown once none runs. */
  <T> List<T> map(int tasks, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(tasks, null));
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            for (int i; failure.get() == null && (i = next.getAndIncrement()) < tasks; ) {
              if (Thread.currentThread().isInterrupted()) {
                throw interrupted();
              }
              results.set(i, task.apply(i));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    // Tasks may write to the caller's scratch memory, so the caller outwaits them all. It does not
    // wait for a helper that has not begun, which may be busy with the task that this call is part
    // of.
    Phaser finished = new Phaser(1);
    for (int helper = 1; helpers != null && helper < Math.min(count, tasks); helper++) {
      helpers.execute(
          () -> {
            if (finished.register() == 0) {
              work.run();
              finished.arrive();
            }
          });
    }
    work.run();
    finished.arriveAndAwaitAdvance();
    Throwable first = failure.get();
    if (first != null) {
      throw unchecked(first);
    }
    return List.copyOf(results);
  }

  @Override
  public void close() {
    if (helpers != null) {
      helpers.shutdownNow();
    }
  }

  private static Thread.Builder builder() {
    return Thread.ofPlatform().daemon().stackSize(STACK_BYTES).name("worker-", 0);
  }

  private static CalculationException interrupted() {
    return new CalculationException("The calculation was interrupted.");
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }
}
