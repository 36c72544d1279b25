package org.mfbsdft.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The ranks of a job. Every rank makes the same calls in the same order, from one thread. */
public interface Communicator {
  int rank();

  int size();

  /** Replaces the values by their sum over all ranks. */
  void sum(double[] values);

  /** Replaces the values by those of rank 0. */
  void broadcast(double[] values);

  /** The values of every rank, by rank. Their lengths may differ. */
  default List<double[]> gather(double[] own) {
    double[] lengths = new double[size()];
    lengths[rank()] = own.length;
    sum(lengths);
    List<double[]> all = new ArrayList<>();
    for (int rank = 0; rank < lengths.length; rank++) {
      all.add(rank == rank() ? own.clone() : new double[(int) lengths[rank]]);
      sum(all.getLast());
    }
    return all;
  }

  /** As {@link #gather}, where only rank 0 needs the result. */
  default List<double[]> collect(double[] own) {
    return gather(own);
  }

  /**
   * This rank's group, when each run of so many ranks forms one. Only the system's MPI has groups.
   */
  default Optional<MpiCommunicator> group(int ranksPerGroup) {
    return Optional.empty();
  }
}
