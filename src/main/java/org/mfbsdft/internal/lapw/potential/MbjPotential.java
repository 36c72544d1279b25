package org.mfbsdft.internal.lapw.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
import org.mfbsdft.internal.xc.Pw92;
import org.mfbsdft.internal.xc.SpinCorrelation;
import org.mfbsdft.internal.xc.UniformGas;

/**
 * The potential of {@link BeckeJohnson} with LDA's correlation.
 *
 * @param potentials one for each spin channel
 * @param c the weight that it was made with
 * @param vacuum the share of the cell that has nearly no electrons
 */
public record MbjPotential(List<Field> potentials, double c, double vacuum) {
  // Plane waves are unphysical inside the spheres. No true density between them passes these bounds
  // on |∇n|/n and τ/n.
  private static final double STEEPEST = 6;
  private static final double MOST_TAU = 8;

  /** A tenth of the least density in solid neon, 1/Bohr³. */
  private static final double VACUUM = 3e-5;

  /** What is taken at each point: the part of v that goes with c, the rest, |∇n|/n, and vacuum. */
  private static final int RESULTS = 4;

  /** The values of the ingredients on some points. */
  private record Values(
      double[] density, List<double[]> gradient, double[] laplacian, double[] tau) {}

  /**
   * Evaluates it. Collective.
   *
   * @param weight c; without it, c follows from the density
   */
  public static MbjPotential of(
      FieldSpace space, Density density, OptionalDouble weight, Team team) {
    // Each spin has the exchange of an unpolarised gas with twice its density.
    List<Density> channels = density.channels();
    int spins = channels.size();
    List<List<Field>> parts =
        channels.stream()
            .map(
                own ->
                    parts(
                        space,
                        own.charge().times(spins),
                        own.get(Density.Component.KINETIC_ENERGY).times(spins),
                        team))
            .toList();
    List<Field> correlation =
        correlation(space, channels.stream().map(Density::charge).toList(), team);
    double volume = space.geometry().volume();
    double gradient = parts.stream().mapToDouble(own -> space.integral(own.get(2))).sum() / spins;
    double vacuum =
        parts.stream().mapToDouble(own -> space.integral(own.get(3))).min().orElseThrow();
    double c = weight.orElseGet(() -> BeckeJohnson.weight(gradient / volume));
    return new MbjPotential(
        IntStream.range(0, spins)
            .mapToObj(
                s -> parts.get(s).get(1).plus(c, parts.get(s).get(0)).plus(1, correlation.get(s)))
            .toList(),
        c,
        vacuum / volume);
  }

  private static List<Field> correlation(FieldSpace space, List<Field> channels, Team team) {
    if (channels.size() == 1) {
      return DensityFunctions.of(
          space,
          channels.getFirst(),
          1,
          (n, result) -> result[0] = Pw92.PUBLISHED.potential(UniformGas.rs(n), result),
          team);
    }
    UnaryOperator<double[][]> polarised =
        at -> {
          double[] result = new double[3];
          for (int i = 0; i < at[0].length; i++) {
            double up = DensityFunctions.guarded(2 * at[0][i]) / 2;
            double down = DensityFunctions.guarded(2 * at[1][i]) / 2;
            double zeta = (up - down) / (up + down);
            SpinCorrelation.PUBLISHED.evaluate(UniformGas.rs(up + down), zeta, result);
            at[0][i] = result[1] + (1 - zeta) * result[2];
            at[1][i] = result[1] - (1 + zeta) * result[2];
          }
          return at;
        };
    return DensityFunctions.through(space, channels, 2, polarised, team);
  }

  /** The fields of the {@link #RESULTS}. */
  private static List<Field> parts(FieldSpace space, Field density, Field tau, Team team) {
    double[][] between = between(space.waves(), density.waves(), tau.waves(), team);
    return Field.several(
        space.sites().size(),
        s -> inSphere(space.sites().get(s), density.sphere(s), tau.sphere(s)),
        team.map(RESULTS, f -> space.waves().symmetrised(between[f])),
        team);
  }

  private static double[][] between(PlaneWaves waves, double[] density, double[] tau, Team team) {
    List<double[]> fields = new ArrayList<>(team.map(3, axis -> waves.derivative(density, axis)));
    double[] laplacian = new double[density.length];
    Arrays.setAll(laplacian, i -> -density[i] * waves.length(i / 2) * waves.length(i / 2));
    Collections.addAll(fields, density, laplacian, tau);
    return waves.throughGrid(
        fields,
        waves.potentialBox,
        (_, at) -> evaluate(new Values(at[3], List.of(at[0], at[1], at[2]), at[4], at[5]), true),
        RESULTS,
        PlaneWaves.Cutoff.POTENTIAL,
        team);
  }

  private static List<HarmonicExpansion> inSphere(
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

  private static double[][] evaluate(Values values, boolean bounded) {
    double[][] results = new double[RESULTS][values.density.length];
    double[] point = new double[3];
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
      results[0][i] = point[0];
      results[1][i] = point[1];
      results[2][i] = Math.sqrt(sigma) / n;
      results[3][i] = values.density[i] < VACUUM ? 1 : 0;
    }
    return results;
  }
}
