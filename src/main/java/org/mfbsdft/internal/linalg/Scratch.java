package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.parallel.AddressSpace;

/**
 * Memory off the heap, for one try block. Only the thread that opened it allocates, but any may use
 * the memory. Each thread keeps a block as large as it has needed, and hands it out like a stack.
 * Memory fresh from the system costs page faults, which took a quarter of a k-point's time.
 */
public final class Scratch implements Room {
  /** A block leaves room to grow, up to so many bytes. That takes addresses, but no memory. */
  private static final long MOST_SPARE = AddressSpace.isLimited() ? 0 : 1L << 29;

  private static final ThreadLocal<Stack> STACKS = ThreadLocal.withInitial(Stack::new);

  private final Stack stack = STACKS.get();
  private final long mark = stack.top;
  private final int depth = ++stack.depth;

  /** Holds what does not fit into the thread's block. */
  private @Nullable Lasting overflow;

  private static final class Stack {
    Lasting owner = new Lasting();
    MemorySegment block = MemorySegment.NULL;
    long top;
    long highest;
    int depth;

    /** Takes a block that would have held everything so far. Only while nothing is handed out. */
    void grow() {
      owner.close();
      block = MemorySegment.NULL;
      owner = new Lasting();
      block = owner.unset(highest + Math.max(highest / 16, Math.min(15 * highest, MOST_SPARE)));
    }
  }

  private Scratch() {}

  /** Opens a scope. Until it is closed, the scopes around it must not allocate. */
  public static Arena open() {
    return new Scratch();
  }

  @Override
  public MemorySegment unset(long bytes) {
    if (depth != stack.depth) {
      throw new IllegalStateException("only the innermost scope may allocate");
    }
    long start = stack.top;
    stack.top += Math.ceilDiv(bytes, ALIGNMENT) * ALIGNMENT;
    stack.highest = Math.max(stack.highest, stack.top);
    if (stack.top <= stack.block.byteSize()) {
      return stack.block.asSlice(start, bytes);
    } else if (overflow == null) {
      overflow = new Lasting();
    }
    return overflow.unset(bytes);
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
