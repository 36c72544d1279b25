package org.mfbsdft.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.NativeLibrary;

/** A communicator of the system's MPI. */
public final class MpiCommunicator implements Communicator {
  /** Longer arrays travel in pieces of this many doubles, which bounds the native buffer. */
  static final int PIECE = 1 << 20;

  /** Up to this many doubles travel at once, so that a rank may sleep while it waits for them. */
  private static final int SHORT = 1 << 13;

  private static final long SPIN_NANOS = 200_000;
  private static final long NAP_NANOS = 50_000;

  /** A rank that has waited for a second, as at the end of a task farm, naps longer. */
  private static final long LONG_WAIT_NANOS = 1_000_000_000;

  private static final long LONG_NAP_NANOS = 500_000;

  private final MpiLibrary mpi;
  private final MpiLibrary.Constants constants;
  private final long handle;
  private final int rank;
  private final int size;
  private final MemorySegment request = Arena.ofAuto().allocate(JAVA_LONG);
  private final MemorySegment done = Arena.ofAuto().allocate(JAVA_INT);
  private final Map<Integer, MpiCommunicator> groups = new HashMap<>();
  private MemorySegment buffer = MemorySegment.NULL;

  MpiCommunicator(MpiLibrary mpi, long handle) {
    this.mpi = mpi;
    this.constants = mpi.constants();
    this.handle = handle;
    this.rank = (int) mpi.query("MPI_Comm_rank", handle);
    this.size = (int) mpi.query("MPI_Comm_size", handle);
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void sum(double[] values) {
    exchange(
        values,
        count ->
            collective(
                "Allreduce",
                count,
                constants.inPlace(),
                buffer.address(),
                count,
                constants.doubleType(),
                constants.sum(),
                handle));
  }

  @Override
  public void broadcast(double[] values) {
    exchange(
        values,
        count ->
            collective("Bcast", count, buffer.address(), count, constants.doubleType(), 0, handle));
  }

  @Override
  public List<double[]> gather(double[] own) {
    double[] lengths = new double[size];
    lengths[rank] = own.length;
    sum(lengths);
    int[] counts = Arrays.stream(lengths).mapToInt(length -> (int) length).toArray();
    int[] starts = starts(counts);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment all = arena.allocate(JAVA_DOUBLE, starts[size] + 1L);
      MemorySegment.copy(own, 0, all, JAVA_DOUBLE, (long) Double.BYTES * starts[rank], own.length);
      collective(
          "Allgatherv",
          starts[size],
          constants.inPlace(),
          0,
          constants.doubleType(),
          all.address(),
          arena.allocateFrom(JAVA_INT, counts).address(),
          arena.allocateFrom(JAVA_INT, starts).address(),
          constants.doubleType(),
          handle);
      return IntStream.range(0, size)
          .mapToObj(
              r ->
                  all.asSlice((long) Double.BYTES * starts[r], (long) Double.BYTES * counts[r])
                      .toArray(JAVA_DOUBLE))
          .toList();
    }
  }

  @Override
  public Optional<MpiCommunicator> group(int ranksPerGroup) {
    return Optional.of(
        groups.computeIfAbsent(
            ranksPerGroup,
            _ ->
                new MpiCommunicator(
                    mpi, mpi.query("MPI_Comm_split", handle, rank / ranksPerGroup, rank))));
  }

  /** The communicator as a library in C takes it. */
  public long handle() {
    return handle;
  }

  /** The communicator as a library in Fortran takes it. */
  public int fortranHandle() {
    return mpi.isOpenMpi() ? mpi.value("MPI_Comm_c2f", handle) : (int) handle;
  }

  /** Whether the library has Open MPI's binary interface, and not MPICH's. */
  public boolean isOpenMpi() {
    return mpi.isOpenMpi();
  }

  /** Shows the library to those that are loaded later and name no MPI, as MKL's BLACS does. */
  public void share() throws IOException {
    NativeLibrary.load(mpi.file(), true);
  }

  /**
   * Where one of the library's functions lies, by which another library shows that it uses the
   * same.
   */
  public long address(String function) {
    return mpi.symbol(function);
  }

  /** Sends each rank in turn so many doubles, and receives so many from each. */
  public void allToAll(
      MemorySegment sent, int[] sentCounts, MemorySegment received, int[] receivedCounts) {
    try (Arena arena = Arena.ofConfined()) {
      mpi.call(
          "MPI_Alltoallv",
          sent.address(),
          arena.allocateFrom(JAVA_INT, sentCounts).address(),
          arena.allocateFrom(JAVA_INT, starts(sentCounts)).address(),
          constants.doubleType(),
          received.address(),
          arena.allocateFrom(JAVA_INT, receivedCounts).address(),
          arena.allocateFrom(JAVA_INT, starts(receivedCounts)).address(),
          constants.doubleType(),
          handle);
    }
  }

  /** Where each of these runs of values begins when they follow each other; last, their total. */
  private static int[] starts(int[] counts) {
    int[] starts = new int[counts.length + 1];
    for (int i = 0; i < counts.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], counts[i]);
    }
    return starts;
  }

  /** Returns the communicator of the ranks on this node. It is collective. */
  MpiCommunicator node() {
    return new MpiCommunicator(
        mpi,
        mpi.query(
            "MPI_Comm_split_type", handle, constants.commTypeShared(), 0, constants.infoNull()));
  }

  /**
   * Waits for all ranks, asleep. MPI's own waits spin, which takes the core from the JIT compiler
   * and from any rank that shares it.
   */
  void barrier() {
    collective("Barrier", 0, handle);
  }

  /**
   * Makes a collective call that moves so many doubles. A long one starts once all ranks are there.
   */
  private void collective(String name, int doubles, long... arguments) {
    if (doubles > SHORT) {
      barrier();
      mpi.call("MPI_" + name, arguments);
      return;
    }
    long[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = request.address();
    mpi.call("MPI_I" + name.toLowerCase(Locale.ROOT), all);
    long start = System.nanoTime();
    while (true) {
      mpi.call("MPI_Test", request.address(), done.address(), constants.statusIgnore());
      if (done.get(JAVA_INT, 0) != 0) {
        return;
      }
      long waited = System.nanoTime() - start;
      if (waited > SPIN_NANOS) {
        LockSupport.parkNanos(waited > LONG_WAIT_NANOS ? LONG_NAP_NANOS : NAP_NANOS);
      }
    }
  }

  private void exchange(double[] values, IntConsumer onBuffer) {
    int longest = Math.min(values.length, PIECE);
    if (buffer.byteSize() < (long) Double.BYTES * longest) {
      buffer = Arena.ofAuto().allocate(JAVA_DOUBLE, longest);
    }
    int start = 0;
    while (start < values.length) {
      int count = Math.min(PIECE, values.length - start);
      MemorySegment.copy(values, start, buffer, JAVA_DOUBLE, 0, count);
      onBuffer.accept(count);
      MemorySegment.copy(buffer, JAVA_DOUBLE, 0, values, start, count);
      start += count;
    }
  }
}
