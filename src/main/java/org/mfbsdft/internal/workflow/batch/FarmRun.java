package org.mfbsdft.internal.workflow.batch;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.Lockstep;
import org.mfbsdft.internal.parallel.Messages;
import org.mfbsdft.internal.parallel.StoppedException;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.workflow.Observer;
import org.mfbsdft.internal.workflow.Runner;

/**
 * A batch as a task farm: a group of ranks that is free takes the next input, and its first rank
 * writes that input's folder. Rank 0 has posted the text of each input, and hears of each row.
 */
final class FarmRun {
  private static final String INPUT = "input-";
  private static final String ROW = "row-";
  private static final long LOOK_MILLISECONDS = 500;

  /** The files of an input, by their names. */
  private record Offer(Map<String, String> texts) {}

  private final BatchInputs inputs;
  private final Observer observer;
  private final Noticeboard board;
  private final List<BatchRow> own = new ArrayList<>();

  FarmRun(BatchInputs inputs, Observer observer, Noticeboard board) {
    this.inputs = inputs;
    this.observer = observer;
    this.board = board;
  }

  /** Posts the files of an input, for the group that will take it. */
  static void offer(Noticeboard board, int index, Map<String, String> texts) {
    board.post(INPUT + index, new Offer(texts));
  }

  /**
   * Computes the inputs. Collective.
   *
   * @param listener hears of every row on every rank at the end, and on rank 0 also when it is new
   */
  void run(World world, Resources resources, Farm.Choice choice, Consumer<BatchRow> listener) {
    CountDownLatch over = new CountDownLatch(1);
    Thread watcher =
        Thread.ofPlatform().daemon().name("farm").unstarted(() -> watch(over, listener));
    if (world.communicator().rank() == 0) {
      watcher.start();
    }
    try (Team all = new Team(world.communicator(), 1)) {
      int size = choice.ranksPerInput();
      Lockstep<Failure> group = Failure.lockstep(world, all.split(size).own().communicator());
      boolean stopped = work(group, resources.with(size, resources.ranksPerKpoint()), choice);
      List<List<BatchRow>> rows = all.fromEach(own);
      over.countDown();
      await(watcher);
      rows.forEach(ofRank -> ofRank.forEach(listener));
      if (all.any(stopped)) {
        throw new StoppedException();
      }
    }
  }

  /** Takes inputs until none is left. Returns whether a signal has cut that short. */
  private boolean work(Lockstep<Failure> group, Resources resources, Farm.Choice choice) {
    Iterator<Integer> queue = choice.order().iterator();
    try (Runner runner = new Runner(group, resources, observer.muted())) {

      for (Optional<Integer> next = take(group, queue);
          next.isPresent();
          next = take(group, queue)) {
        int index = next.get();
        runner.followStopSignal();
        BatchRow row =
            inputs.attempt(index, group, () -> inputs.compute(index, plan(index, group), runner));
        if (group.rank() == 0) {
          own.add(row);
          board.post(ROW + index, row);
        }
      }
      return false;
    } catch (StoppedException e) {
      return true;
    }
  }

  private Optional<Integer> take(Lockstep<Failure> group, Iterator<Integer> queue) {
    Optional<Integer> taken = Optional.empty();
    while (group.rank() == 0 && taken.isEmpty() && queue.hasNext()) {
      taken = Optional.of(queue.next()).filter(index -> board.take(INPUT + index));
    }
    return Messages.decide(group, taken);
  }

  private Plan plan(int index, Lockstep<Failure> group) {
    Map<String, String> texts = new HashMap<>();
    if (group.rank() == 0) {
      texts.putAll(board.read(INPUT + index, Offer.class).texts());
    }
    return inputs.plan(index, group, texts);
  }

  /** Passes on the rows that other groups post while this rank computes. */
  private void watch(CountDownLatch over, Consumer<BatchRow> listener) {
    Set<String> seen = new HashSet<>();
    try {
      while (!over.await(LOOK_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        for (String name : board.posted(ROW)) {
          if (seen.add(name)) {
            listener.accept(board.read(name, BatchRow.class));
          }
        }
      }
    } catch (InterruptedException | UncheckedIOException | CalculationException e) {
      // All rows still arrive at the end, where a table that cannot be written is reported.
    }
  }

  private static void await(Thread watcher) {
    try {
      watcher.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CalculationException("The batch was interrupted.", e);
    }
  }
}
