package org.mfbsdft.internal.linalg;

import org.jspecify.annotations.Nullable;

/** Chooses the BLAS and LAPACK library, and loads it on first use. */
public final class Backends {
  private static volatile @Nullable Backend loaded;

  private Backends() {}

  /** The library in use, in words. */
  public static String description() {
    return get().description();
  }

  static Backend get() {
    Backend backend = loaded;
    return backend != null ? backend : load();
  }

  private static synchronized Backend load() {
    Backend backend = loaded;
    if (backend == null) {
      backend = new BundledBackend();
      loaded = backend;
    }
    return backend;
  }
}
