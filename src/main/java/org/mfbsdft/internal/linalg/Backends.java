package org.mfbsdft.internal.linalg;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.NativeLibrary;

/**
 * Chooses the BLAS and LAPACK library, and loads it on first use. It is called from many threads at
 * once, and computes on the calling thread alone unless {@link #withThreads} says otherwise.
 */
public final class Backends {
  /** Names a site's libraries, with colons between them, to use in place of the bundled one. */
  static final String VARIABLE = "MFBSDFT_BLAS";

  public static final String SCALAPACK = "MFBSDFT_SCALAPACK";

  private static volatile @Nullable Fortran loaded;

  /** The calls of {@link #withThreads} that are under way, in any calculation of this process. */
  private static int threaded;

  private Backends() {}

  /**
   * Makes the libraries that are loaded from now on call this BLAS, and not the one that they were
   * linked with. That may be an old one, which takes a slow kernel on a new processor.
   */
  public static void share() throws IOException {
    NativeLibrary.load(get().library().files(), true);
  }

  /** Lets BLAS use some threads for one piece of work. Meanwhile no other thread should compute. */
  public static <T> T withThreads(int count, Supplier<T> work) {
    if (count == 1) {
      return work.get();
    }
    changeThreads(1, count);
    try {
      return work.get();
    } finally {
      changeThreads(-1, 1);
    }
  }

  /** The library in use and its kernel, in words. */
  public static String description() {
    return (site().isEmpty() ? "bundled OpenBLAS" : site()) + ", kernel " + kernel();
  }

  /** The processor that OpenBLAS has chosen its code for. Other libraries do not tell. */
  public static String kernel() {
    NativeLibrary library = get().library();
    return library.has("openblas_get_corename")
        ? library.call("openblas_get_corename").getString(0)
        : "unknown";
  }

  static Fortran get() {
    Fortran known = loaded;
    return known != null ? known : load();
  }

  /** Loads and checks a site's libraries. */
  static Fortran site(String files) {
    Fortran site;
    try {
      site = new Fortran(NativeLibrary.load(files, files.contains(":")));
    } catch (IOException e) {
      throw new CalculationException(
          "cannot load %s as the BLAS: %s. See %s in docs/cluster.md.",
          files, e.getMessage(), VARIABLE);
    }
    for (String routine : List.of("zgemm", "zheevd", "ilaver")) {
      if (!site.library().has(routine + "_")) {
        throw new CalculationException(
            "%s=%s has no %s. Name both BLAS and LAPACK, with a colon between them.",
            VARIABLE, files, routine);
      }
    }
    // LAPACK writes its version into 64 bits. With long integers it writes the upper half too.
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment version = arena.allocateFrom(ValueLayout.JAVA_LONG, -1, -1, -1);
      site.call("ilaver", version, version.asSlice(Long.BYTES), version.asSlice(2 * Long.BYTES));
      if (version.get(ValueLayout.JAVA_LONG, 0) >= 0) {
        throw new CalculationException(
            VARIABLE
                + "="
                + files
                + " uses 64-bit integers (ILP64). Name its 32-bit (LP64) version.");
      }
    }
    return site;
  }

  /** MKL's ScaLAPACK works with MKL's BLAS alone. */
  private static String site() {
    String named = System.getenv().getOrDefault(VARIABLE, "");
    String scalapack = System.getenv().getOrDefault(SCALAPACK, "");
    return named.isEmpty() && scalapack.contains("libmkl") ? scalapack : named;
  }

  private static synchronized Fortran load() {
    if (loaded == null) {
      Fortran chosen = site().isEmpty() ? bundled() : site(site());
      useThreads(chosen.library(), 1);
      loaded = chosen;
    }
    return loaded;
  }

  private static synchronized void changeThreads(int calls, int count) {
    boolean wasIdle = threaded == 0;
    threaded += calls;
    if (wasIdle || threaded == 0) {
      useThreads(get().library(), count);
    }
  }

  /** For the whole process. A library without threads has none of these. */
  private static void useThreads(NativeLibrary library, int count) {
    Stream.of("openblas_set_num_threads", "MKL_Set_Num_Threads", "bli_thread_set_num_threads")
        .filter(library::has)
        .forEach(setter -> library.call(setter, count));
  }

  private static Fortran bundled() {
    try {
      return new Fortran(BundledBlas.load());
    } catch (IOException e) {
      throw new CalculationException(
          "the bundled OpenBLAS does not load: %s. It needs glibc 2.34, and the folder native beside the jar. Or set %s to your site's BLAS and LAPACK; native-config/ has examples.",
          e.getMessage(), VARIABLE);
    }
  }
}
