package org.mfbsdft.internal.lapw.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.cell.SphereGrid;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.xc.BeckeJohnson;

/**
 * Evaluates {@link BeckeJohnson} on the grids, and makes fields of what a reading takes from it.
 */
record MbjTerms(int count, Reading reading) {
  // Plane waves are unphysical inside the spheres. No true density between them passes these bounds
  // on |∇n|/n and τ/n.
  private static final double STEEPEST = 6;
  private static final double MOST_TAU = 8;

  /** Fills so many results at one point. */
  interface Reading {
    /**
     * Takes the values there.
     *
     * @param slope |∇n|/n
     * @param terms the part of the potential that goes with c, and the rest
     */
    void read(double density, double slope, double[] terms, double[] results);
  }

  /** The values of the ingredients on some points. */
  private record Values(
      double[] density, List<double[]> gradient, double[] laplacian, double[] tau) {}

  /**
   * Those of one of so many channels. A spin has the exchange of an unpolarised gas with twice its
   * density. Collective.
   */
  List<Field> of(FieldSpace space, Density channel, int spins, Team team) {
    Field density = channel.charge().times(spins);
    Field tau = channel.get(Density.Component.KINETIC_ENERGY).times(spins);
    double[][] between = between(space.waves(), density.waves(), tau.waves(), team);
    return Field.several(
        space.sites().size(),
        s -> inSphere(space.sites().get(s), density.sphere(s), tau.sphere(s)),
        team.map(count, f -> space.waves().symmetrised(between[f])),
        team);
  }

  private double[][] between(PlaneWaves waves, double[] density, double[] tau, Team team) {
    List<double[]> fields = new ArrayList<>(team.map(3, axis -> waves.derivative(density, axis)));
    double[] laplacian = new double[density.length];
    Arrays.setAll(laplacian, i -> -density[i] * waves.length(i / 2) * waves.length(i / 2));
    Collections.addAll(fields, density, laplacian, tau);
    return waves.throughGrid(
        fields,
        waves.potentialBox,
        (_, at) -> evaluate(new Values(at[3], List.of(at[0], at[1], at[2]), at[4], at[5]), true),
        count,
        PlaneWaves.Cutoff.POTENTIAL,
        team);
  }

  private List<HarmonicExpansion> inSphere(
      Site site, HarmonicExpansion density, HarmonicExpansion tau) {
    SphereGrid.Table grid = site.grid().values();
    SphereSlopes slopes = new SphereSlopes(site);
    Values values =
        new Values(
            grid.onPoints(density.matrix()).data(),
            slopes.gradient(density.matrix()).stream().map(Matrix::data).toList(),
            grid.onPoints(slopes.laplacian(density.matrix())).data(),
            grid.onPoints(tau.matrix()).data());
    return Arrays.stream(evaluate(values, false))
        .map(
            result -> HarmonicExpansion.of(grid.toHarmonics(Matrix.real(density.points(), result))))
        .toList();
  }

  private double[][] evaluate(Values values, boolean bounded) {
    double[][] results = new double[count][values.density.length];
    double[] point = new double[2];
    double[] read = new double[count];
    for (int i = 0; i < values.density.length; i++) {
      double n = DensityFunctions.guarded(values.density[i]);
      double sigma = 0;
      for (double[] component : values.gradient) {
        sigma += component[i] * component[i];
      }
      double laplacian = values.laplacian[i];
      double tau = values.tau[i];
      if (bounded) {
        sigma = Math.min(sigma, STEEPEST * STEEPEST * n * n);
        laplacian = Math.min(laplacian, STEEPEST * STEEPEST * n);
        tau = Math.min(tau, MOST_TAU * n);
      }

      BeckeJohnson.evaluate(n, sigma, laplacian, Math.max(tau, sigma / (8 * n)), point);
      reading.read(values.density[i], Math.sqrt(sigma) / n, point, read);
      for (int f = 0; f < count; f++) {
        results[f][i] = read[f];
      }
    }
    return results;
  }
}
