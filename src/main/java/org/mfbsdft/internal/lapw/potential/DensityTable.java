package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Costly functions of a positive density, as polynomials through Chebyshev's nodes on each
 * sixteenth of an octave. A polynomial is made when it is first needed. Where it misses the
 * functions, its piece is cut into smaller ones; and where those do too, as at a kink, the
 * functions are evaluated as they are. Thread-safe.
 */
public final class DensityTable implements DensityFunctions.Pointwise {
  private static final int TERMS = 7;

  /** The relative error that a polynomial may have at its ends and between its nodes. */
  private static final double TOLERANCE = 1e-12;

  /** A piece is told by a double's exponent and the first four of its 52 further bits. */
  private static final int FREE_BITS = 48;

  /** A smaller piece is told by so many more. */
  private static final int FINER_BITS = 3;

  /** So many densities in one piece are worth a loop of their own. */
  private static final int LEAST_RUN = 24;

  /** The pieces cover the densities from 2⁻³² to 2³². */
  private static final int FIRST = (int) (Double.doubleToRawLongBits(0x1p-32) >> FREE_BITS);

  private static final int PIECES = (int) (Double.doubleToRawLongBits(0x1p32) >> FREE_BITS) - FIRST;

  private static final double[] NODES =
      IntStream.range(0, TERMS).mapToDouble(n -> Math.cos(Math.PI * (n + 0.5) / TERMS)).toArray();
  private static final double[] CHECKS =
      IntStream.rangeClosed(0, TERMS).mapToDouble(n -> Math.cos(Math.PI * n / TERMS)).toArray();

  private final DensityFunctions.Pointwise functions;
  private final int count;

  /** Threads may make a piece twice, but its final field lets none see it half made. */
  private final @Nullable Piece[] pieces = new Piece[PIECES];

  private final @Nullable Piece[] finer = new Piece[PIECES << FINER_BITS];

  /** The factors of the powers of x, which runs from −1 to 1, for each function; or none. */
  private record Piece(double low, double high, double scale, double[] factors) {
    boolean holds(double density) {
      return density >= low && density < high;
    }

    double place(double density) {
      return (density - low) * scale - 1;
    }

    /** Writes one function at some densities. */
    void sum(int function, double[] densities, int from, int to, double[] results) {
      int at = function * TERMS;
      double c0 = factors[at];
      double c1 = factors[at + 1];
      double c2 = factors[at + 2];
      double c3 = factors[at + 3];
      double c4 = factors[at + 4];
      double c5 = factors[at + 5];
      double c6 = factors[at + 6];
      for (int i = from; i < to; i++) {
        double x = (densities[i] - low) * scale - 1;
        double square = x * x;
        results[i] = c0 + x * c1 + square * (c2 + x * c3 + square * (c4 + x * c5 + square * c6));
      }
    }
  }

  /** For so many functions. */
  public DensityTable(DensityFunctions.Pointwise functions, int count) {
    this.functions = functions;
    this.count = count;
  }

  @Override
  public void evaluate(double density, double[] results) {
    long bits = Double.doubleToRawLongBits(density);
    long index = (bits >> FREE_BITS) - FIRST;
    for (int more = 0; more <= FINER_BITS && index >= 0 && index < PIECES; more += FINER_BITS) {
      int free = FREE_BITS - more;
      @Nullable Piece[] table = more == 0 ? pieces : finer;
      int at = (int) (bits >> free) - (FIRST << more);
      Piece piece = table[at];
      if (piece == null) {
        piece = fit(bits >> free, free, results);
        table[at] = piece;
      }
      if (piece.factors.length > 0) {
        for (int f = 0; f < count; f++) {
          results[f] = sum(piece.factors, f * TERMS, piece.place(density));
        }
        return;
      }
    }
    functions.evaluate(density, results);
  }

  @Override
  public double[][] evaluateAll(double[] densities, int wanted) {
    double[][] results = new double[wanted][];
    Arrays.setAll(results, f -> f == wanted - 1 ? densities : new double[densities.length]);
    double[] point = new double[Math.max(count, 3)];
    for (int i = tabulated(densities, 0, results);
        i < densities.length;
        i = tabulated(densities, i + 1, results)) {
      evaluate(densities[i], point);
      for (int f = 0; f < wanted; f++) {
        results[f][i] = point[f];
      }
    }
    return results;
  }

  /**
   * Goes on from one density up to the first that has no polynomial at hand, and returns its index.
   */
  private int tabulated(double[] densities, int from, double[][] results) {
    int i = from;
    while (i < densities.length) {
      long bits = Double.doubleToRawLongBits(densities[i]);
      int index = (int) (bits >> FREE_BITS) - FIRST;
      Piece piece = index >= 0 && index < PIECES ? pieces[index] : null;
      if (piece == null || piece.factors.length == 0) {
        return i;
      }
      // Near a nucleus all directions lie in one piece, and a loop over them becomes vector code.
      if (i + LEAST_RUN <= densities.length && piece.holds(densities[i + LEAST_RUN - 1])) {
        int end = i + 1;
        while (end < densities.length && piece.holds(densities[end])) {
          end++;
        }
        for (int f = 0; f < results.length; f++) {
          piece.sum(f, densities, i, end, results[f]);
        }
        i = end;
      } else {
        double x = piece.place(densities[i]);
        for (int f = 0; f < results.length; f++) {
          results[f][i] = sum(piece.factors, f * TERMS, x);
        }
        i++;
      }
    }
    return i;
  }

  private static double sum(double[] c, int at, double x) {
    double square = x * x;
    return c[at]
        + x * c[at + 1]
        + square
            * (c[at + 2]
                + x * c[at + 3]
                + square * (c[at + 4] + x * c[at + 5] + square * c[at + 6]));
  }

  private Piece fit(long piece, int free, double[] values) {
    double low = Double.longBitsToDouble(piece << free);
    double half = (Double.longBitsToDouble((piece + 1) << free) - low) / 2;
    double[] factors = new double[count * TERMS];
    for (int node = 0; node < TERMS; node++) {
      functions.evaluate(low + half * (1 + NODES[node]), values);
      for (int f = 0; f < count; f++) {
        factors[f * TERMS + node] = values[f];
      }
    }
    for (int f = 0; f < count; f++) {
      interpolate(factors, f * TERMS);
    }
    for (double x : CHECKS) {
      functions.evaluate(low + half * (1 + x), values);
      for (int f = 0; f < count; f++) {
        if (!(Math.abs(sum(factors, f * TERMS, x) - values[f])
            <= TOLERANCE * Math.abs(values[f]))) {
          return new Piece(low, low, 0, new double[0]);
        }
      }
    }
    return new Piece(low, low + 2 * half, 1 / half, factors);
  }

  /** Turns the values at the nodes into Newton's differences, and those into the factors. */
  private static void interpolate(double[] c, int at) {
    for (int order = 1; order < TERMS; order++) {
      for (int n = TERMS - 1; n >= order; n--) {
        c[at + n] = (c[at + n] - c[at + n - 1]) / (NODES[n] - NODES[n - order]);
      }
    }
    for (int order = TERMS - 2; order >= 0; order--) {
      for (int n = order; n < TERMS - 1; n++) {
        c[at + n] -= NODES[order] * c[at + n + 1];
      }
    }
  }
}
