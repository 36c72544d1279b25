package org.mfbsdft.internal.linalg;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.mfbsdft.internal.core.CalculationException;

/**
 * Shared libraries with Fortran's calling convention, which every BLAS and LAPACK offers: all
 * arguments by reference, then the length of each character argument. A callee ignores arguments
 * beyond its own, so one long signature serves all routines.
 */
@SuppressWarnings("restricted")
final class FortranLibrary {
  /** More than any routine has, with the lengths of its character arguments. */
  private static final int MAX_ARGUMENTS = 26;

  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  ADDRESS.withTargetLayout(MemoryLayout.sequenceLayout(4096, JAVA_BYTE)),
                  Collections.nCopies(MAX_ARGUMENTS, JAVA_LONG).toArray(MemoryLayout[]::new)))
          .asSpreader(long[].class, MAX_ARGUMENTS);

  private final SymbolLookup symbols;
  private final Map<String, MemorySegment> routines = new ConcurrentHashMap<>();

  FortranLibrary(SymbolLookup symbols) {
    this.symbols = symbols;
  }

  /** Loads files by path or by the name that the system's loader knows, in the order given. */
  static FortranLibrary load(List<String> files) {
    SymbolLookup all = _ -> Optional.empty();
    for (String file : files) {
      try {
        all = all.or(SymbolLookup.libraryLookup(file, Arena.global()));
      } catch (IllegalArgumentException e) {
        throw new CalculationException(
            "cannot load "
                + file
                + ", which "
                + Backends.VARIABLE
                + " names. Check its path, and with ldd that the libraries it needs are found.",
            e);
      }
    }
    return new FortranLibrary(all);
  }

  boolean has(String routine) {
    return symbols.find(routine + "_").isPresent();
  }

  /**
   * Calls a subroutine. A matrix stands for two arguments, its address and its leading dimension; a
   * Double serves as a real or as a complex number.
   */
  void call(String routine, Object... arguments) {
    MemorySegment address = routines.computeIfAbsent(routine, r -> symbols.findOrThrow(r + "_"));
    try (Arena arena = Arena.ofConfined()) {
      long[] words = new long[MAX_ARGUMENTS];
      int count = 0;
      int characters = 0;
      for (Object argument : arguments) {
        if (argument instanceof NativeMatrix matrix) {
          words[count++] = matrix.memory().address();
        }
        words[count++] = reference(arena, argument).address();
        characters += argument instanceof Character ? 1 : 0;
      }
      Arrays.fill(words, count, count + characters, 1);
      invoke(address, words);
    }
  }

  /** Calls a LAPACK subroutine whose last argument, left out here, is info, and returns that. */
  int info(String routine, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment info = arena.allocate(JAVA_INT);
      Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
      all[arguments.length] = info;
      call(routine, all);
      return info.get(JAVA_INT, 0);
    }
  }

  /** Calls a C function of one int, if the libraries have it. */
  void callIfPresent(String function, int value) {
    symbols
        .find(function)
        .ifPresent(address -> invoke(address, Arrays.copyOf(new long[] {value}, MAX_ARGUMENTS)));
  }

  /** Calls a C function that returns a string, if the libraries have it. */
  Optional<String> text(String function) {
    return symbols
        .find(function)
        .map(address -> invoke(address, new long[MAX_ARGUMENTS]).getString(0));
  }

  private static MemorySegment reference(Arena arena, Object argument) {
    return switch (argument) {
      case MemorySegment memory -> memory;
      case NativeMatrix matrix -> arena.allocateFrom(JAVA_INT, matrix.stride());
      case Integer value -> arena.allocateFrom(JAVA_INT, value);
      case Double value -> arena.allocateFrom(JAVA_DOUBLE, value, 0);
      case Character letter -> arena.allocateFrom(letter.toString());
      default -> throw new IllegalArgumentException("no Fortran type for " + argument);
    };
  }

  private static MemorySegment invoke(MemorySegment address, long[] words) {
    try {
      return (MemorySegment) CALL.invokeExact(address, words);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("a downcall throws no checked exception", e);
    }
  }
}
