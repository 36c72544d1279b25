package org.mfbsdft.internal.xc;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.NativeLibrary;
import org.mfbsdft.internal.parallel.Start;

/** Against Debian's libxc, point by point. */
class SpinFunctionalTest {
  private static final int POLARISED = 2;

  private NativeLibrary libxc;

  @BeforeEach
  void load() throws IOException {
    Path file = Start.debianLibrary("libxc.so");
    Start.require(file);
    libxc = NativeLibrary.load(file.toString(), false);
  }

  @ParameterizedTest
  @CsvSource({"EXCHANGE_ONLY, 1, 0", "LDA, 1, 12", "PBE, 101, 130", "PBESOL, 116, 133"})
  void agreesWithLibxc(SpinFunctional functional, int exchange, int correlation) {
    long[] parts =
        IntStream.of(exchange, correlation).filter(id -> id > 0).mapToLong(this::open).toArray();
    Random random = new Random(14);
    for (int i = 0; i < 2000; i++) {
      double n = Math.pow(10, random.nextDouble(-4, 4));
      double zeta = random.nextDouble(-0.999, 0.999);
      double[] densities = {n * (1 + zeta) / 2, n * (1 - zeta) / 2};
      double up = FunctionalsTest.sigma(densities[0], Math.pow(10, random.nextDouble(-2, 1)));
      double down = FunctionalsTest.sigma(densities[1], Math.pow(10, random.nextDouble(-2, 1)));
      double mixed = random.nextDouble(-0.99, 0.99) * Math.sqrt(up * down);
      double[] theirs = new double[6];
      for (long part : parts) {
        Doubles.add(
            1,
            evaluate(part, functional.usesGradient(), densities[0], densities[1], up, mixed, down),
            theirs);
      }
      double[] ours = new double[SpinFunctional.RESULTS];
      functional.evaluate(densities, new double[] {up, down, up + 2 * mixed + down}, ours);
      double scale = 1e-8 * Math.cbrt(n);
      assertArrayEquals(
          Arrays.copyOf(theirs, 3), new double[] {ours[0] / n, ours[1], ours[2]}, scale);
      // Libxc's variables are ∇ρ↑², ∇ρ↑ · ∇ρ↓ and ∇ρ↓².
      double total = ours[SpinFunctional.BY_TOTAL_SIGMA];
      double[] bySigma = {ours[3] + total, 2 * total, ours[4] + total};
      double size = Math.abs(ours[3]) + Math.abs(ours[4]) + Math.abs(total);
      assertArrayEquals(Arrays.copyOfRange(theirs, 3, 6), bySigma, 1e-7 * size);
    }
  }

  @Test
  void pbesolWithoutSpinIsThatOfTwoEqualSpins() {
    double[] one = FunctionalsTest.evaluate(Functionals.pbesol(), 0.2, 0.08);
    double[] two = new double[SpinFunctional.RESULTS];
    Functionals.polarised(Functionals.pbesol())
        .evaluate(new double[] {0.1, 0.1}, new double[] {0.02, 0.02, 0.08}, two);
    double bySigma = two[SpinFunctional.BY_SIGMA] / 2 + two[SpinFunctional.BY_TOTAL_SIGMA];
    assertArrayEquals(new double[] {two[0], two[1], bySigma}, one, 1e-14);
  }

  @Test
  void eachSpinOfMbjIsTheGasOfTwiceItsDensity() {
    long functional = open(208);
    try (Arena arena = Arena.ofConfined()) {
      // c and a spare; then the pairs or triples of n, σ, the Laplacian and τ.
      double[] in = {1.3, 0, 0.2, 0.05, 0.03, 0.01, 0.004, -0.4, 0.1, 0.3, 0.04};
      long from = arena.allocateFrom(JAVA_DOUBLE, in).address();
      MemorySegment out = arena.allocate(JAVA_DOUBLE, 9);
      long to = out.address();
      libxc.call("xc_func_set_ext_params", functional, from);
      libxc.call(
          "xc_mgga_vxc",
          functional,
          1,
          from + 16,
          from + 32,
          from + 56,
          from + 72,
          to,
          to + 16,
          to + 40,
          to + 56);
      for (int spin = 0; spin < 2; spin++) {
        double[] parts = new double[2];
        BeckeJohnson.evaluate(
            2 * in[2 + spin], 4 * in[4 + 2 * spin], 2 * in[7 + spin], 2 * in[9 + spin], parts);
        assertEquals(out.getAtIndex(JAVA_DOUBLE, spin), in[0] * parts[0] + parts[1], 1e-8);
      }
    }
  }

  private long open(int id) {
    long functional = libxc.call("xc_func_alloc").address();
    assertEquals(0, (int) libxc.call("xc_func_init", functional, id, POLARISED).address());
    return functional;
  }

  /** The energy per electron, two potentials, and three derivatives by σ. */
  private double[] evaluate(long functional, boolean gradient, double... in) {
    try (Arena arena = Arena.ofConfined()) {
      long from = arena.allocateFrom(JAVA_DOUBLE, in).address();
      MemorySegment out = arena.allocate(JAVA_DOUBLE, 6);
      long to = out.address();
      if (gradient) {
        libxc.call("xc_gga_exc_vxc", functional, 1, from, from + 16, to, to + 8, to + 24);
      } else {
        libxc.call("xc_lda_exc_vxc", functional, 1, from, to, to + 8);
      }
      return out.toArray(JAVA_DOUBLE);
    }
  }
}
