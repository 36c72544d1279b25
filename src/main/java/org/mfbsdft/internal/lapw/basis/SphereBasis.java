package org.mfbsdft.internal.lapw.basis;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.cell.SphereGrid;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Gaunt;
import org.mfbsdft.internal.math.Harmonics;

/**
 * The orthonormal functions R(r) Y_lm of one site. The surface functions come first, in the order
 * of the harmonics, then the local orbitals. Radial function f, with m, is number start(f) + l + m.
 *
 * <p>Only the rank that holds the site can integrate over the radius. The others know each function
 * on the surface alone.
 */
public final class SphereBasis {
  public final Site site;
  public final List<RadialFunction> functions;
  public final List<ShellProjector> semicore;
  public final List<ShellProjector> core;
  private final Gaunt gaunt;
  private final SphereGrid grid;
  private final Optional<RadialProducts> products;
  private final int[] starts;

  SphereBasis(Site site, Gaunt gaunt, Optional<RadialProducts> products, SiteFunctions solved) {
    this.site = site;
    this.gaunt = gaunt;
    this.products = products;
    grid = site.grid();
    functions = solved.functions();
    semicore = solved.semicore();
    core = solved.core();
    starts = new int[functions.size() + 1];
    for (int f = 0; f < functions.size(); f++) {
      starts[f + 1] = starts[f] + 2 * functions.get(f).l() + 1;
    }
  }

  public int size() {
    return starts[functions.size()];
  }

  public int surfaceSize() {
    return Harmonics.count(site.species().lmax());
  }

  public int localSize() {
    return size() - surfaceSize();
  }

  public int start(int function) {
    return starts[function];
  }

  /** The matrix of a local potential, from its radial functions in this sphere. */
  public Matrix matrixOf(HarmonicExpansion potential) {
    double[] integrals;
    try (Arena arena = Scratch.open()) {
      integrals =
          Blas.product(
                  arena,
                  potential.matrix().in(arena),
                  Op.TRANSPOSE,
                  pairs(arena, products()::density, site.mesh().weights()),
                  Op.PLAIN)
              .toHeap()
              .data();
    }
    double[] matrix = new double[size() * size()];
    for (int a = 0, first = 0; a < functions.size(); a++) {
      for (int b = 0; b <= a; b++, first += potential.harmonics()) {
        addBlocks(a, b, integrals, first, matrix);
      }
    }
    return Matrix.real(size(), matrix);
  }

  /** Those of two radial functions, whose integrals stand in an array from some index on. */
  private void addBlocks(int a, int b, double[] integrals, int first, double[] matrix) {
    int size = size();
    int block = starts[a] + size * starts[b];
    int mirror = starts[b] + size * starts[a];
    for (Gaunt.Term term : gaunt.of(functions.get(a).l(), functions.get(b).l())) {
      double value = term.value() * integrals[first + term.harmonic()];
      matrix[block + term.left() + size * term.right()] += value;
      if (a != b) {
        matrix[mirror + term.right() + size * term.left()] += value;
      }
    }
  }

  /** The matrix of the kinetic energy plus a potential, whose spherical part made this basis. */
  public Matrix hamiltonian(HarmonicExpansion potential) {
    Matrix matrix = matrixOf(potential);
    for (int a = 0; a < functions.size(); a++) {
      for (int b = 0; b < functions.size(); b++) {
        int l = functions.get(a).l();
        if (l == functions.get(b).l()) {
          double kinetic = products().kinetic(functions.get(a), functions.get(b));
          for (int m = 0; m <= 2 * l; m++) {
            matrix.data()[matrix.index(starts[a] + m, starts[b] + m)] += kinetic;
          }
        }
      }
    }
    return matrix;
  }

  /** The symmetrised radial functions of the density that has this symmetric matrix. */
  public HarmonicExpansion densityOf(Matrix occupation) {
    return sum(occupation, products()::density);
  }

  /**
   * The same for τ = ½ Σ f |∇ψ|². The angular gradients of two harmonics have the Gaunt
   * coefficients of their product, times (l(l + 1) + l′(l′ + 1) − L(L + 1))/2.
   */
  public HarmonicExpansion kineticEnergyOf(Matrix occupation) {
    Matrix pairs = sum(occupation, products()::overSquaredRadius).matrix();
    double[] barriers = new double[pairs.columns()];
    Arrays.setAll(barriers, lm -> Harmonics.degree(lm) * (Harmonics.degree(lm) + 1));
    return HarmonicExpansion.of(
        Matrix.real(
                pairs.rows(), Doubles.scaled(0.5, sum(occupation, products()::gradients).values()))
            .plus(-0.25, pairs.scaleColumns(barriers)));
  }

  /** Sums a product of two radial functions, which is given times r², over all pairs. */
  private HarmonicExpansion sum(Matrix occupation, RadialProducts.OfPair product) {
    int harmonics = grid.projector().rows();
    double[] angular = new double[harmonics * pairCount()];
    for (int a = 0, first = 0; a < functions.size(); a++) {
      for (int b = 0; b <= a; b++, first += harmonics) {
        addComponents(a, b, occupation.data(), first, angular);
      }
    }
    try (Arena arena = Scratch.open()) {
      NativeMatrix symmetric =
          Blas.product(
              arena,
              grid.projector().in(arena),
              Op.PLAIN,
              Matrix.real(harmonics, angular).in(arena),
              Op.PLAIN);
      return HarmonicExpansion.of(
          Blas.product(
                  arena,
                  pairs(arena, product, products().inverseSquares),
                  Op.PLAIN,
                  symmetric,
                  Op.TRANSPOSE)
              .toHeap());
    }
  }

  /** The adjoint of {@link #addBlocks}. */
  private void addComponents(int a, int b, double[] matrix, int first, double[] components) {
    int size = size();
    int block = starts[a] + size * starts[b];
    double twice = a == b ? 1 : 2;
    for (Gaunt.Term term : gaunt.of(functions.get(a).l(), functions.get(b).l())) {
      components[first + term.harmonic()] +=
          twice * term.value() * matrix[block + term.left() + size * term.right()];
    }
  }

  /** A product times a factor at each radius, with a column for each pair of radial functions. */
  private NativeMatrix pairs(Arena arena, RadialProducts.OfPair product, double[] factors) {
    NativeMatrix pairs = NativeMatrix.unset(arena, Numbers.REAL, factors.length, pairCount());
    double[] column = new double[factors.length];
    for (int a = 0, pair = 0; a < functions.size(); a++) {
      for (int b = 0; b <= a; b++, pair++) {
        product.write(functions.get(a), functions.get(b), column);
        Doubles.multiply(column, factors, column);
        pairs.write(0, pair, column, 0, column.length);
      }
    }
    return pairs;
  }

  RadialProducts products() {
    return products.orElseThrow(() -> new IllegalStateException("another rank holds this site"));
  }

  private int pairCount() {
    return functions.size() * (functions.size() + 1) / 2;
  }

  /** For each l, what one more local orbital would gain; see {@link NextOrbital}. */
  public double[] gainsOfNextOrbitals() {
    return IntStream.rangeClosed(0, site.species().lmax())
        .mapToDouble(
            l ->
                NextOrbital.gain(
                    functions.stream().filter(f -> f.l() == l).toList(), site.mesh(), products()))
        .toArray();
  }

  /** For each valence shell, the norm of the free atom's orbital that this basis cannot hold. */
  public Map<Shell, Double> unheld() {
    return SiteFunctions.unheld(site, functions, products());
  }
}
