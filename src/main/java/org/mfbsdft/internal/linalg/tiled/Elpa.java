package org.mfbsdft.internal.linalg.tiled;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.NativeLibrary;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.parallel.StrandedException;

/** A site's ELPA (Marek et al., J. Phys.: Condens. Matter 26, 213201), through its C interface. */
final class Elpa {
  /** The oldest version of the interface that has all that is used here. */
  private static final int INTERFACE = 20180525;

  /** The real and the complex solver, whose names have changed between releases. */
  private static final List<List<String>> SOLVERS =
      List.of(
          List.of("elpa_eigenvectors_a_h_a_d", "elpa_eigenvectors_a_h_a_dc"),
          List.of("elpa_eigenvectors_all_host_arrays_d", "elpa_eigenvectors_all_host_arrays_dc"),
          List.of("elpa_eigenvectors_d", "elpa_eigenvectors_dc"));

  private final NativeLibrary library;
  private final List<String> solvers;

  private Elpa(NativeLibrary library, List<String> solvers) {
    this.library = library;
    this.solvers = solvers;
  }

  String file() {
    return library.files();
  }

  /** Starts the library, if it is an ELPA that has this interface. */
  static Optional<Elpa> start(NativeLibrary library) {
    return SOLVERS.stream()
        .filter(
            names -> Stream.of("elpa_allocate", names.get(0), names.get(1)).allMatch(library::has))
        .findFirst()
        .filter(_ -> (int) library.call("elpa_init", INTERFACE).address() == 0)
        .map(names -> new Elpa(library, names));
  }

  /**
   * All eigenvalues and the lowest eigenvectors of a matrix with both triangles, which is
   * destroyed.
   */
  double[] diagonalise(BlacsGrid grid, Tiles a, Tiles vectors, int count) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment error = arena.allocate(JAVA_INT);
      long handle = library.call("elpa_allocate", error.address()).address();
      check("elpa_allocate", error.get(JAVA_INT, 0));
      ObjIntConsumer<String> set =
          (name, value) -> {
            library.call(
                "elpa_set_integer",
                handle,
                arena.allocateFrom(name).address(),
                value,
                error.address());
            check("setting " + name, error.get(JAVA_INT, 0));
          };
      set.accept("na", a.rows());
      set.accept("nev", count);
      set.accept("local_nrows", a.own().rows());
      set.accept("local_ncols", a.own().columns());
      set.accept("nblk", grid.rows().tile());
      set.accept("mpi_comm_parent", grid.ranks().fortranHandle());
      set.accept("process_row", grid.rows().own());
      set.accept("process_col", grid.columns().own());
      check("elpa_setup", (int) library.call("elpa_setup", handle).address());
      MemorySegment values = arena.allocate(JAVA_DOUBLE, a.rows());
      String solver = solvers.get(a.numbers() == Numbers.REAL ? 0 : 1);
      library.call(
          solver,
          handle,
          a.own().memory().address(),
          values.address(),
          vectors.own().memory().address(),
          error.address());
      check(solver, error.get(JAVA_INT, 0));
      library.call("elpa_deallocate", handle, error.address());
      return values.toArray(JAVA_DOUBLE);
    }
  }

  private static void check(String step, int error) {
    if (error != 0) {
      throw new StrandedException(
          new CalculationException(
              "ELPA failed in %s with error %s. Set %s=none to use ScaLAPACK alone.",
              step, error, DistributedLibraries.ELPA));
    }
  }
}
