package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.eigen.BlockDavidson;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The operator T + V for one local potential, with the radial functions that fit it. What is the
 * same at every k-point is done here, once.
 */
public final class Hamiltonian {
  /** Added to V, so that the surface functions' block is positive and has a square root. */
  static final double SHIFT = 4;

  /**
   * A site's matrix of T + V + SHIFT, in blocks.
   *
   * @param surfaceFactor the symmetric square root of the block of surface functions
   * @param coupling rows of surface functions, columns of local orbitals
   */
  record SiteMatrices(Matrix surfaceFactor, Matrix coupling, Matrix locals) {}

  public final FieldSpace space;
  public final LapwBasis basis;
  public final SphereFunctions functions;
  private final List<SiteMatrices> blocks;

  /** Θ and (V + SHIFT) Θ, laid out in the density's box. */
  final double[] step;

  final double[] maskedPotential;

  /**
   * Sets it up. Collective.
   *
   * @param density places the radial functions' energies
   */
  public Hamiltonian(FieldSpace space, LapwBasis basis, Field density, Field potential, Team team) {
    this.space = space;
    this.basis = basis;
    functions = basis.sphereFunctions(density, potential, team);
    List<SphereBasis> sites = functions.sites();
    blocks =
        team.share(
            sites.size(), s -> split(sites.get(s), sites.get(s).hamiltonian(potential.sphere(s))));
    PlaneWaves waves = space.waves();
    step = waves.inDensityBox(Arrays.copyOf(space.interstitial().step, 2 * waves.densityCount));
    maskedPotential = waves.inDensityBox(space.interstitial().masked(potential.waves(), team));
    Doubles.add(SHIFT, step, maskedPotential);
  }

  /** Finds the lowest bands at a k-point. Thread-safe, and collective on the grid. */
  public States solve(BandRequest request, ProcessGrid grid) {
    return solve(request, SplitBasis.best(request.waves(basis)), grid);
  }

  /** The same in a basis of that k-point which the caller keeps. */
  public States solve(BandRequest request, SplitBasis split, ProcessGrid grid) {
    try {
      States bands = BandSolver.solve(this, split, request, grid);
      Projections.checkForGhosts(bands);
      return bands;
    } catch (CalculationException e) {
      throw located(request.k(), e);
    }
  }

  /**
   * A check that an iterative solver has missed none of the bands. It takes about half as long as
   * they did, is collective on their grid, and does not keep their coefficients in memory.
   */
  public BooleanSupplier countCheck(BandRequest request, States bands) {
    return countCheck(request, SplitBasis.best(bands.vectors().waves()), bands);
  }

  /** The same in a basis that the caller keeps. */
  public BooleanSupplier countCheck(BandRequest request, SplitBasis split, States bands) {
    BandRequest solved =
        new BandRequest(
            request.k(), request.count(), request.filled(), request.tolerance(), bands.guesses());
    double highest = bands.energies()[bands.count() - 1];
    ProcessGrid grid = bands.grid();
    boolean exact = !bands.solver().equals(BlockDavidson.NAME);
    return () -> exact || BandSolver.isComplete(this, split, solved, highest, grid);
  }

  /** A failure, with the k-point at which it happened. */
  public static CalculationException located(Vec3 k, CalculationException failure) {
    return new CalculationException(
        String.format(
            Locale.ROOT,
            "At k = (%.4f, %.4f, %.4f): %s",
            k.x(),
            k.y(),
            k.z(),
            failure.getMessage()),
        failure);
  }

  /**
   * ⟨ψ|H − ε|S⟩ over an atom's sphere, with a column for each surface function S.
   *
   * @param inside the states' columns of that atom, with a row for each of the energies
   */
  Matrix flux(int atom, Matrix inside, double[] energies) {
    SiteMatrices site = matricesOf(atom);
    int surface = site.surfaceFactor.rows();
    Matrix block = Matrix.zeros(Numbers.REAL, inside.columns(), surface);
    block.setBlock(0, 0, site.surfaceFactor.times(Op.PLAIN, Op.TRANSPOSE, site.surfaceFactor));
    block.setBlock(surface, 0, site.coupling.adjoint());
    double[] shifted = Arrays.stream(energies).map(energy -> energy + SHIFT).toArray();
    return inside
        .times(block.as(inside.numbers()))
        .plus(-1, inside.columns(0, surface).scaleRows(shifted));
  }

  SiteMatrices matricesOf(int atom) {
    return blocks.get(space.geometry().spheres().get(atom).site());
  }

  private static SiteMatrices split(SphereBasis basis, Matrix unshifted) {
    Matrix matrix = unshifted.plus(SHIFT, Matrix.identity(Numbers.REAL, basis.size()));
    int surface = basis.surfaceSize();
    int local = basis.localSize();
    Matrix.Eigen eigen = matrix.block(0, 0, surface, surface).eigen();
    if (!(eigen.values()[0] > 0)) {
      throw new CalculationException(
          "The potential in "
              + basis.site.name()
              + " has run away. Lower scf.mixing_step, and remove any linearisation energies that you set.");
    }
    Matrix factor =
        eigen
            .vectors()
            .scaleColumns(Arrays.stream(eigen.values()).map(Math::sqrt).toArray())
            .times(Op.PLAIN, Op.TRANSPOSE, eigen.vectors());
    return new SiteMatrices(
        factor,
        matrix.block(0, surface, surface, local),
        matrix.block(surface, surface, local, local));
  }
}
