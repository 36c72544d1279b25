package org.mfbsdft.internal.parallel;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mfbsdft.internal.core.CalculationException;

/**
 * A job of MPJ Express in multicore mode. The ranks are threads of one JVM and share our classes,
 * so the end of that JVM is the end of the job. MPJ's own Abort does nothing.
 */
final class MpjWorld extends World {
  /** The starter puts the rank, the size and the device before the user's arguments. */
  private static final int STARTER_ARGUMENTS = 3;

  private static final AtomicBoolean FAILED = new AtomicBoolean();

  private final Communicator all;

  private MpjWorld(String[] args) {
    super(List.of(args).subList(STARTER_ARGUMENTS, args.length));
    all = new MpjCommunicator(args);
  }

  static boolean startedThisThread() {
    return Thread.currentThread().getThreadGroup().getClass().getName().startsWith("xdev.smpdev.");
  }

  static World join(String[] args) {
    try {
      return new MpjWorld(args);
    } catch (CalculationException | LinkageError e) {
      // Left to the starter, an exception would end the job with status 0.
      if (FAILED.compareAndSet(false, true)) {
        System.err.println("error: " + e.getMessage());
        System.exit(1);
      }
      pause(REPORT_TIME);
      throw e;
    }
  }

  @Override
  public Communicator communicator() {
    return all;
  }

  @Override
  public String description() {
    return "MPJ Express (multicore)";
  }

  @Override
  public int localRanks() {
    return all.size();
  }

  @Override
  public long heapShare() {
    return super.heapShare() / all.size();
  }

  /** The ranks have one exit status between them: the highest. */
  @Override
  int leave(int status) {
    double[] statuses = new double[all.size()];
    statuses[all.rank()] = status;
    all.sum(statuses);
    return (int) Arrays.stream(statuses).max().orElseThrow();
  }

  @Override
  boolean claimFailure() {
    return FAILED.compareAndSet(false, true);
  }

  @Override
  void killOthers(int status) {}
}
