package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.hubbard.ShellPotential;
import org.mfbsdft.internal.lapw.potential.SurfacePotential;
import org.mfbsdft.internal.lapw.solver.Terms;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.SymmetricMatrix;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The operator T + V for one local potential, with the radial functions that fit it. What is the
 * same at every k-point is done here, once.
 */
public final class Hamiltonian {
  /** Added to V, so that the surface functions' block is positive and has a square root. */
  public static final double SHIFT = 4;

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
  public final Terms terms;
  final ShellPotential hubbard;

  /** By site. Only the dense solver needs them. */
  private final Map<Integer, SiteMatrices> blocks = new ConcurrentHashMap<>();

  /**
   * Sets it up. Collective.
   *
   * @param density places the radial functions' energies
   */
  public Hamiltonian(FieldSpace space, LapwBasis basis, Field density, Field potential, Team team) {
    this(space, basis, density, potential, Optional.empty(), ShellPotential.NONE, team);
  }

  /** The same with the terms that play no part in the radial functions. */
  public Hamiltonian(
      FieldSpace space,
      LapwBasis basis,
      Field density,
      Field potential,
      Optional<SurfacePotential> surface,
      ShellPotential hubbard,
      Team team) {
    this.space = space;
    this.basis = basis;
    this.hubbard = hubbard;
    functions = basis.sphereFunctions(density, potential, team);
    List<SphereBasis> sites = functions.sites();
    IntFunction<SymmetricMatrix> inSphere =
        s -> {
          SphereBasis site = sites.get(s);
          HarmonicExpansion local =
              surface
                  .map(own -> own.addedTo(potential.sphere(s), s, site.site.mesh()))
                  .orElse(potential.sphere(s));
          return bounded(site, hubbard.addedTo(site.hamiltonian(local), s, site));
        };
    double[] masked = space.interstitial().masked(potential.waves(), team);
    surface.ifPresent(own -> Doubles.add(1, own.outside(), masked));
    terms =
        new Terms(
            functions,
            team.share(sites.size(), inSphere),
            space.waves(),
            space.interstitial().step,
            masked);
  }

  /**
   * Finds the lowest bands at a k-point from nothing, and checks them. Thread-safe, and collective
   * on the grid.
   */
  public States solve(BandRequest request, ProcessGrid grid) {
    return solve(request, request.waves(basis), grid);
  }

  /** The same in other waves. */
  public States solve(BandRequest request, WaveBasis waves, ProcessGrid grid) {
    try (BandSolver solver =
        new BandSolver(SplitBasis.best(waves), Digits.SINGLE, true, List.of())) {
      solver.beStrict();
      States bands = solver.solve(this, request, grid);
      return solver.confirm() ? bands : solver.solve(this, request, grid);
    }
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
    Matrix block =
        terms
            .sites
            .get(siteOf(atom))
            .whole()
            .columns(0, functions.sites().get(siteOf(atom)).surfaceSize());
    int surface = block.columns();
    return inside
        .times(block.as(inside.numbers()))
        .plus(-1, inside.columns(0, surface).scaleRows(energies));
  }

  SiteMatrices matricesOf(int atom) {
    return blocks.computeIfAbsent(
        siteOf(atom), s -> split(functions.sites().get(s), terms.sites.get(s).whole()));
  }

  private int siteOf(int atom) {
    return space.geometry().spheres().get(atom).site();
  }

  /** Passes a site's matrix on, if SHIFT makes its surface functions' block positive. */
  private static SymmetricMatrix bounded(SphereBasis basis, Matrix matrix) {
    int surface = basis.surfaceSize();
    try (Arena arena = Scratch.open()) {
      if (!Lapack.tryCholesky(
              matrix
                  .block(0, 0, surface, surface)
                  .plus(SHIFT, Matrix.identity(Numbers.REAL, surface))
                  .in(arena))
          || !Double.isFinite(matrix.re(0, 0))) {
        throw new CalculationException(
            "The potential in "
                + basis.site.name()
                + " has run away. Lower scf.mixing_step, and remove any linearisation energies that you set.");
      }
    }
    return SymmetricMatrix.of(matrix);
  }

  private static SiteMatrices split(SphereBasis basis, Matrix unshifted) {
    Matrix matrix = unshifted.plus(SHIFT, Matrix.identity(Numbers.REAL, basis.size()));
    int surface = basis.surfaceSize();
    int local = basis.localSize();
    Matrix.Eigen eigen = matrix.block(0, 0, surface, surface).eigen();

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
