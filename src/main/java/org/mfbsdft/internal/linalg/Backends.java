package org.mfbsdft.internal.linalg;

import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.CalculationException;

/** Chooses the BLAS and LAPACK library, and loads it on first use. */
public final class Backends {
  /** Names a site's libraries, with colons between them, to use in place of the bundled one. */
  static final String VARIABLE = "MFBSDFT_BLAS";

  private static final String BUNDLED = "bundled OpenBLAS";

  private static volatile @Nullable Backend loaded;

  /** The calls of {@link #withThreads} that are under way, in any calculation of this process. */
  private static int threaded;

  private Backends() {}

  /**
   * Whether the bundled OpenBLAS has been loaded. A system's OpenBLAS has the same name, so after
   * that no library that needs the system's may be loaded: it would bind to ours, and crash.
   */
  public static boolean bundledIsLoaded() {
    Backend backend = loaded;
    return backend != null && backend.description().equals(BUNDLED);
  }

  /**
   * Takes the BLAS and LAPACK that another library has brought along, unless the user names one.
   */
  public static synchronized void adopt(FortranLibrary library, String name) {
    if (loaded == null && System.getenv().getOrDefault(VARIABLE, "").isEmpty()) {
      use(new Backend("the BLAS of " + name, library));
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
    FortranLibrary library = get().library();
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
    if (loaded != null) {
      return loaded;
    }
    String site = System.getenv().getOrDefault(VARIABLE, "");
    return use(site.isEmpty() ? bundled() : Backend.of(site));
  }

  private static Backend use(Backend backend) {
    backend.useThreads(1);
    loaded = backend;
    return backend;
  }

  /** The build unpacks it into the folder native, beside the program's jar or classes. */
  static Backend bundled() {
    URL program = Backends.class.getProtectionDomain().getCodeSource().getLocation();
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    Path file =
        Path.of(URI.create(program.toString()))
            .resolveSibling(mac ? "native/libopenblas.0.dylib" : "native/libopenblas.so.0");
    return FortranLibrary.find(file.toString())
        .map(library -> new Backend(BUNDLED, library))
        .orElseThrow(
            () ->
                new CalculationException(
                    String.format(
                        "the bundled OpenBLAS does not load: %s %s. Or set %s to your site's BLAS and LAPACK; native-config/ has examples.",
                        file,
                        Files.exists(file)
                            ? "needs glibc 2.34, and a disk that allows programs to run"
                            : "is missing. Keep the folder native beside the jar",
                        VARIABLE)));
  }
}
