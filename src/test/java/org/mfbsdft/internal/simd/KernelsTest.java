package org.mfbsdft.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  @Test
  void kernelsMatchTheirScalarTwinsAtAwkwardLengths() {
    assertEquals(0, Twins.largestDifference(), 1e-12);
  }

  /** A processor with narrower vectors than asked for uses its own width. */
  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void andAtEveryVectorWidth(int bits) throws IOException, InterruptedException {
    List<String> lines = twinsUnder("-XX:MaxVectorSize=" + Math.min(bits, Lanes.bits()) / 8);
    assertEquals(Math.min(bits, Lanes.bits()), Integer.parseInt(lines.get(0)));
    assertEquals(0, Double.parseDouble(lines.get(1)), 1e-12);
    assertEquals(Lanes.fused(), Boolean.parseBoolean(lines.get(2)));
  }

  @Test
  void aProcessorWithoutFmaIsNotMadeToImitateIt() throws IOException, InterruptedException {
    List<String> lines = twinsUnder("-XX:-UseFMA");
    assertEquals(0, Double.parseDouble(lines.get(1)), 1e-12);
    assertEquals("false", lines.get(2));
  }

  private static List<String> twinsUnder(String option) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Twins.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertEquals(0, process.waitFor());
    return lines;
  }

  static final class Twins {
    public static void main(String[] args) {
      System.out.println(Lanes.bits());
      System.out.println(largestDifference());
      System.out.println(roundsOnce());
    }

    /** Whether a lane keeps the last bit of (1 + ε)(1 − ε) when it adds that to −1. */
    static boolean roundsOnce() {
      int next = 2 * Lanes.SPECIES.length();
      double[] weight = new double[2 * next];
      double[] potential = new double[2 * next];
      weight[0] = -1;
      potential[0] = 1;
      weight[next] = 1 + 0x1p-30;
      potential[next] = 1 - 0x1p-30;
      return RadialIntegrals.integrate(weight, potential, 0) != 0;
    }

    static double largestDifference() {
      Random random = new Random(1);
      double largest = 0;
      for (int length : new int[] {0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 33, 379, 512}) {
        double[] weight = random.doubles(length, -1, 1).toArray();

        double[] potential = random.doubles(length + 5, -1, 1).toArray();
        largest =
            Math.max(
                largest,
                Math.abs(
                    RadialIntegrals.integrate(weight, potential, 5)
                        - RadialIntegrals.integrateScalar(weight, potential, 5)));
      }
      return largest;
    }
  }
}
