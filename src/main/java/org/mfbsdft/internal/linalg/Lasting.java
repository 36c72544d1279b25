package org.mfbsdft.internal.linalg;

import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.NativeLibrary;

/**
 * Memory off the heap that outlives a call. It is freed when it is closed, or else once it is
 * forgotten. Unlike the JDK's, it need not be zeroed: a page then costs its fault only when it is
 * used, and on the thread that uses it.
 */
@SuppressWarnings("restricted")
public final class Lasting implements Room {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final MemorySegment MALLOC = NativeLibrary.C.findOrThrow("malloc");
  private static final MemorySegment FREE = NativeLibrary.C.findOrThrow("free");

  private final List<Long> addresses = new ArrayList<>();
  private final Cleaner.Cleanable release = CLEANER.register(this, freeing(addresses));

  @Override
  public MemorySegment unset(long bytes) {
    long address = NativeLibrary.call(MALLOC, bytes + ALIGNMENT).address();
    if (address == 0) {
      throw new OutOfMemoryError("Unable to allocate " + bytes + " bytes");
    }
    addresses.add(address);
    return MemorySegment.ofAddress(Math.ceilDiv(address, ALIGNMENT) * ALIGNMENT).reinterpret(bytes);
  }

  @Override
  public void close() {
    release.clean();
  }

  private static Runnable freeing(List<Long> addresses) {
    return () -> addresses.forEach(address -> NativeLibrary.call(FREE, address));
  }
}
