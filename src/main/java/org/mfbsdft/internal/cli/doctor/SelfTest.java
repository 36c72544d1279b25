package org.mfbsdft.internal.cli.doctor;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.GeneralEigenproblem;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.simd.RadialIntegrals;

/** Short problems with known answers. Each says how it went, or fails with the cure. */
public final class SelfTest {
  private static final double TOLERANCE = 1e-10;
  private static final int SITES = 200;
  private static final int BANDS = 20;

  private static final String BLAS_CURE =
      "Try another kernel (such as OPENBLAS_CORETYPE=Haswell), or set MFBSDFT_BLAS to a thread-safe"
          + " library; see native-config/.";

  private SelfTest() {}

  /** Adds the ranks' numbers. It is collective. */
  public static String sum(Communicator ranks) {
    double[] sum = {ranks.rank() + 1};
    ranks.sum(sum);
    double error = Math.abs(sum[0] - ranks.size() * (ranks.size() + 1.0) / 2);
    return verdict("a sum over all ranks", error, "Set MFBSDFT_MPI to the launcher's own library.");
  }

  /** Integrates sin² over a period. */
  public static String vectorKernel() {
    int points = 1001;
    double[] sine =
        IntStream.range(0, points).mapToDouble(i -> Math.sin(2 * Math.PI * i / points)).toArray();
    double error = Math.abs(RadialIntegrals.integrate(sine, sine, 0) / points - 0.5);
    return verdict(
        "an integral", error, "Try MFBSDFT_JAVA_OPTS=-XX:MaxVectorSize=16, or another JDK.");
  }

  /** Solves real and complex problems on all threads at once, which a library must bear. */
  public static String eigenproblems(Team team) {
    double error =
        team
            .map(2 * team.threads(), i -> ringError(i % 2 == 0 ? Numbers.COMPLEX : Numbers.REAL))
            .stream()
            .reduce(0.0, Math::max);
    return verdict("eigenproblems on " + team.threads() + " threads", error, BLAS_CURE);
  }

  public static String productSpeed() {
    int size = 400;
    long best = Long.MAX_VALUE;
    try (Arena arena = Arena.ofConfined()) {
      double[] ones = new double[2 * size * size];
      Arrays.fill(ones, 1);
      NativeMatrix a = new Matrix(Numbers.COMPLEX, size, size, ones).in(arena);
      NativeMatrix product = NativeMatrix.zeros(arena, Numbers.COMPLEX, size, size);
      for (int repeat = 0; repeat < 5; repeat++) {
        long start = System.nanoTime();
        Blas.multiply(1, a, Op.ADJOINT, a, Op.PLAIN, 0, product);
        best = Math.min(best, System.nanoTime() - start);
      }
      verdict("a product", Math.abs(product.toHeap().re(size - 1, 0) - 2 * size), BLAS_CURE);
    }
    return String.format(Locale.ROOT, "%.0f GFlop/s on one thread", 8 * Math.pow(size, 3) / best);
  }

  private static double ringError(Numbers numbers) {
    Ring ring = Ring.of(numbers, SITES);
    Matrix hamiltonian = ring.hamiltonian();
    try (Arena arena = Arena.ofConfined()) {
      NativeMatrix factor = ring.overlap().in(arena);
      if (!Lapack.tryCholesky(factor)) {
        return Double.NaN;
      }
      double[] plain = Lapack.diagonalise(hamiltonian.in(arena));
      GeneralEigenproblem problem = new GeneralEigenproblem(arena, hamiltonian.in(arena), factor);
      NativeMatrix vectors = NativeMatrix.zeros(arena, numbers, SITES, BANDS);
      problem.lowest(vectors);
      Matrix states = vectors.toHeap();
      Matrix energies = states.adjoint().times(hamiltonian).times(states);
      double[] general = problem.values();
      double error = ring.error(general);
      for (int j = 0; j < BANDS; j++) {
        error = Math.max(error, Math.abs(plain[j] - ring.levels()[j]));
        error = Math.max(error, Math.abs(energies.re(j, j) - general[j]));
      }
      return error;
    }
  }

  static String verdict(String what, double error, String cure) {
    if (error <= TOLERANCE) {
      return what + ": ok";
    }
    throw new CalculationException(what + ": wrong by " + error + ". " + cure);
  }
}
