package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import org.jspecify.annotations.Nullable;

/**
 * Zeroed memory off the heap, for one try block. Only the thread that opened it allocates, but any
 * may use the memory. Each thread keeps a block as large as it has needed, and hands it out like a
 * stack. Memory fresh from the system costs a page fault for every 4 kB, which took a quarter of a
 * k-point's time.
 */
public final class Scratch implements Arena {
  private static final int ALIGNMENT = 64;
  private static final Cleaner CLEANER = Cleaner.create();
  private static final ThreadLocal<Stack> STACKS = ThreadLocal.withInitial(Stack::new);

  private final Stack stack = STACKS.get();
  private final long mark = stack.top;
  private final int depth = ++stack.depth;

  /** Holds what does not fit into the thread's block. */
  private @Nullable Arena overflow;

  private static final class Stack {
    MemorySegment block = MemorySegment.NULL;
    Cleaner.@Nullable Cleanable release;
    long top;
    long highest;
    int depth;

    /** Takes a block that would have held everything so far. Only while nothing is handed out. */
    void grow() {
      if (release != null) {
        release.clean();
      }
      Arena owner = Arena.ofShared();
      release = CLEANER.register(this, owner::close);
      block = owner.allocate(highest + highest / 16, ALIGNMENT);
    }
  }

  private Scratch() {}

  /** Opens a scope. Until it is closed, the scopes around it must not allocate. */
  public static Arena open() {
    return new Scratch();
  }

  @Override
  public MemorySegment allocate(long bytes, long alignment) {
    return unset(bytes).fill((byte) 0);
  }

  /** Memory that holds whatever was there before. */
  MemorySegment unset(long bytes) {
    if (depth != stack.depth) {
      throw new IllegalStateException("only the innermost scope may allocate");
    }
    long start = stack.top;
    stack.top += Math.ceilDiv(bytes, ALIGNMENT) * ALIGNMENT;
    stack.highest = Math.max(stack.highest, stack.top);
    return stack.top <= stack.block.byteSize()
        ? stack.block.asSlice(start, bytes)
        : overflow().allocate(bytes, ALIGNMENT);
  }

  private Arena overflow() {
    if (overflow == null) {
      overflow = Arena.ofShared();
    }
    return overflow;
  }

  @Override
  public MemorySegment.Scope scope() {
    return overflow().scope();
  }

  @Override
  public void close() {
    if (overflow != null) {
      overflow.close();
    }
    stack.top = mark;
    stack.depth--;
    if (mark == 0 && stack.highest > stack.block.byteSize()) {
      stack.grow();
    }
  }
}
