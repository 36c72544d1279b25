package org.mfbsdft.internal.linalg;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mfbsdft.internal.core.NativeLibrary;

/**
 * Fortran's calling convention, which every BLAS, LAPACK and ScaLAPACK offers: all arguments by
 * reference, then the length of each character argument.
 */
public record Fortran(NativeLibrary library) {
  /** Names are made once, since a transform takes very many short products. */
  private static final Map<String, String> SYMBOLS = new ConcurrentHashMap<>();

  private static final Map<String, List<String>> NAMES = new ConcurrentHashMap<>();

  /** For the scalars of a call: two longs for each argument, which a complex number fills. */
  private static final ThreadLocal<MemorySegment> SCALARS =
      ThreadLocal.withInitial(
          () -> Arena.ofAuto().allocate(JAVA_LONG, 2 * NativeLibrary.MAX_ARGUMENTS));

  /**
   * Calls a subroutine. A matrix stands for two arguments, its address and its leading dimension; a
   * Double or a Float serves as a real or as a complex number.
   */
  public void call(String routine, Object... arguments) {
    MemorySegment memory = SCALARS.get();
    long[] words = new long[NativeLibrary.MAX_ARGUMENTS];
    long[] scalars = new long[2 * words.length];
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
      characters += argument instanceof Character || argument instanceof Op ? 1 : 0;
    }
    Arrays.fill(words, count, count + characters, 1);
    MemorySegment.copy(scalars, 0, memory, JAVA_LONG, 0, scalars.length);
    library.call(SYMBOLS.computeIfAbsent(routine, name -> name + "_"), words);
  }

  /** Calls a subroutine whose last argument, left out here, is info, and returns that. */
  public int info(String routine, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment info = arena.allocate(JAVA_INT);
      Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
      all[arguments.length] = info;
      call(routine, all);
      return info.get(JAVA_INT, 0);
    }
  }

  /** A routine's name for a matrix, from that of the complex one, such as "hemm". */
  public static String name(String complex, NativeMatrix matrix) {
    int index =
        (matrix.numbers() == Numbers.REAL ? 0 : 2) + (matrix.digits() == Digits.SINGLE ? 0 : 1);
    return NAMES.computeIfAbsent(complex, Fortran::names).get(index);
  }

  private static List<String> names(String complex) {
    String real = complex.replace("he", "sy").replace("un", "or");
    return List.of("s" + real, "d" + real, "c" + complex, "z" + complex);
  }

  /** Our processors are little-endian, so an int or a letter lies at the start of its long. */
  private static long bits(Object scalar) {
    return switch (scalar) {
      case Integer value -> value;
      case NativeMatrix matrix -> matrix.stride();
      case Character letter -> letter;
      case Op op -> op == Op.PLAIN ? 'N' : op == Op.TRANSPOSE ? 'T' : 'C';
      case Float value -> Integer.toUnsignedLong(Float.floatToRawIntBits(value));
      case Double value -> Double.doubleToRawLongBits(value);
      default -> throw new IllegalArgumentException("no Fortran type for " + scalar);
    };
  }
}
