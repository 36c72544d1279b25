package org.mfbsdft.internal.simd;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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
  private static final int ROWS = 400;

  /** The points on a plane of the grid of 32 atoms. */
  private static final int PLANE = 1088;

  /** The active bands of Si, and of the 16-atom cell. */
  @Param({"18", "128"})
  public int bands;

  private double[] shifts;
  private double[] pivots;
  private double[] counts;
  private double[] weight;
  private double[] potential;
  private final double[] doubles = new double[PLANE];
  private final float[] factors = new float[PLANE];
  private final MemorySegment source = Arena.ofAuto().allocate(ValueLayout.JAVA_FLOAT, PLANE);
  private final MemorySegment target = Arena.ofAuto().allocate(ValueLayout.JAVA_FLOAT, PLANE);

  @Setup
  public void setUp() {
    Random random = new Random(1);
    shifts =
        random.doubles((long) Math.ceilDiv(bands, SturmCounts.GROUP) * SturmCounts.GROUP).toArray();
    pivots = random.doubles(shifts.length).toArray();
    counts = new double[shifts.length];
    weight = random.doubles(RADIAL_POINTS).toArray();
    potential = random.doubles(RADIAL_POINTS * HARMONICS).toArray();
  }

  @Benchmark
  public double[] sturmVector() {
    for (int i = 0; i < ROWS; i++) {
      SturmCounts.row(weight[i], 0.3, shifts, pivots, counts);
    }
    return counts;
  }

  @Benchmark
  public double[] sturmScalar() {
    for (int i = 0; i < ROWS; i++) {
      SturmCounts.rowScalar(weight[i], 0.3, shifts, pivots, counts);
    }
    return counts;
  }

  @Benchmark
  public void widenVector() {
    Singles.widen(source.address(), doubles, 0, PLANE);
  }

  @Benchmark
  public void widenScalar() {
    Singles.widenScalar(source.address(), doubles, 0, 0, PLANE);
  }

  @Benchmark
  public void narrowVector() {
    Singles.narrow(doubles, 0, target.address(), PLANE);
  }

  @Benchmark
  public void narrowScalar() {
    Singles.narrowScalar(doubles, 0, target.address(), 0, PLANE);
  }

  @Benchmark
  public void addVector() {
    Singles.add(0.5f, true, source.address(), target.address(), PLANE);
  }

  @Benchmark
  public void addScalar() {
    Singles.addScalar(0.5f, true, source.address(), target.address(), 0, PLANE);
  }

  @Benchmark
  public void multiplyVector() {
    Singles.multiply(factors, 0, source.address(), target.address(), true, PLANE);
  }

  @Benchmark
  public void multiplyScalar() {
    Singles.multiplyScalar(factors, 0, source.address(), target.address(), true, 0, PLANE);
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
