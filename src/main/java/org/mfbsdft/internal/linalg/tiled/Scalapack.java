package org.mfbsdft.internal.linalg.tiled;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.NativeLibrary;
import org.mfbsdft.internal.linalg.Fortran;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.MpiCommunicator;
import org.mfbsdft.internal.parallel.StrandedException;

/** A site's ScaLAPACK, with its BLACS and PBLAS. */
final class Scalapack {
  // From glibc's malloc.h.
  private static final int M_TRIM_THRESHOLD = -1;
  private static final int M_MMAP_THRESHOLD = -3;

  private static final int KEPT_BYTES = 16 << 20;
  private final Fortran library;

  /** The BLACS context of each communicator that has needed one. */
  private final Map<MpiCommunicator, Integer> contexts = new HashMap<>();

  Scalapack(NativeLibrary library) {
    this.library = new Fortran(library);
    keepFreedMemory();
  }

  /**
   * PBLAS allocates its panels anew in each call. If glibc gives them back to the system each time,
   * page faults take a tenth of a run.
   */
  private void keepFreedMemory() {
    NativeLibrary c = library.library();
    if (c.has("gnu_get_libc_version")) {
      c.call("mallopt", M_MMAP_THRESHOLD, KEPT_BYTES);
      c.call("mallopt", M_TRIM_THRESHOLD, 2 * KEPT_BYTES);
    }
  }

  /**
   * Calls a routine. {@link Tiles} stand for four arguments: address, row, column and descriptor.
   */
  void call(BlacsGrid grid, String routine, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      library.call(routine, spelledOut(arena, grid, arguments));
    }
  }

  /** As {@link #call}, for a routine whose last argument, left out here, is info. */
  int info(BlacsGrid grid, String routine, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      int info = library.info(routine, spelledOut(arena, grid, arguments));
      if (info < 0) {
        throw new StrandedException(failure(routine, info));
      }
      return info;
    }
  }

  /** All eigenvalues and eigenvectors of a matrix, which is destroyed. */
  double[] diagonalise(BlacsGrid grid, Tiles a, Tiles vectors) {
    boolean real = a.numbers() == Numbers.REAL;
    try (Arena arena = Scratch.open()) {
      // The routines ask for less than they use, so this is a bound above all their formulas.
      long n = a.rows();
      long tile = grid.rows().tile();
      long height = grid.rows().of(0).below(a.rows()) + tile;
      long width = grid.columns().of(0).below(a.rows()) + tile;
      long lines = 16 * n + 4 * tile * (height + width + tile) + 8L * grid.columns().parts();
      int work = Math.toIntExact((real ? 2 : 1) * height * width + lines);
      int reals = real ? 0 : Math.toIntExact(3 * height * width + lines);
      MemorySegment values = arena.allocate(JAVA_DOUBLE, n);
      List<Object> arguments = new ArrayList<>(List.of('V', 'L', a.rows(), a, values, vectors));
      Collections.addAll(
          arguments, arena.allocate(JAVA_DOUBLE, (long) work * a.numbers().width()), work);
      if (!real) {
        Collections.addAll(arguments, arena.allocate(JAVA_DOUBLE, reals), reals);
      }
      Collections.addAll(arguments, arena.allocate(JAVA_INT, lines), (int) lines);
      String routine = real ? "pdsyevd" : "pzheevd";
      int info = info(grid, routine, arguments.toArray());
      if (info != 0) {
        throw new StrandedException(failure(routine, info));
      }
      return values.toArray(JAVA_DOUBLE);
    }
  }

  private Object[] spelledOut(Arena arena, BlacsGrid grid, Object[] arguments) {
    int context = contexts.computeIfAbsent(grid.ranks(), _ -> context(grid));
    int tile = grid.rows().tile();
    List<Object> all = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument instanceof Tiles view) {
        Tiles.Store store = view.store();
        MemorySegment descriptor =
            arena.allocateFrom(
                JAVA_INT,
                1,
                context,
                store.rows(),
                store.columns(),
                tile,
                tile,
                0,
                0,
                store.own().stride());
        Collections.addAll(
            all, store.own().memory(), view.firstRow() + 1, view.firstColumn() + 1, descriptor);
      } else {
        all.add(argument);
      }
    }
    return all.toArray();
  }

  private int context(BlacsGrid grid) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment context =
          arena.allocateFrom(
              JAVA_INT,
              (int) library.library().call("Csys2blacs_handle", grid.ranks().handle()).address());
      library
          .library()
          .call(
              "Cblacs_gridinit",
              context.address(),
              arena.allocateFrom("Column").address(),
              grid.rows().parts(),
              grid.columns().parts());
      return context.get(JAVA_INT, 0);
    }
  }

  private static CalculationException failure(String routine, int info) {
    return new CalculationException(
        "ScaLAPACK's %s failed with info = %s. Run `mfbsdft doctor` behind mpirun to test the"
            + " library.",
        routine, info);
  }
}
