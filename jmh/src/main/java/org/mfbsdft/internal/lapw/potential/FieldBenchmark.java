package org.mfbsdft.internal.lapw.potential;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.Solids;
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

/** The work of an iteration that is not split by k, in a crystal whose symmetry is not used. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class FieldBenchmark {
  /** A file of inputs/. */
  @Param({"zno", "zno-mg-16"})
  public String solid;

  private FirstPotential start;
  private Coulomb poisson;
  private Screening screening;
  private DensityTable table;

  @Setup
  public void setUp() {
    start =
        FirstPotential.of(
            Symmetry.none(Solids.named(solid)), BasisOptions.of(Precision.NORMAL), Team.SOLO);
    poisson = new Coulomb(start.space(), new Rayleigh(start.space()));
    screening = new Screening(start.space());
    table = new DensityTable((density, roots) -> roots[0] = Math.cbrt(density), 1);
  }

  @Benchmark
  public Coulomb.Electrostatics coulomb() {
    return poisson.solve(start.density(), Team.SOLO);
  }

  @Benchmark
  public double[] mask() {
    return start.space().interstitial().masked(start.potential().waves(), Team.SOLO);
  }

  @Benchmark
  public List<Field> densityFunction() {
    return DensityFunctions.of(start.space(), start.density(), 1, table, Team.SOLO);
  }

  @Benchmark
  public Field screening() {
    return screening.damped(start.density(), Team.SOLO);
  }

  @Benchmark
  public List<Matrix> siteMatrices() {
    List<SphereBasis> sites = start.hamiltonian().functions.sites();
    return Team.SOLO.map(sites.size(), s -> sites.get(s).matrixOf(start.potential().sphere(s)));
  }
}
