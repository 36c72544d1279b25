package org.mfbsdft.internal.parallel;

/** The ranks of a job. Every rank makes the same calls in the same order, from one thread. */
public interface Communicator {
  int rank();

  int size();

  /** Replaces the values by their sum over all ranks. */
  void sum(double[] values);

  /** Replaces the values by those of rank 0. */
  void broadcast(double[] values);
}
