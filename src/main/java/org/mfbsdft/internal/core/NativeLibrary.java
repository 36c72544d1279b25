package org.mfbsdft.internal.core;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Shared libraries, called through {@code java.lang.foreign}. On 64-bit systems an int, a handle
 * and an address each travel in a whole register or stack slot, and a callee ignores arguments
 * beyond its own. So one long signature serves every function, and a start links one stub.
 *
 * @param files as they were named, with colons between them
 */
@SuppressWarnings("restricted")
public record NativeLibrary(String files, List<Long> handles, Map<String, Long> found) {
  /** More than any routine has, with the lengths of its character arguments. */
  public static final int MAX_ARGUMENTS = 26;

  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  ADDRESS.withTargetLayout(MemoryLayout.sequenceLayout(4096, JAVA_BYTE)),
                  Collections.nCopies(MAX_ARGUMENTS, JAVA_LONG).toArray(MemoryLayout[]::new)))
          .asSpreader(long[].class, MAX_ARGUMENTS);

  /** RTLD_LAZY and RTLD_GLOBAL of dlfcn.h. */
  private static final int LAZY = 1;

  private static final int GLOBAL = System.getProperty("os.name").startsWith("Mac") ? 0x8 : 0x100;

  /** The C library. */
  public static final SymbolLookup C = Linker.nativeLinker().defaultLookup();

  /**
   * Loads files in turn, by their paths or by the names that the system's loader knows.
   *
   * @param global whether the libraries that are loaded later bind to these before their own
   * @throws IOException with the loader's words
   */
  public static NativeLibrary load(String files, boolean global) throws IOException {
    // A search for a symbol clears the loader's error, so both are found first.
    MemorySegment open = C.findOrThrow("dlopen");
    MemorySegment error = C.findOrThrow("dlerror");
    List<Long> handles = new ArrayList<>();
    for (String file : files.split(":", -1)) {
      try (Arena arena = Arena.ofConfined()) {
        handles.add(
            call(open, arena.allocateFrom(file).address(), global ? LAZY | GLOBAL : LAZY)
                .address());
      }
      if (handles.getLast() == 0) {
        MemorySegment words = call(error);
        throw new IOException(words.address() == 0 ? file : words.getString(0));
      }
    }
    return new NativeLibrary(files, handles, new ConcurrentHashMap<>());
  }

  /** Calls a function of ints and addresses. The result's address is the register that it left. */
  public static MemorySegment call(MemorySegment function, long... arguments) {
    try {
      return (MemorySegment) CALL.invokeExact(function, Arrays.copyOf(arguments, MAX_ARGUMENTS));
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("a downcall throws no checked exception", e);
    }
  }

  /** The same for a function that these libraries must have. */
  public MemorySegment call(String function, long... arguments) {
    long address = address(function);
    if (address == 0) {
      throw new CalculationException(
          files + " has no " + function + ". Name another library; see docs/cluster.md.");
    }
    return call(MemorySegment.ofAddress(address), arguments);
  }

  public boolean has(String symbol) {
    return address(symbol) != 0;
  }

  /** Where a symbol lies, in these libraries or in those that they need; 0 if nowhere. */
  public long address(String symbol) {
    return found.computeIfAbsent(symbol, this::search);
  }

  private long search(String symbol) {
    try (Arena arena = Arena.ofConfined()) {
      long name = arena.allocateFrom(symbol).address();
      return handles.stream()
          .map(handle -> call(C.findOrThrow("dlsym"), handle, name).address())
          .filter(address -> address != 0)
          .findFirst()
          .orElse(0L);
    }
  }
}
