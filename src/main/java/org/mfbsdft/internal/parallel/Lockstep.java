package org.mfbsdft.internal.parallel;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mfbsdft.internal.core.CalculationException;

/**
 * Ranks that can give up a task together and go on to the next. Before each collective call they
 * ask whether one has failed; a failed rank answers that question in place of its next call.
 *
 * @param <F> says why a task failed, and is of a type that {@link Messages} takes
 */
public final class Lockstep<F> implements Communicator {
  private final Communicator ranks;
  private final Function<Throwable, F> explain;
  private final Function<F, String> wording;
  private Optional<F> agreed = Optional.empty();

  /** Takes the way from an exception to its explanation, and from that to a sentence. */
  public Lockstep(Communicator ranks, Function<Throwable, F> explain, Function<F, String> wording) {
    this.ranks = ranks;
    this.explain = explain;
    this.wording = wording;
  }

  /**
   * Runs a task that communicates through this object alone. It is collective.
   *
   * @return on every rank, the failure of the lowest rank that failed
   */
  public Optional<F> attempt(Runnable task) {
    Optional<F> own = Optional.empty();
    try {
      task.run();
    } catch (StrandedException e) {
      throw e;
    } catch (StoppedException e) {
      // A rank may still have failed on its way out.
      meet(own);
      if (agreed.isEmpty()) {
        throw e;
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      own = Optional.of(explain.apply(e));
    }
    meet(own);
    Optional<F> failure = agreed;
    agreed = Optional.empty();
    return failure;
  }

  @Override
  public int rank() {
    return ranks.rank();
  }

  @Override
  public int size() {
    return ranks.size();
  }

  @Override
  public void sum(double[] values) {
    healthy().sum(values);
  }

  @Override
  public void broadcast(double[] values) {
    healthy().broadcast(values);
  }

  @Override
  public List<double[]> gather(double[] own) {
    return healthy().gather(own);
  }

  @Override
  public List<double[]> collect(double[] own) {
    return healthy().collect(own);
  }

  @Override
  public Optional<MpiCommunicator> group(int ranksPerGroup) {
    return healthy().group(ranksPerGroup);
  }

  private Communicator healthy() {
    meet(Optional.empty());
    if (agreed.isPresent()) {
      throw new CalculationException(wording.apply(agreed.get()));
    }
    return ranks;
  }

  private void meet(Optional<F> own) {
    if (agreed.isEmpty()) {
      double[] failed = {own.isPresent() ? 1 : 0};
      ranks.sum(failed);
      if (failed[0] > 0) {
        agreed = Messages.gather(ranks, own).stream().flatMap(Optional::stream).findFirst();
      }
    }
  }
}
