package org.mfbsdft.internal.linalg;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.mfbsdft.internal.core.NativeLibrary;

/**
 * Fortran's calling convention, which every BLAS, LAPACK and ScaLAPACK offers: all arguments by
 * reference, then the length of each character argument.
 */
public record Fortran(NativeLibrary library) {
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
    library.call(routine + "_", words);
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
    boolean single = matrix.digits() == Digits.SINGLE;
    return matrix.numbers() == Numbers.REAL
        ? (single ? "s" : "d") + complex.replace("he", "sy").replace("un", "or")
        : (single ? "c" : "z") + complex;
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
