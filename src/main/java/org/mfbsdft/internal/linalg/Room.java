package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * An arena that can skip the zeroing. One thread allocates, and nothing checks for a use after its
 * end.
 */
public sealed interface Room extends Arena permits Lasting, Scratch {
  int ALIGNMENT = 64;

  /** Memory that holds whatever was there before. */
  MemorySegment unset(long bytes);

  @Override
  default MemorySegment allocate(long bytes, long alignment) {
    return unset(bytes).fill((byte) 0);
  }

  @Override
  default MemorySegment.Scope scope() {
    return Arena.global().scope();
  }
}
