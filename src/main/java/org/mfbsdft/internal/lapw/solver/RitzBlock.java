package org.mfbsdft.internal.lapw.solver;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Lasting;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.slab.SlabFactor;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.tiled.Dealing;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.parallel.Team;

/**
 * The vectors X of one symmetry block, in double precision, with the interstitial's H X and S X
 * kept beside them. A vector is corrected along
 *
 * <pre>
 * w = M⁻¹ (H x − ε S x),    M = H₀ − σ S₀ + d (S₀ X₀)(S₀ X₀)†.
 * </pre>
 *
 * A diagonal preconditioner fails for augmented plane waves, but the inverse of H − σ S works
 * (Blaha et al., J. Comput. Phys. 229, 453). The last term lifts the first vectors above σ, so that
 * M has a Cholesky factor. That one factor serves all later potentials. Every method is collective.
 */
final class RitzBlock implements AutoCloseable {
  /** d, in Hartree. It must be far above the spread of the levels of X. */
  private static final double LIFT = 50;

  /**
   * An exact preconditioner would call for a step of 1. A far longer one follows lower vectors of
   * the block or mere rounding, and would make the vectors dependent.
   */
  private static final double LONGEST_STEP = 10;

  /** The vectors are copied if that leaves less than this share. */
  private static final double SHRUNK = 0.94;

  final BlockSpace space;
  Vectors vectors;
  SlabMatrix timesH;
  SlabMatrix timesS;

  /** The levels that the last {@link #rotate} has left, rising. */
  double[] values = new double[0];

  private final Digits digits;
  private final Team team;
  private Lasting memory = new Lasting();
  private Optional<SlabFactor> factor = Optional.empty();

  /** How many vectors M lifts. With fewer than these, no correction could reach the others. */
  private int liftedCount;

  /** Starts from columns by local orbital and then by wave, whose missing rows are zero. */
  RitzBlock(BlockSpace space, Digits digits, TiledMatrix start) {

    this.space = space;
    this.digits = digits;
    team = start.grid().team();
    vectors = space.vectors(memory, Digits.DOUBLE, start.columns());
    timesH = vectors.waves().alike(memory, Digits.DOUBLE);
    timesS = vectors.waves().alike(memory, Digits.DOUBLE);
    try (Arena scope = Scratch.open()) {
      NativeMatrix rows = start.own().adjoint().in(scope);
      Dealing from = Dealing.of(start).transposed();
      Dealing all = Dealing.ofRows(start.grid(), new int[start.columns()], order());
      from.within(all, 0, 0)
          .move(rows, vectors.locals().dealing().within(all, 0, 0), vectors.locals().own());
      from.within(all, 0, 0)
          .move(
              rows,
              vectors.waves().dealing().within(all, 0, vectors.locals().columns()),
              vectors.waves().own().cleared());
    }
  }

  /** Lets go of the vectors above so many, if they are more than a few. */
  void shrink(int wanted) {
    int count = Math.max(wanted, liftedCount);
    if (count < SHRUNK * vectors.count()) {
      try (Lasting _ = memory) {
        memory = new Lasting();
        UnaryOperator<SlabMatrix> first = all -> all.firstRows(memory, count);
        vectors =
            new Vectors(
                first.apply(vectors.waves()),
                first.apply(vectors.locals()),
                first.apply(vectors.surface()));
        timesH = first.apply(timesH);
        timesS = first.apply(timesS);
        values = Arrays.copyOf(values, count);
      }
    }
  }

  @Override
  public void close() {
    memory.close();
  }

  /** The vectors as the start of another problem. */
  TiledMatrix asStart() {
    TiledMatrix rows =
        TiledMatrix.zeros(timesH.slabs().grid(), timesH.own().numbers(), vectors.count(), order());
    rows.setBlock(0, 0, vectors.locals().toTiles());
    rows.setBlock(0, vectors.locals().columns(), vectors.waves().toTiles());
    return rows.adjoint();
  }

  /** The vectors, and H and S times them. */
  Vectors.Images images(Arena arena, Terms terms) {
    Vectors.Images images =
        new Vectors.Images(vectors, vectors.with(arena, timesH), vectors.with(arena, timesS));
    space.spheres.apply(terms, images);
    return images;
  }

  /**
   * Makes M with so many vectors lifted, and its factor, which lives as long as the arena. False if
   * a level below σ is missing.
   */
  boolean factorise(Arena arena, Terms terms, double sigma, int count) {
    liftedCount = count;
    SlabFactor matrix = lifted(arena, terms, sigma, count);
    factor = Optional.of(matrix);
    return matrix.factorise();
  }

  /**
   * Whether so many of the first vectors have all levels below an energy. If M is positive with
   * these lifted, there are no more such levels than vectors, by Sylvester's law of inertia.
   */
  boolean hasAllBelow(Terms terms, double energy, int count) {
    try (Arena arena = Scratch.open()) {
      return lifted(arena, terms, energy, count).isPositive();
    }
  }

  /** None so far. They live as long as the arena. */
  Directions directions(Arena arena) {
    return new Directions(
        SlabMatrix.unset(
            arena,
            timesH.slabs(),
            timesH.own().numbers(),
            digits,
            vectors.count(),
            space.basisWidths()));
  }

  /** The norms of H x − ε S x. */
  double[] residuals(Terms terms) {
    try (Arena arena = Scratch.open()) {
      Vectors.Images x = images(arena, terms);
      return norms(residuals(arena, x, Quotients.of(x, team), vectors.alike(arena, digits)));
    }
  }

  /** ⟨x|H|x⟩ and ⟨x|S|x⟩ of each vector. */
  record Quotients(double[] energies, double[] squares) {
    static Quotients of(Vectors.Images x, Team team) {
      double[][] sums =
          team.total(
              new double[][] {x.plain().products(x.timesH()), x.plain().products(x.timesS())});
      return new Quotients(sums[0], sums[1]);
    }
  }

  /**
   * Writes the corrections w, but for the interstitial's H w and S w, and returns the norms of the
   * residuals.
   */
  double[] correct(
      Terms terms, Vectors.Images x, Quotients quotients, Directions directions, Vectors.Images w) {
    double[] norms;
    Vectors plain = w.plain();
    try (Arena arena = Scratch.open()) {
      NativeMatrix residuals = residuals(arena, x, quotients, plain);
      norms = norms(residuals);
      NativeMatrix found = residuals.alike(arena, residuals.rows(), residuals.columns());
      inSlabs(found).set(inSlabs(residuals));
      factor.orElseThrow().solve(found);
      directions.conjugate(inSlabs(residuals), inSlabs(found));
      int waves = plain.waves().own().columns();
      plain.waves().own().set(found.columns(0, waves));
      plain.locals().own().set(found.columns(waves, found.columns() - waves));
    }
    space.match(plain.waves(), plain.surface());
    space.spheres.apply(terms, w);
    return norms;
  }

  /**
   * Moves each vector along its correction to the least ⟨x|H|x⟩/⟨x|S|x⟩, but by no more than half
   * its length.
   */
  void descend(Vectors.Images x, Quotients quotients, Vectors.Images w) {
    Vectors along = w.plain();
    double[][] sums =
        team.total(
            new double[][] {
              along.products(x.timesH()),
              along.products(x.timesS()),
              along.products(w.timesH()),
              along.products(w.timesS())
            });
    double[] lengths = new double[vectors.count()];
    for (int n = 0; n < lengths.length; n++) {
      double square = quotients.squares[n];
      double level = quotients.energies[n] / square;
      double slope = sums[0][n] - level * sums[1][n];
      double curvature = sums[2][n] - level * sums[3][n];
      double third = (curvature * sums[1][n] - slope * sums[3][n]) / square;
      double length =
          -2
              * slope
              / (curvature + Math.sqrt(Math.max(0, curvature * curvature - 4 * third * slope)));
      double most = Math.min(LONGEST_STEP, Math.sqrt(square / sums[3][n]) / 2);
      lengths[n] = Double.isNaN(length) || Double.isNaN(most) ? 0 : Math.clamp(length, -most, most);
    }
    x.plain().setSum(x.plain(), lengths, along);
    x.timesH().setSum(x.timesH(), lengths, w.timesH());
    x.timesS().setSum(x.timesS(), lengths, w.timesS());
  }

  /** The lower triangles of H and S among the vectors. */
  static List<TiledMatrix> projected(Vectors.Images x) {
    return List.of(
        SlabMatrix.products(x.timesH().parts(), x.plain().parts(), true),
        SlabMatrix.products(x.timesS().parts(), x.plain().parts(), true));
  }

  /** Takes the eigenvectors of those two. */
  void rotate(double[] levels, TiledMatrix columns) {
    values = levels;
    try (Arena arena = Scratch.open()) {
      NativeMatrix factors =
          SlabMatrix.adjointOf(arena, timesH.slabs(), columns, Digits.DOUBLE).allColumns(arena);
      for (SlabMatrix part :
          List.of(vectors.waves(), vectors.locals(), vectors.surface(), timesH, timesS)) {
        part.setCombinations(factors, part);
      }
    }
  }

  private int order() {
    return vectors.locals().columns() + vectors.waves().columns();
  }

  private NativeMatrix residuals(
      Arena arena, Vectors.Images x, Quotients quotients, Vectors spare) {
    double[] levels = new double[vectors.count()];
    Arrays.setAll(levels, n -> -quotients.energies[n] / quotients.squares[n]);
    spare.setSum(x.timesH(), levels, x.timesS());
    return space.inBasis(arena, spare);
  }

  private double[] norms(NativeMatrix rows) {
    SlabMatrix all = inSlabs(rows);
    double[] squares = new double[vectors.count()];
    all.addRowProducts(all, squares);
    return Arrays.stream(team.total(squares)).map(Math::sqrt).toArray();
  }

  private SlabFactor lifted(Arena arena, Terms terms, double sigma, int count) {
    SlabFactor matrix = space.matrix(arena, terms, -sigma);
    try (Arena scope = Scratch.open()) {
      NativeMatrix rows = space.inBasis(scope, images(scope, terms).timesS());
      matrix.addSquare(LIFT, inSlabs(rows).allRows(scope).rows(0, count));
    }
    return matrix;
  }

  private SlabMatrix inSlabs(NativeMatrix rows) {
    return new SlabMatrix(timesH.slabs(), vectors.count(), space.basisWidths(), rows);
  }
}
