package org.mfbsdft.internal.workflow;

import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Lockstep;
import org.mfbsdft.internal.parallel.World;

/** Failures that say where in a job they happened. */
public final class Failures {
  private Failures() {}

  /** In a job of several ranks, the message ends with this rank and its host. */
  public static Failure located(World world, Throwable problem) {
    Failure failure = Failure.of(problem);
    return new Failure(failure.status(), failure.message() + world.place());
  }

  /** Ranks that go on after a failure. Input that rank 0 finds bad reads as in a serial run. */
  public static Lockstep<Failure> lockstep(World world, Communicator ranks) {
    return new Lockstep<>(
        ranks,
        problem ->
            world.communicator().rank() == 0 && Failure.of(problem).status() == Status.BAD_INPUT
                ? Failure.of(problem)
                : located(world, problem),
        Failure::message);
  }
}
