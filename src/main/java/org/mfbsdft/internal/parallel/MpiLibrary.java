package org.mfbsdft.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.NativeLibrary;

/** A system's MPI library. Handles are pointers in Open MPI and ints in MPICH. */
final class MpiLibrary {

  /** The values of mpi.h that differ between the two families. */
  record Constants(
      long commWorld,
      long doubleType,
      long floatType,
      long sum,
      long inPlace,
      long statusIgnore,
      long infoNull,
      long commTypeShared) {}

  private final NativeLibrary library;

  private MpiLibrary(NativeLibrary library) {
    this.library = library;
  }

  /** Loads the first of the files that the system's loader finds, or fails with advice. */
  static MpiLibrary load(List<String> files) {
    keepSignals();
    List<String> faults = new ArrayList<>();
    for (String file : files) {
      try {
        return new MpiLibrary(NativeLibrary.load(file, false));
      } catch (IOException e) {
        faults.add(
            String.valueOf(e.getMessage()).startsWith(file + ": cannot open")
                ? file
                : e.getMessage());
      }
    }
    throw new CalculationException(
        "no MPI library could be loaded (tried %s). Load your site's MPI module, or set %s to the path of its libmpi.so; see docs/cluster.md.",
        String.join(", ", faults), Launcher.LIBRARY_VARIABLE);
  }

  /** As {@link #load}, for a library that may be absent. */
  static Optional<MpiLibrary> find(List<String> files) {
    try {
      return Optional.of(load(files));
    } catch (CalculationException absent) {
      return Optional.empty();
    }
  }

  /** The JVM uses SIGSEGV itself. Unless told not to, UCX and PSM take it for a crash. */
  private static void keepSignals() {
    try (Arena arena = Arena.ofConfined()) {
      Map.of("UCX_ERROR_SIGNALS", "", "IPATH_NO_BACKTRACE", "1", "HFI_NO_BACKTRACE", "1")
          .forEach(
              (name, value) ->
                  NativeLibrary.call(
                      NativeLibrary.C.findOrThrow("setenv"),
                      arena.allocateFrom(name).address(),
                      arena.allocateFrom(value).address(),
                      1));
    }
  }

  /** Returns the library's name and version. It may be asked before MPI_Init. */
  private String version() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment text = arena.allocate(1 << 15);
      call("MPI_Get_library_version", text.address(), arena.allocate(JAVA_INT).address());
      return text.getString(0).strip().split("[,\n]", -1)[0].replaceAll("\\s+", " ");
    }
  }

  String file() {
    return library.files();
  }

  String description() {
    return version() + " (" + library.files() + ")";
  }

  Constants constants() {
    if (isOpenMpi()) {
      return new Constants(
          symbol("ompi_mpi_comm_world"),
          symbol("ompi_mpi_double"),
          symbol("ompi_mpi_float"),
          symbol("ompi_mpi_op_sum"),
          1,
          0,
          symbol("ompi_mpi_info_null"),
          0);
    }
    return new Constants(0x44000000, 0x4c00080b, 0x4c00040a, 0x58000003, -1, 1, 0x1c000000, 1);
  }

  /** Calls a function with handles, ints and addresses, and checks its error code. */
  void call(String function, long... arguments) {
    int code = value(function, arguments);
    if (code != 0) {
      throw new CalculationException(function + " failed with MPI error " + code);
    }
  }

  /** Calls a function, and returns its int. */
  int value(String function, long... arguments) {
    symbol(function);
    return (int) library.call(function, arguments).address();
  }

  boolean isOpenMpi() {
    return library.has("ompi_mpi_comm_world");
  }

  /** Calls a function whose last argument, left out here, receives an int or a handle. */
  long query(String function, long... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment result = arena.allocate(JAVA_LONG);
      long[] all = Arrays.copyOf(arguments, arguments.length + 1);
      all[arguments.length] = result.address();
      call(function, all);
      // An int fills the low half of the zeroed long: every supported system is little-endian.
      return result.get(JAVA_LONG, 0);
    }
  }

  long symbol(String name) {
    if (!library.has(name)) {
      throw new CalculationException(
          "%s has no %s, so it is not an MPI 3 library. Set %s to the path of your site's libmpi.so.",
          library.files(), name, Launcher.LIBRARY_VARIABLE);
    }
    return library.address(name);
  }
}
