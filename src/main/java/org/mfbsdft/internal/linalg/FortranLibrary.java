package org.mfbsdft.internal.linalg;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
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
public final class FortranLibrary {
  /** More than any routine has, with the lengths of its character arguments. */
  private static final int MAX_ARGUMENTS = 26;

  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  ADDRESS.withTargetLayout(MemoryLayout.sequenceLayout(4096, JAVA_BYTE)),
                  Collections.nCopies(MAX_ARGUMENTS, JAVA_LONG).toArray(MemoryLayout[]::new)))
          .asSpreader(long[].class, MAX_ARGUMENTS);

  /** For the scalars of a call: two longs for each argument, which a complex number fills. */
  private static final ThreadLocal<MemorySegment> SCALARS =
      ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(JAVA_LONG, 2 * MAX_ARGUMENTS));

  private final SymbolLookup symbols;
  private final Map<String, MemorySegment> routines = new ConcurrentHashMap<>();

  FortranLibrary(SymbolLookup symbols) {
    this.symbols = symbols;
  }

  /** Loads the files that a variable names, with colons between them, or says what is wrong. */
  public static FortranLibrary load(String files, String variable) {
    SymbolLookup all = _ -> Optional.empty();
    for (String file : files.split(":", -1)) {
      FortranLibrary library =
          find(file)
              .orElseThrow(
                  () ->
                      new CalculationException(
                          "cannot load "
                              + file
                              + ", which "
                              + variable
                              + " names. Check its path, and with ldd that the libraries it needs are found."));
      all = all.or(library.symbols);
    }
    return new FortranLibrary(all);
  }

  /** Loads a file by its path or by the name that the system's loader knows, if it can. */
  public static Optional<FortranLibrary> find(String file) {
    try {
      return Optional.of(new FortranLibrary(SymbolLookup.libraryLookup(file, Arena.global())));
    } catch (IllegalArgumentException absent) {
      return Optional.empty();
    }
  }

  public boolean has(String routine) {
    return address(routine + "_").isPresent();
  }

  /** Where a symbol lies, in these libraries or in those that they need. */
  public Optional<Long> address(String symbol) {
    return symbols.find(symbol).map(MemorySegment::address);
  }

  /**
   * Calls a subroutine. A matrix stands for two arguments, its address and its leading dimension; a
   * Double serves as a real or as a complex number.
   */
  public void call(String routine, Object... arguments) {
    MemorySegment memory = SCALARS.get();
    long[] scalars = new long[2 * MAX_ARGUMENTS];
    long[] words = new long[MAX_ARGUMENTS];
    int count = 0;
    int characters = 0;
    for (Object argument : arguments) {
      if (argument instanceof NativeMatrix matrix) {
        words[count++] = matrix.memory().address();
      }
      if (argument instanceof MemorySegment array) {
        words[count] = array.address();
      } else {
        scalars[2 * count] = bits(argument);
        words[count] = memory.address() + 2L * Long.BYTES * count;
      }
      count++;
      characters += argument instanceof Character ? 1 : 0;
    }
    Arrays.fill(words, count, count + characters, 1);
    MemorySegment.copy(scalars, 0, memory, JAVA_LONG, 0, scalars.length);
    invoke(routines.computeIfAbsent(routine + "_", symbols::findOrThrow), words);
  }

  /** Calls a LAPACK subroutine whose last argument, left out here, is info, and returns that. */
  public int info(String routine, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment info = arena.allocate(JAVA_INT);
      Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
      all[arguments.length] = info;
      call(routine, all);
      return info.get(JAVA_INT, 0);
    }
  }

  /** Calls a C function of ints and addresses, and returns the register that holds any result. */
  public long callC(String function, long... arguments) {
    return invoke(
            routines.computeIfAbsent(function, symbols::findOrThrow),
            Arrays.copyOf(arguments, MAX_ARGUMENTS))
        .address();
  }

  /** Calls a C function that returns a string, if the libraries have it. */
  Optional<String> text(String function) {
    return symbols
        .find(function)
        .map(address -> invoke(address, new long[MAX_ARGUMENTS]).getString(0));
  }

  /** Our processors are little-endian, so an int or a letter lies at the start of its long. */
  private static long bits(Object scalar) {
    return switch (scalar) {
      case Integer value -> value;
      case NativeMatrix matrix -> matrix.stride();
      case Character letter -> letter;
      case Double value -> Double.doubleToRawLongBits(value);
      default -> throw new IllegalArgumentException("no Fortran type for " + scalar);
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
