package org.mfbsdft.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.List;
import org.mfbsdft.internal.core.CalculationException;

/** A job of the system's MPI, with one process for each rank. */
final class MpiWorld extends World {
  private static final int THREAD_FUNNELED = 1;
  private static final int FAILURE_TAG = 1;

  /** Far longer than a notice of failure takes to arrive. */
  private static final Duration NOTICE_TIME = Duration.ofMillis(400);

  /**
   * Over UCX's TCP, MPICH's end waits for ever if a rank has answered another's farewell before it
   * began its own. After this time no rank is still in the last barrier, where it would answer.
   */
  private static final Duration PARTING_TIME = Duration.ofMillis(100);

  private static final Duration LONGEST_END = Duration.ofSeconds(60);

  private final MpiLibrary mpi;
  private final MpiLibrary.Constants constants;
  private final MpiCommunicator all;
  private final int localRanks;
  private final int processorShare;

  MpiWorld(MpiLibrary mpi, Launcher launcher, String[] args) {
    super(List.of(args));
    this.mpi = mpi;
    this.constants = mpi.constants();
    mpi.query("MPI_Init_thread", 0, 0, THREAD_FUNNELED);
    all = new MpiCommunicator(mpi, constants.commWorld());
    // A library that does not know its launcher makes each process a job of its own.
    if (!launcher.agrees(all.rank(), all.size())) {
      mpi.call("MPI_Finalize");
      throw new CalculationException(
          "%s started this job, but %s does not belong to it and sees only %s of its ranks. Use"
              + " that library's own mpirun (with srun, try --mpi=pmix or --mpi=pmi2), or set %s to the"
              + " path of the launcher's libmpi.so.",
          launcher.kind().title, mpi.description(), all.size(), Launcher.LIBRARY_VARIABLE);
    }
    MpiCommunicator node = all.node();
    localRanks = node.size();
    processorShare =
        Node.threadsOfRank(
            node, Node.allowedProcessors(), Runtime.getRuntime().availableProcessors());
  }

  @Override
  public Communicator communicator() {
    return all;
  }

  @Override
  public String description() {
    return mpi.description();
  }

  @Override
  public int localRanks() {
    return localRanks;
  }

  @Override
  int processorShare() {
    return processorShare;
  }

  @Override
  int leave(int status) {
    all.barrier();
    if (!mpi.isOpenMpi() && localRanks < all.size()) {
      pause(PARTING_TIME);
    }
    Thread.ofPlatform().daemon().name("mpi-end").start(() -> endAnyway(status));
    mpi.call("MPI_Finalize");
    return status;
  }

  /** All is written by now, and a library that hangs must not use up the job's time. */
  private void endAnyway(int status) {
    pause(LONGEST_END);
    System.err.println("Warning: MPI_Finalize hangs. The work is done, so we leave." + place());
    Runtime.getRuntime().halt(status);
  }

  /**
   * The healthy ranks may be anywhere, so this is no collective call. A failed rank that has heard
   * of no other sends a notice to all; of several that do so at once, the lowest wins. Rank 0 has a
   * head start, so that a failure of all ranks costs one round of notices.
   */
  @Override
  boolean claimFailure() {
    if (heardOfFailure(all.size(), all.rank() == 0 ? NOTICE_TIME.dividedBy(8) : NOTICE_TIME)) {
      return false;
    }
    for (int other = 0; other < all.size(); other++) {
      if (other != all.rank()) {
        mpi.query(
            "MPI_Isend", 0, 0, constants.doubleType(), other, FAILURE_TAG, constants.commWorld());
      }
    }
    return !heardOfFailure(all.rank(), NOTICE_TIME);
  }

  @Override
  void killOthers(int status) {
    // A launcher drops the output that it has not passed on when the abort reaches it.
    pause(Duration.ofMillis(200));
    mpi.call("MPI_Abort", constants.commWorld(), status);
  }

  /** Listens for a notice from the ranks below a limit. Probing also drives our own sends. */
  private boolean heardOfFailure(int limit, Duration time) {
    long end = System.nanoTime() + time.toNanos();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment flag = arena.allocate(JAVA_INT);
      do {
        for (int other = 0; other < all.size(); other++) {
          mpi.call(
              "MPI_Iprobe",
              other,
              FAILURE_TAG,
              constants.commWorld(),
              flag.address(),
              constants.statusIgnore());
          if (other < limit && flag.get(JAVA_INT, 0) != 0) {
            return true;
          }
        }
        pause(Duration.ofMillis(5));
      } while (System.nanoTime() - end < 0);
    }
    return false;
  }
}
