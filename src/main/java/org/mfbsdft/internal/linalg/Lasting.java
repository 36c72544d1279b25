package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.ref.Cleaner;

/**
 * Memory off the heap that outlives a call. It is freed when it is closed, or else once it is
 * forgotten.
 */
public final class Lasting implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Arena arena = Arena.ofShared();
  private final Cleaner.Cleanable release = CLEANER.register(this, arena::close);

  public Arena arena() {
    return arena;
  }

  @Override
  public void close() {
    release.clean();
  }
}
