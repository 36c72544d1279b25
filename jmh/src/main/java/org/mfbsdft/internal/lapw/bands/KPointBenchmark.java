package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.basis.StateTransform;
import org.mfbsdft.internal.lapw.basis.SymmetryBlocks;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.lapw.potential.DensityFunctions;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.GeneralEigenproblem;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.eigen.Pencil;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.moments.SpectralMoments;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.RandomMatrices;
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

/** The phases of one k-point that has no symmetry, and the matrix product that sets their limit. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KPointBenchmark {
  private static final Vec3 K = new Vec3(0.11, 0.23, 0.37);
  private static final int PRODUCT_SIZE = 500;

  /** A file of inputs/. */
  @Param({"si", "zno-mg-16"})
  public String solid;

  private Hamiltonian operator;
  private WaveBasis basis;
  private States bands;
  private Matrix hamiltonian;
  private Matrix overlap;
  private LocalPotentials roots;
  private double[] coupling;
  private List<TiledMatrix> rootMatrices;
  private TiledMatrix filled;
  private Hamiltonian nearby;
  private BandSolver solver;
  private BandRequest request;
  private int turn;
  private Matrix factor;

  @Setup
  public void setUp() {
    try (Team team = Team.alone(1);
        Arena arena = Scratch.open()) {
      FirstPotential start =
          FirstPotential.of(Solids.named(solid), BasisOptions.of(Precision.NORMAL), team);
      Geometry cell = start.space().geometry();
      operator = start.hamiltonian();
      basis = start.basis().wavesAt(K);
      int occupied = start.basis().plan().valenceElectrons() / 2;
      bands =
          operator.solve(BandRequest.dense(K, occupied + 3 * cell.atoms() + 8), ProcessGrid.SOLO);
      Pencil equation = equation();
      Tiles h = equation.zeros(arena, equation.size());
      Tiles s = equation.zeros(arena, equation.size());
      equation.write(h, s);
      hamiltonian = h.own().toHeap();
      overlap =
          s.block(equation.unitSize(), equation.unitSize(), basis.size(), basis.size())
              .own()
              .toHeap();
      nearby =
          new Hamiltonian(
              start.space(), start.basis(), start.density(), start.potential().times(1.0001), team);
      solver =
          new BandSolver(
              new SplitBasis(SymmetryBlocks.whole(basis)), Digits.SINGLE, true, List.of());
      request = new BandRequest(K, bands.count(), occupied, 1e-2);
      refinement();
      DensityFunctions.Pointwise powers =
          (density, result) -> {
            result[0] = Math.cbrt(density);
            result[1] = Math.sqrt(density);
          };
      roots =
          new LocalPotentials(
              operator, DensityFunctions.of(start.space(), start.density(), 2, powers, team), team);
      coupling = DoubleStream.generate(() -> 1).limit(bands.count()).toArray();
      rootMatrices = momentIntegration();
      filled =
          TiledMatrix.of(
              ProcessGrid.SOLO,
              Matrix.identity(cell.numbers(), bands.count()).columns(0, occupied));
      factor = RandomMatrices.general(new Random(1), Numbers.COMPLEX, PRODUCT_SIZE, PRODUCT_SIZE);
    }
  }

  @Benchmark
  public int hamiltonianSetUp() {
    try (Arena arena = Scratch.open()) {
      Pencil equation = equation();
      equation.write(
          equation.zeros(arena, equation.size()), equation.zeros(arena, equation.size()));
      return equation.size();
    }
  }

  /** A new potential and one step of the iterative solver, as in a late iteration. */
  @Benchmark
  public States refinement() {
    return solver
        .refine(turn++ % 2 == 0 ? operator : nearby, request, ProcessGrid.SOLO)
        .orElseThrow();
  }

  /** The true residuals, and the count of the levels with its factor in single precision. */
  @Benchmark
  public boolean finalCheck() {
    return solver.confirm();
  }

  @Benchmark
  public Matrix eigenproblem() {
    try (Arena arena = Scratch.open()) {
      NativeMatrix cholesky = overlap.in(arena);
      Lapack.tryCholesky(cholesky);
      NativeMatrix vectors =
          NativeMatrix.zeros(arena, overlap.numbers(), hamiltonian.rows(), bands.count());
      new GeneralEigenproblem(arena, hamiltonian.in(arena), cholesky).lowest(vectors);
      return vectors.toHeap();
    }
  }

  @Benchmark
  public List<TiledMatrix> momentIntegration() {
    return roots.matrices(bands, 0, coupling).getFirst();
  }

  @Benchmark
  public Poles momentsAndZheevd() {
    return Poles.fromMoments(SpectralMoments.of(bands.energies(), 0, rootMatrices, 3), 0);
  }

  @Benchmark
  public DensitySum density() {
    DensitySum sum = new DensitySum(operator, false);
    sum.add(bands.vectors().combined(filled));
    return sum;
  }

  @Benchmark
  public double[] fourierTransform() {
    Box grid = operator.space.waves().densityBox;
    double[] sum = new double[grid.count()];
    try (Arena arena = Scratch.open()) {
      StateTransform.of(basis, grid)
          .addSquares(bands.vectors().firstColumns(arena, basis.size()), sum);
    }
    return sum;
  }

  @Benchmark
  public Matrix zgemm() {
    return factor.times(factor);
  }

  /** The floating-point operations of each benchmark, to leading order. */
  public Map<String, Double> operations() {
    double perProduct = bands.numbers() == Numbers.REAL ? 2 : 8;
    double n = hamiltonian.rows();
    double waves = basis.size();
    double m = bands.count();
    double surface = operator.functions.surfaceStarts()[operator.space.geometry().atoms()];
    double blocks =
        operator.functions.byAtom().stream()
            .mapToDouble(sphere -> (double) sphere.size() * sphere.size())
            .sum();
    int[] box = basis.vectors().box().sizes();
    int[] grid = operator.space.waves().densityBox.sizes();

    double transform =
        4.0 * grid[2] * box[0] * (box[1] * box[2] + grid[1] * box[1] + grid[1] * grid[0]);
    // A real state is one function. A complex one is two, and takes both potentials in one pass.
    double passes = 2.0 / bands.numbers().width();
    double perState = transform / passes;
    double mixed = 2.0 * bands.numbers().width() * blocks;
    return Map.of(
        "hamiltonianSetUp",
        perProduct * waves * waves * surface + mixed * waves,
        "eigenproblem",
        perProduct * (2.0 / 3 * (Math.pow(waves, 3) + Math.pow(n, 3)) + 1.5 * n * n * m),
        "refinement",
        perProduct * (m * (2 * waves * surface + n * n) + m * m * (4 * n + 2 * surface))
            + 6 * m * perState,
        "finalCheck",
        perProduct * (n * n * (surface / 2 + n / 6 + m / 2) + 3 * m * waves * surface)
            + 4 * m * perState,
        "momentIntegration",
        m * ((1 + passes) * perState + passes * perProduct * m * (waves + surface) + 2 * mixed),
        "momentsAndZheevd",
        perProduct * 36 * Math.pow(m, 3),
        "density",
        filled.columns() * (perState + mixed + perProduct * m * (waves + surface)),
        "fourierTransform",
        m * perState,
        "zgemm",
        8 * Math.pow(PRODUCT_SIZE, 3));
  }

  private Pencil equation() {
    return Blocks.of(operator, new SplitBasis(SymmetryBlocks.whole(basis)), Team.SOLO)
        .equation(0, ProcessGrid.SOLO);
  }
}
