package org.mfbsdft.internal.parallel;

/**
 * What ulimit -v leaves of this process's address space, once the JVM has reserved its own.
 * bin/lib/share.sh works that out.
 */
public final class AddressSpace {
  private static final String PROPERTY = "mfbsdft.spare.megabytes";

  /** A thread's stack, and the buffer that OpenBLAS maps for it and waits for without end. */
  private static final long THREAD_BYTES = 160L << 20;

  private AddressSpace() {}

  public static boolean isLimited() {
    return Long.getLong(PROPERTY) != null;
  }

  /** So many threads take half of it. The other half is for matrices. */
  static int threads() {
    return Math.clamp(spareBytes() / 2 / THREAD_BYTES, 1, Integer.MAX_VALUE);
  }

  /** The most memory that this process can use, heap and native together. */
  static long memory() {
    return Runtime.getRuntime().maxMemory() + spareBytes() / 2;
  }

  private static long spareBytes() {
    return Long.getLong(PROPERTY, 1L << 40) << 20;
  }
}
