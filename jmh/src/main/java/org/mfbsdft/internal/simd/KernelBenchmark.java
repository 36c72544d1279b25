package org.mfbsdft.internal.simd;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each Vector API kernel beside its scalar twin, at the sizes that a run uses. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int RADIAL_POINTS = 410;
  private static final int HARMONICS = 49;

  /** The active bands of Si, and of the 16-atom cell. */
  @Param({"18", "128"})
  public int bands;

  private GridIntegrals.Tile tile;
  private double[] first;
  private double[] second;
  private double[] weight;
  private double[] potential;

  @Setup
  public void setUp() {
    Random random = new Random(1);
    double[][] rows =
        Stream.generate(() -> random.doubles(GridIntegrals.TILE).toArray())
            .limit(2L * bands + 2)
            .toArray(double[][]::new);
    tile = new GridIntegrals.Tile(rows, rows[2 * bands], rows[2 * bands + 1], GridIntegrals.TILE);
    first = new double[2 * bands * bands];
    second = new double[2 * bands * bands];
    weight = random.doubles(RADIAL_POINTS).toArray();
    potential = random.doubles(RADIAL_POINTS * HARMONICS).toArray();
  }

  @Benchmark
  public double[] gridVector() {
    for (int m = 0; m < bands; m++) {
      for (int n = m; n < bands; n++) {
        GridIntegrals.add(tile, n, m, first, second, 2 * (m * bands + n));
      }
    }
    return first;
  }

  @Benchmark
  public double[] gridScalar() {
    for (int m = 0; m < bands; m++) {
      for (int n = m; n < bands; n++) {
        GridIntegrals.addScalar(tile, n, m, first, second, 2 * (m * bands + n));
      }
    }
    return first;
  }

  @Benchmark
  public double radialVector() {
    double sum = 0;
    for (int lm = 0; lm < HARMONICS; lm++) {
      sum += RadialIntegrals.integrate(weight, potential, lm * RADIAL_POINTS);
    }
    return sum;
  }

  @Benchmark
  public double radialScalar() {
    double sum = 0;
    for (int lm = 0; lm < HARMONICS; lm++) {
      sum += RadialIntegrals.integrateScalar(weight, potential, lm * RADIAL_POINTS);
    }
    return sum;
  }
}
