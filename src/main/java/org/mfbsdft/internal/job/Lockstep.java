package org.mfbsdft.internal.job;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.parallel.Communicator;

/**
 * Ranks that can give up a task together and go on to the next. Before each collective call they
 * ask whether one has failed; a failed rank answers that question in place of its next call.
 */
public final class Lockstep implements Communicator {
  private final Communicator ranks;
  private @Nullable Failure agreed;

  public Lockstep(Communicator ranks) {
    this.ranks = ranks;
  }

  /**
   * Runs a task that communicates through this object alone. It is collective.
   *
   * @return on every rank, the failure of the lowest rank that failed
   */
  public Optional<Failure> attempt(Runnable task) {
    agreed = null;
    Failure own = null;
    try {
      task.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      own = Failure.of(e);
    }
    if (agreed == null) {
      meet(own);
    }
    return Optional.ofNullable(agreed);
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
    requireHealth();
    ranks.sum(values);
  }

  @Override
  public void broadcast(double[] values) {
    requireHealth();
    ranks.broadcast(values);
  }

  private void requireHealth() {
    if (agreed == null) {
      meet(null);
    }
    if (agreed != null) {
      throw new CalculationException(agreed.message());
    }
  }

  private void meet(@Nullable Failure own) {
    double[] statuses = new double[size()];
    statuses[rank()] = own == null ? 0 : own.status().exitCode();
    ranks.sum(statuses);
    for (int rank = 0; rank < statuses.length && agreed == null; rank++) {
      if (statuses[rank] != 0) {
        String message = Messages.text(ranks, rank, own == null ? "" : own.message());
        boolean badInput = statuses[rank] == Status.BAD_INPUT.exitCode();
        agreed = new Failure(badInput ? Status.BAD_INPUT : Status.FAILED, message);
      }
    }
  }
}
