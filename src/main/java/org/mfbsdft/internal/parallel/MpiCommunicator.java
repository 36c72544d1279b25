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

  /** Up to this many bytes are sent at once, so that a rank may sleep while it waits for them. */
  private static final int SHORT = 1 << 16;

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
  private final Map<List<Integer>, MpiCommunicator> parts = new HashMap<>();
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
                2 * others() * Double.BYTES * count,
                constants.inPlace(),
                buffer.address(),
                count,
                constants.doubleType(),
                constants.sum()));
  }

  @Override
  public void broadcast(double[] values) {
    exchange(values, count -> new NativeMessages(this, false).broadcast(buffer, count, 0));
  }

  @Override
  public List<double[]> gather(double[] own) {
    int[] counts = lengths(own);
    int[] starts = NativeMessages.starts(counts);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment all = room(arena, starts[size] + 1);
      MemorySegment.copy(own, 0, all, JAVA_DOUBLE, (long) Double.BYTES * starts[rank], own.length);
      new NativeMessages(this, false).gather(all, counts);
      return cut(all, counts);
    }
  }

  @Override
  public List<double[]> collect(double[] own) {
    int[] counts = lengths(own);
    int[] starts = NativeMessages.starts(counts);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment all = room(arena, rank == 0 ? starts[size] + 1 : 1);
      blocking(
          "Gatherv",
          rank == 0 ? 0 : (double) Double.BYTES * own.length,
          arena.allocateFrom(JAVA_DOUBLE, own).address(),
          own.length,
          constants.doubleType(),
          all.address(),
          arena.allocateFrom(JAVA_INT, counts).address(),
          arena.allocateFrom(JAVA_INT, starts).address(),
          constants.doubleType(),
          0);
      return rank == 0 ? cut(all, counts) : List.of();
    }
  }

  /** That of each rank's array. */
  private int[] lengths(double[] own) {
    double[] lengths = new double[size];
    lengths[rank] = own.length;
    sum(lengths);
    return Arrays.stream(lengths).mapToInt(length -> (int) length).toArray();
  }

  private List<double[]> cut(MemorySegment all, int[] counts) {
    int[] starts = NativeMessages.starts(counts);
    return IntStream.range(0, size)
        .mapToObj(
            r ->
                all.asSlice((long) Double.BYTES * starts[r], (long) Double.BYTES * counts[r])
                    .toArray(JAVA_DOUBLE))
        .toList();
  }

  @Override
  public Optional<MpiCommunicator> group(int ranksPerGroup) {
    return Optional.of(part(List.of(ranksPerGroup, 0), rank / ranksPerGroup));
  }

  /** The ranks that have this one's place in each {@link #group}. It is collective. */
  public MpiCommunicator acrossGroups(int ranksPerGroup) {
    return part(List.of(ranksPerGroup, 1), rank % ranksPerGroup);
  }

  private MpiCommunicator part(List<Integer> name, int colour) {
    return parts.computeIfAbsent(
        name, _ -> new MpiCommunicator(mpi, mpi.query("MPI_Comm_split", handle, colour, rank)));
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

  MpiLibrary.Constants constants() {
    return constants;
  }

  /** The share of the ranks that are not this one. */
  double others() {
    return (size - 1.0) / size;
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
    collective("Barrier", 0);
  }

  /**
   * Makes a collective call in which every rank sends so many bytes. The communicator is left out.
   */
  void collective(String name, double bytes, long... arguments) {
    if (bytes > SHORT) {
      blocking(name, bytes, arguments);
    } else {
      Work.inMpi(bytes, () -> asleep(name, arguments));
    }
  }

  /**
   * The same for a long message, or one whose length differs by rank. It starts once all are there.
   */
  void blocking(String name, double bytes, long... arguments) {
    long[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = handle;
    barrier();
    Work.inMpi(bytes, () -> mpi.call("MPI_" + name, all));
  }

  private void asleep(String name, long... arguments) {
    long[] all = Arrays.copyOf(arguments, arguments.length + 2);
    all[arguments.length] = handle;
    all[arguments.length + 1] = request.address();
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

  /** For so many doubles. The buffer serves where it can, since fresh memory costs page faults. */
  private MemorySegment room(Arena arena, int count) {
    return count <= PIECE ? reserve(count) : arena.allocate(JAVA_DOUBLE, count);
  }

  private MemorySegment reserve(int count) {
    if (buffer.byteSize() < (long) Double.BYTES * count) {
      buffer = Arena.ofAuto().allocate(JAVA_DOUBLE, count);
    }
    return buffer;
  }

  private void exchange(double[] values, IntConsumer onBuffer) {
    reserve(Math.min(values.length, PIECE));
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
