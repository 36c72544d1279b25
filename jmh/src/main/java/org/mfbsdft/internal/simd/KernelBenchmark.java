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

  /** The points on a plane of the grid of 32 atoms. */
  private static final int PLANE = 1088;

  /** The terms of a sparse product, and the floats that each of them takes. */
  private static final int TERMS = 2000;

  private static final int RUN = 16;

  /** The columns of that product. */
  @Param({"32"})
  public int columns;

  private double[] terms;
  private Singles.Runs sources;
  private Singles.Runs targets;
  private double[] weight;
  private double[] potential;
  private final double[] doubles = new double[PLANE];
  private final float[] factors = new float[PLANE];
  private final MemorySegment source = Arena.ofAuto().allocate(ValueLayout.JAVA_FLOAT, PLANE);
  private final MemorySegment target = Arena.ofAuto().allocate(ValueLayout.JAVA_FLOAT, PLANE);

  @Setup
  public void setUp() {
    Random random = new Random(1);
    terms = random.doubles(TERMS).toArray();
    long step = (long) RUN * Float.BYTES;
    sources = new Singles.Runs(source.address(), step, random.ints(TERMS, 0, columns).toArray());
    targets = new Singles.Runs(target.address(), step, random.ints(TERMS, 0, columns).toArray());
    weight = random.doubles(RADIAL_POINTS).toArray();
    potential = random.doubles(RADIAL_POINTS * HARMONICS).toArray();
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
  public void sparseVector() {
    Singles.add(terms, true, sources, targets, RUN);
  }

  @Benchmark
  public void sparseScalar() {
    for (int t = 0; t < TERMS; t++) {
      Singles.addScalar((float) terms[t], true, sources.at(t), targets.at(t), 0, RUN);
    }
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
