package org.mfbsdft.internal.linalg;

import java.lang.foreign.SymbolLookup;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.CalculationException;

/** Chooses the BLAS and LAPACK library, and loads it on first use. */
public final class Backends {
  /** Names a site's libraries, with colons between them, to use in place of the bundled one. */
  static final String VARIABLE = "MFBSDFT_BLAS";

  private static volatile @Nullable Backend loaded;

  /** The calls of {@link #withThreads} that are under way, in any calculation of this process. */
  private static int threaded;

  private Backends() {}

  /**
   * Whether the bundled OpenBLAS has been loaded. A system's OpenBLAS has the same name, so after
   * that no library that needs the system's may be loaded: it would bind to ours, and crash.
   */
  public static boolean bundledIsLoaded() {
    return loaded instanceof BundledBackend;
  }

  /**
   * Takes the BLAS and LAPACK that another library has brought along, unless the user names one.
   */
  public static synchronized void adopt(FortranLibrary library, String name) {
    if (loaded == null && System.getenv().getOrDefault(VARIABLE, "").isEmpty()) {
      loaded = new SiteBackend("the BLAS of " + name, library);
    }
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

  private static synchronized void changeThreads(int calls, int count) {
    boolean wasIdle = threaded == 0;
    threaded += calls;
    if (wasIdle || threaded == 0) {
      get().useThreads(count);
    }
  }

  /** The library in use, in words. */
  public static String description() {
    return get().description();
  }

  /** What OpenBLAS says of its version, build and kernel. Other libraries say nothing. */
  public static Optional<String> configuration() {
    FortranLibrary library =
        get() instanceof SiteBackend site
            ? site.library()
            : new FortranLibrary(SymbolLookup.loaderLookup());
    return library
        .text("openblas_get_corename")
        .flatMap(
            kernel -> library.text("openblas_get_config").map(c -> "kernel " + kernel + "; " + c));
  }

  static Backend get() {
    Backend backend = loaded;
    return backend != null ? backend : load();
  }

  private static synchronized Backend load() {
    Backend backend = loaded;
    if (backend == null) {
      String site = System.getenv(VARIABLE);
      backend = site == null || site.isEmpty() ? bundled() : new SiteBackend(site);
      loaded = backend;
    }
    return backend;
  }

  private static Backend bundled() {
    try {
      return new BundledBackend();
    } catch (LinkageError e) {
      // A second attempt has the first one's failure as its cause.
      throw new CalculationException(
          "the bundled OpenBLAS does not load ("
              + Objects.requireNonNullElse(e.getCause(), e).getMessage()
              + "). It needs glibc 2.34. Set "
              + VARIABLE
              + " to your site's BLAS and LAPACK; native-config/ has examples.",
          e);
    }
  }
}
