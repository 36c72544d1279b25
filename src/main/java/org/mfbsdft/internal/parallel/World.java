package org.mfbsdft.internal.parallel;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.CalculationException;

/**
 * This rank's place in the job, from start to end. A main method opens it first, and leaves through
 * {@link #exit} on every rank or through {@link #abort} on any, on the thread that opened it.
 */
public abstract sealed class World permits SerialWorld, MpiWorld, MpjWorld {
  /** How long a failed rank leaves to the one that reports the cause. */
  static final Duration REPORT_TIME = Duration.ofSeconds(4);

  private final List<String> arguments;

  World(List<String> arguments) {
    this.arguments = List.copyOf(arguments);
  }

  /**
   * Joins the job that the launcher started, or makes a job of one rank if there is no launcher. If
   * the launcher's MPI cannot be used, this says why and ends the process with status 1.
   *
   * @param args what the main method was given
   */
  public static World open(String[] args) {
    if (MpjWorld.startedThisThread()) {
      return MpjWorld.join(args);
    }
    Map<String, String> environment = System.getenv();
    return Launcher.detect(environment)
        .map(launcher -> new MpiStart(launcher, environment).join(args))
        .orElseGet(() -> alone(args));
  }

  /** As {@link #open}, for a command that needs no other rank. The system's MPI is not touched. */
  public static World openWithoutMpi(String[] args) {
    return MpjWorld.startedThisThread() ? MpjWorld.join(args) : alone(args);
  }

  /** Whether a launcher has plainly started this process beside a rank 0, which speaks for all. */
  public static boolean isFollower() {
    return Launcher.detect(System.getenv()).filter(launcher -> launcher.rank() > 0).isPresent()
        && Lineage.ofThisProcess() == Lineage.DIRECT;
  }

  /** Returns a job of one rank, whatever started this process. */
  public static World alone(String... args) {
    return new SerialWorld(List.of(args));
  }

  /**
   * Describes the MPI libraries that a job would find here, without starting any.
   *
   * @throws CalculationException if the user has named one that cannot be loaded
   */
  public static List<String> installedLibraries() {
    String chosen = System.getenv().getOrDefault(Launcher.LIBRARY_VARIABLE, "");
    if (chosen.equals("none")) {
      return List.of();
    } else if (!chosen.isEmpty()) {
      return List.of(MpiLibrary.load(List.of(chosen)).description());
    }
    return Stream.of(Launcher.OPEN_MPI_LIBRARIES, Launcher.MPICH_LIBRARIES)
        .flatMap(family -> MpiLibrary.find(family).stream())
        .map(MpiLibrary::description)
        .toList();
  }

  /** Returns the user's arguments, without those that a launcher put in front. */
  public final String[] arguments() {
    return arguments.toArray(String[]::new);
  }

  public abstract Communicator communicator();

  /** Names the back end, such as "Open MPI v4.1.4". */
  public abstract String description();

  /** Returns the number of ranks on this node. */
  public abstract int localRanks();

  /** Returns this rank's share of the processors that it may use, at least 1. */
  public final int defaultThreads() {
    return Math.min(processorShare(), Math.min(allocation().processors(), AddressSpace.threads()));
  }

  /** Returns this rank's share of the node's memory in bytes, heap and native together. */
  public final long memoryShare() {
    return Math.min(
        Node.memory() / localRanks(), Math.min(allocation().memoryBytes(), AddressSpace.memory()));
  }

  /** Names this rank and its host, for the end of a message. It is empty in a job of one rank. */
  public final String place() {
    return communicator().size() == 1 ? "" : place(communicator().rank());
  }

  /** Returns the most Java heap that this rank can have, in bytes. */
  public long heapShare() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Waits until every rank has come here, then ends the process. It does not return. */
  public final void exit(int status) {
    System.out.flush();
    System.exit(leave(status));
  }

  /**
   * Ends the whole job from this rank, wherever the others are. Of all ranks that call this, one
   * runs its report. It does not return.
   */
  public final void abort(int status, Runnable report) {
    try {
      if (claimFailure()) {
        report.run();
      } else {
        // The rank that reports kills this one long before the pause is over.
        pause(REPORT_TIME);
      }
    } finally {
      System.out.flush();
      System.err.flush();
      killOthers(status);
      System.exit(status);
    }
  }

  /** This rank's share of the processors that the system lets it run on, at least 1. */
  int processorShare() {
    return Math.max(1, Runtime.getRuntime().availableProcessors() / localRanks());
  }

  /** Meets the other ranks for the last time, and returns the status of this process. */
  abstract int leave(int status);

  /** Returns true on exactly one of the ranks that have failed. */
  abstract boolean claimFailure();

  /** Ends the job's other processes, if it has any. */
  abstract void killOthers(int status);

  static String place(int rank) {
    return " [rank " + rank + " on " + Node.name() + "]";
  }

  private Allocation allocation() {
    return Allocation.of(System.getenv(), localRanks());
  }

  static void pause(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    for (long left = time.toNanos(); left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
  }
}
