package org.mfbsdft.internal.parallel;

/** The communicator of a plain start, with no MPI. */
public final class SingleRank implements Communicator {
  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void sum(double[] values) {}

  @Override
  public void broadcast(double[] values) {}
}
