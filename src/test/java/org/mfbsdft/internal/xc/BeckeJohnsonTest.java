package org.mfbsdft.internal.xc;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.NativeLibrary;
import org.mfbsdft.internal.parallel.Start;

class BeckeJohnsonTest {
  private static final int XC_MGGA_X_TB09 = 208;

  /**
   * The model's hole is that of the hydrogen atom, whose exchange cancels its Hartree potential.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 0.999, 1, 2.5, 9})
  void theHoleIsExactInHydrogen(double r) {
    double n = 2 * Math.exp(-2 * r) / Math.PI;
    double[] parts = new double[2];
    BeckeJohnson.evaluate(n, 4 * n * n, 4 * n * (1 - 1 / r), n / 2, parts);
    // At c = 2/3 the second term vanishes.
    assertEquals(-(1 - Math.exp(-2 * r) * (1 + r)) / r, parts[0] + 1.5 * parts[1], 1e-11);
  }

  @Test
  void agreesWithLibxcPointByPoint() throws IOException {
    Path file = Start.debianLibrary("libxc.so");
    Start.require(file);
    NativeLibrary libxc = NativeLibrary.load(file.toString(), false);
    long functional = libxc.call("xc_func_alloc").address();
    assertEquals(0, (int) libxc.call("xc_func_init", functional, XC_MGGA_X_TB09, 1).address());
    Random random = new Random(13);
    try (Arena arena = Arena.ofConfined()) {
      for (int i = 0; i < 2000; i++) {
        double c = random.nextDouble(0.8, 2.2);
        double n = Math.pow(10, random.nextDouble(-4, 5));
        double sigma = FunctionalsTest.sigma(n, Math.pow(10, random.nextDouble(-2, 0.7)));
        double uniform = 0.3 * n * Math.pow(3 * Math.PI * Math.PI * n, 2.0 / 3);
        double tau = sigma / (8 * n) + uniform * Math.pow(10, random.nextDouble(-2, 1));
        double laplacian = uniform * Math.sinh(random.nextDouble(-7, 7));
        MemorySegment in = arena.allocateFrom(JAVA_DOUBLE, c, 0, n, sigma, laplacian, tau);
        MemorySegment out = arena.allocate(JAVA_DOUBLE, 4);
        long from = in.address();
        long to = out.address();
        libxc.call("xc_func_set_ext_params", functional, from);
        libxc.call(
            "xc_mgga_vxc",
            functional,
            1,
            from + 16,
            from + 24,
            from + 32,
            from + 40,
            to,
            to + 8,
            to + 16,
            to + 24);
        double[] parts = new double[2];
        BeckeJohnson.evaluate(n, sigma, laplacian, tau, parts);
        assertEquals(out.get(JAVA_DOUBLE, 0), c * parts[0] + parts[1], 1e-8 * Math.cbrt(n));
      }
    }
  }
}
