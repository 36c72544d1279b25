package org.mfbsdft.internal.lapw.bands;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.lapw.reduced.ReducedBands;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What threads, symmetry blocks, a reduced basis, τ, spin-orbit coupling and forces do at a k-point
 * that lies on a mirror.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class FeatureBenchmark {
  private static final Vec3 K = new Vec3(0.17, 0.17, 0.37);

  /** A file of inputs/. */
  @Param({"zno", "zno-mg-16"})
  public String solid;

  private Team threads;
  private Hamiltonian operator;
  private BandSolver solver;
  private BandRequest request;
  private States bands;
  private SpinOrbit coupling;
  private BandSolver refiner;
  private ReducedBands reduced;

  @Setup
  public void setUp() {
    threads = Team.alone(2);
    FirstPotential start =
        FirstPotential.of(Solids.named(solid), BasisOptions.of(Precision.NORMAL), threads);
    operator = start.hamiltonian();
    solver =
        new BandSolver(SplitBasis.best(start.basis().wavesAt(K)), Digits.SINGLE, true, List.of());
    int occupied = start.basis().plan().valenceElectrons() / 2;
    int count = occupied + 3 * start.space().geometry().atoms() + 8;
    request = new BandRequest(K, count, occupied, 1e-4);
    bands = operator.solve(request, ProcessGrid.SOLO);
    coupling = new SpinOrbit(List.of(operator), SpinOrbit.USUAL_AXIS, 1, threads);
    refiner =
        new BandSolver(SplitBasis.best(start.basis().wavesAt(K)), Digits.SINGLE, true, List.of());
    ReducedBands.Corners corners =
        new ReducedBands.Corners() {
          @Override
          public <T> List<T> read(List<Vec3> points, Function<States, T> reading) {
            return points.stream()
                .map(
                    k ->
                        reading.apply(
                            operator.solve(BandRequest.dense(k, count), ProcessGrid.SOLO)))
                .toList();
          }
        };
    double[] levels = bands.energies();
    ZonePatch patch = new ZonePatch(new Vec3(0.25, 0.25, 0.25), Mat3.IDENTITY.times(0.25), 3);
    ReducedBands.Aim aim = new ReducedBands.Aim(levels[occupied], levels[count - 1], 0);
    reduced =
        ReducedBands.of(operator, Optional.empty(), patch, corners, aim, threads).orElseThrow();
  }

  @TearDown
  public void tearDown() {
    solver.close();
    refiner.close();
    threads.close();
  }

  /** All of it as in a late iteration, by the solver that a run would choose. */
  @Benchmark
  public States threadedPoint() {
    return solver.solve(operator, request, ProcessGrid.of(threads));
  }

  /** One step of the iterative solver in two blocks. */
  @Benchmark
  public States blockRefinement() {
    return refiner.refine(operator, request, ProcessGrid.SOLO).orElseThrow();
  }

  @Benchmark
  public States reducedPoint() {
    return reduced.solve(K, Double.NEGATIVE_INFINITY, bands.count(), ReducedBands.Detail.ALL);
  }

  @Benchmark
  public DensitySum kineticEnergyDensity() {
    DensitySum sum = new DensitySum(operator, true);
    sum.add(bands.vectors());
    return sum;
  }

  @Benchmark
  public Spinors spinOrbit() {
    return coupling.among(List.of(bands), false).spinors(0, bands.count());
  }

  @Benchmark
  public DensitySum forces() {
    StateForces forces = new StateForces(operator, bands, _ -> 1);
    forces.pulay();
    DensitySum sum = new DensitySum(operator, false);
    sum.add(forces.withKineticEnergy(0.25));
    return sum;
  }
}
