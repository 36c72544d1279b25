package org.mfbsdft.internal.lapw.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.cell.SphereGrid;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.xc.Functional;
import org.mfbsdft.internal.xc.SpinFunctional;

/**
 * The energy ∫ f of a functional, and its potential ∂f/∂ρ − ∇ · ∂f/∂∇ρ.
 *
 * @param potentials one for each spin channel
 */
public record ExchangeCorrelation(List<Field> potentials, double energy) {
  /** The arrays that a channel has on some points: three of the gradient, and then the density. */
  private static final int ARRAYS = 4;

  private static final int DENSITY = 3;

  /** Returns f, and replaces each channel's density by ∂f/∂ρ, and its gradient by ∂f/∂∇ρ. */
  private interface OnPoints {
    double[] evaluate(double[][] values);
  }

  /** Evaluates a functional of the charge alone. Collective. */
  public static ExchangeCorrelation of(
      FieldSpace space, Field density, Functional functional, Team team) {
    if (functional.usesGradient()) {
      return withGradient(space, List.of(density), values -> evaluate(functional, values), team);
    }
    List<Field> fields =
        DensityFunctions.of(
            space, density, 2, (value, result) -> functional.evaluate(value, 0, result), team);
    return new ExchangeCorrelation(List.of(fields.get(1)), space.integral(fields.get(0)));
  }

  /** Evaluates a functional of the up and the down density. Collective. */
  public static ExchangeCorrelation of(
      FieldSpace space, List<Field> spins, SpinFunctional functional, Team team) {
    if (functional.usesGradient()) {
      OnPoints points =
          at -> evaluate(functional, new double[][] {at[DENSITY], at[ARRAYS + DENSITY]}, at);
      return withGradient(space, spins, points, team);
    }
    UnaryOperator<double[][]> local =
        at -> new double[][] {at[0], at[1], evaluate(functional, at, at)};
    List<Field> fields = DensityFunctions.through(space, spins, 3, local, team);
    return new ExchangeCorrelation(fields.subList(0, 2), space.integral(fields.get(2)));
  }

  private static ExchangeCorrelation withGradient(
      FieldSpace space, List<Field> channels, OnPoints points, Team team) {
    List<double[]> between = between(space.waves(), channels, points, team);
    List<Field> fields =
        Field.several(
            space.sites().size(),
            s -> inSphere(space.sites().get(s), s, channels, points),
            between,
            team);
    return new ExchangeCorrelation(
        fields.subList(0, channels.size()), space.integral(fields.getLast()));
  }

  /** The plane waves of each potential, and then of f. */
  private static List<double[]> between(
      PlaneWaves waves, List<Field> channels, OnPoints points, Team team) {
    List<double[]> fields = new ArrayList<>();
    for (Field density : channels) {
      fields.addAll(team.map(3, axis -> waves.derivative(density.waves(), axis)));
      fields.add(density.waves());
    }
    PlaneWaves.PlaneFunction function =
        (_, at) -> {
          double[][] all = Arrays.copyOf(at, at.length + 1);
          all[at.length] = points.evaluate(at);
          return all;
        };
    double[][] results =
        waves.throughGrid(
            fields,
            waves.potentialBox,
            function,
            fields.size() + 1,
            PlaneWaves.Cutoff.POTENTIAL,
            team);
    List<double[]> found = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      int first = ARRAYS * c;
      team.map(3, axis -> waves.derivative(results[first + axis], axis))
          .forEach(slope -> Doubles.add(-1, slope, results[first + DENSITY]));
      found.add(waves.symmetrised(results[first + DENSITY]));
    }
    found.add(results[fields.size()]);
    return found;
  }

  /** Each potential in one sphere, and then f. */
  private static List<HarmonicExpansion> inSphere(
      Site site, int s, List<Field> channels, OnPoints points) {
    SphereGrid.Table grid = site.grid().values();
    SphereSlopes slopes = new SphereSlopes(site);
    List<Matrix> values = new ArrayList<>();
    for (Field density : channels) {
      values.addAll(slopes.gradient(density.sphere(s).matrix()));
      values.add(grid.onPoints(density.sphere(s).matrix()));
    }
    double[] energy = points.evaluate(values.stream().map(Matrix::data).toArray(double[][]::new));
    List<HarmonicExpansion> found = new ArrayList<>();
    for (int first = 0; first < values.size(); first += ARRAYS) {
      found.add(
          HarmonicExpansion.of(
              grid.toHarmonics(values.get(first + DENSITY))
                  .plus(-1, slopes.divergence(values.subList(first, first + DENSITY)))));
    }
    found.add(HarmonicExpansion.of(grid.toHarmonics(Matrix.real(site.mesh().size(), energy))));
    return found;
  }

  private static double[] evaluate(Functional functional, double[][] at) {
    double[] density = at[DENSITY];
    double[] energy = new double[density.length];
    double[] result = new double[3];
    for (int i = 0; i < density.length; i++) {
      double sigma = at[0][i] * at[0][i] + at[1][i] * at[1][i] + at[2][i] * at[2][i];
      functional.evaluate(DensityFunctions.guarded(density[i]), sigma, result);
      energy[i] = result[0];
      density[i] = result[1];
      for (int axis = 0; axis < 3; axis++) {
        at[axis][i] *= 2 * result[2];
      }
    }
    return energy;
  }

  /** The gradients, in the order of {@link #ARRAYS}, are read only if the functional uses them. */
  private static double[] evaluate(
      SpinFunctional functional, double[][] spins, double[][] gradients) {
    int axes = functional.usesGradient() ? 3 : 0;
    double[] energy = new double[spins[0].length];
    double[] densities = new double[2];
    double[] sigmas = new double[3];
    double[] result = new double[SpinFunctional.RESULTS];
    for (int i = 0; i < energy.length; i++) {
      Arrays.fill(sigmas, 0);
      for (int axis = 0; axis < axes; axis++) {
        double up = gradients[axis][i];
        double down = gradients[ARRAYS + axis][i];
        sigmas[0] += up * up;
        sigmas[1] += down * down;
        sigmas[2] += (up + down) * (up + down);
      }
      for (int spin = 0; spin < 2; spin++) {
        densities[spin] = DensityFunctions.guarded(2 * spins[spin][i]) / 2;
      }
      functional.evaluate(densities, sigmas, result);
      energy[i] = result[0];
      for (int axis = 0; axis < axes; axis++) {
        double shared =
            result[SpinFunctional.BY_TOTAL_SIGMA]
                * (gradients[axis][i] + gradients[ARRAYS + axis][i]);
        for (int spin = 0; spin < 2; spin++) {
          double[] gradient = gradients[ARRAYS * spin + axis];
          gradient[i] = 2 * (result[SpinFunctional.BY_SIGMA + spin] * gradient[i] + shared);
        }
      }
      for (int spin = 0; spin < 2; spin++) {
        spins[spin][i] = result[SpinFunctional.BY_DENSITY + spin];
      }
    }
    return energy;
  }
}
