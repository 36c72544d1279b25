package org.mfbsdft.internal.lapw;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The operator T + V for one local potential, with the radial functions that fit it. What is the
 * same at every k-point is done here, once.
 */
public final class Hamiltonian {
  /** Added to V, so that the surface functions' block is positive and has a Cholesky factor. */
  static final double SHIFT = 4;

  /**
   * A site's matrix of T + V + SHIFT, in blocks.
   *
   * @param surfaceFactor the Cholesky factor of the block of surface functions
   * @param coupling rows of surface functions, columns of local orbitals
   */
  record Blocks(Matrix surfaceFactor, Matrix coupling, Matrix locals) {}

  final Cell cell;
  final List<SphereBasis> sites;
  final List<Blocks> blocks;

  /**
   * Where each sphere's surface functions and local orbitals begin among all; last, their totals.
   */
  final int[] surfaceStarts;

  final int[] localStarts;

  /** Θ and (V + SHIFT) Θ, laid out in the density's box. */
  final double[] step;

  final double[] maskedPotential;

  /**
   * Sets it up. Collective.
   *
   * @param density places the radial functions' energies
   */
  public Hamiltonian(Cell cell, Field density, Field potential, Team team) {
    this.cell = cell;
    int count = cell.sites.size();
    double[][] solved = team.share(count, s -> SphereBasis.solve(cell, s, density, potential));
    sites = team.map(count, s -> new SphereBasis(cell, s, density, potential, solved[s]));
    double[][] parts =
        team.share(
            count + 1,
            task ->
                task == 0
                    ? cell.interstitial.masked(potential.waves())
                    : sites.get(task - 1).hamiltonian(potential.spheres()[task - 1]).data());
    blocks =
        team.map(count, s -> split(sites.get(s), Matrix.real(sites.get(s).size(), parts[s + 1])));
    surfaceStarts = new int[cell.atoms() + 1];
    localStarts = new int[cell.atoms() + 1];
    for (int a = 0; a < cell.atoms(); a++) {
      SphereBasis sphere = sites.get(cell.geometry.spheres().get(a).site());
      surfaceStarts[a + 1] = surfaceStarts[a] + sphere.surfaceSize();
      localStarts[a + 1] = localStarts[a] + sphere.localSize();
    }
    step =
        cell.waves.inDensityBox(Arrays.copyOf(cell.interstitial.step, 2 * cell.waves.densityCount));
    maskedPotential = cell.waves.inDensityBox(parts[0]);
    Doubles.add(SHIFT, step, maskedPotential);
  }

  /** The lowest bands at a k-point, no more than it has plane waves. Thread-safe. */
  public Bands solve(Vec3 k, int count) {
    try {
      WaveBasis basis = WaveBasis.at(cell, k);
      Bands bands = BandSolver.solve(this, basis, Sectors.best(basis), count);
      bands.checkForGhosts();
      return bands;
    } catch (CalculationException e) {
      throw located(k, e);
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

  /** The basis of each sphere, in the order of the spheres. */
  List<SphereBasis> spheres() {
    return cell.geometry.spheres().stream().map(sphere -> sites.get(sphere.site())).toList();
  }

  private static Blocks split(SphereBasis basis, Matrix unshifted) {
    Matrix matrix = unshifted.plus(SHIFT, Matrix.identity(Numbers.REAL, basis.size()));
    int surface = basis.surfaceSize();
    int local = basis.localSize();
    Matrix factor =
        matrix
            .block(0, 0, surface, surface)
            .cholesky()
            .orElseThrow(
                () ->
                    new CalculationException(
                        "The potential in "
                            + basis.site.name()
                            + " has run away. Lower scf.mixing_step, and remove any linearisation energies that you set."));
    return new Blocks(
        factor,
        matrix.block(0, surface, surface, local),
        matrix.block(surface, surface, local, local));
  }
}
