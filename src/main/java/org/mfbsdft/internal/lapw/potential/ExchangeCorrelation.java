package org.mfbsdft.internal.lapw.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
 * @param surfaces the same; none for a local functional
 * @param perVolume the waves of f
 */
public record ExchangeCorrelation(
    List<Field> potentials, List<SurfacePotential> surfaces, double energy, double[] perVolume) {
  /** The arrays that a channel has on some points: three of the gradient, and then the density. */
  private static final int ARRAYS = 4;

  private static final int DENSITY = 3;

  /** What one region gives: for each channel its potential and its term on the surfaces, and f. */
  private record Region<T>(List<T> potentials, List<double[]> surfaces, T perVolume) {}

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
    return of(space, List.of(fields.get(1)), List.of(), fields.get(0));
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
    return of(space, fields.subList(0, 2), List.of(), fields.get(2));
  }

  private static ExchangeCorrelation of(
      FieldSpace space, List<Field> potentials, List<SurfacePotential> surfaces, Field perVolume) {
    return new ExchangeCorrelation(
        potentials, surfaces, space.integral(perVolume), perVolume.waves());
  }

  private static ExchangeCorrelation withGradient(
      FieldSpace space, List<Field> channels, OnPoints points, Team team) {
    Region<double[]> between = between(space, channels, points, team);
    Region<HarmonicExpansion> elsewhere =
        new Region<>(
            Collections.nCopies(channels.size(), HarmonicExpansion.ELSEWHERE),
            Collections.nCopies(channels.size(), new double[0]),
            HarmonicExpansion.ELSEWHERE);
    List<Region<HarmonicExpansion>> spheres =
        team.keep(
            space.sites().size(),
            elsewhere,
            s -> inSphere(space.sites().get(s), s, channels, points));
    List<Field> potentials = new ArrayList<>();
    List<SurfacePotential> surfaces = new ArrayList<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      int c = channel;
      potentials.add(
          new Field(
              spheres.stream().map(own -> own.potentials.get(c)).toList(),
              between.potentials.get(c)));
      surfaces.add(
          new SurfacePotential(
              spheres.stream().map(own -> own.surfaces.get(c)).toList(), between.surfaces.get(c)));
    }
    return of(
        space,
        potentials,
        surfaces,
        new Field(spheres.stream().map(Region::perVolume).toList(), between.perVolume));
  }

  private static Region<double[]> between(
      FieldSpace space, List<Field> channels, OnPoints points, Team team) {
    PlaneWaves waves = space.waves();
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
    List<double[]> potentials = new ArrayList<>();
    List<double[]> surfaces = new ArrayList<>();
    for (int first = 0; first < fields.size(); first += ARRAYS) {
      List<double[]> flux = Arrays.asList(results).subList(first, first + DENSITY);
      Doubles.add(-1, waves.divergence(flux), results[first + DENSITY]);
      potentials.add(waves.symmetrised(results[first + DENSITY]));

      surfaces.add(waves.symmetrised(space.interstitial().intoSpheres(flux, team)));
    }
    return new Region<>(potentials, surfaces, results[fields.size()]);
  }

  private static Region<HarmonicExpansion> inSphere(
      Site site, int s, List<Field> channels, OnPoints points) {
    SphereGrid.Table grid = site.grid().values();
    SphereSlopes slopes = new SphereSlopes(site);
    List<Matrix> values = new ArrayList<>();
    for (Field density : channels) {
      values.addAll(slopes.gradient(density.sphere(s).matrix()));
      values.add(grid.onPoints(density.sphere(s).matrix()));
    }
    double[] energy = points.evaluate(values.stream().map(Matrix::data).toArray(double[][]::new));
    List<HarmonicExpansion> potentials = new ArrayList<>();
    List<double[]> surfaces = new ArrayList<>();
    for (int first = 0; first < values.size(); first += ARRAYS) {
      potentials.add(
          HarmonicExpansion.of(
              grid.toHarmonics(values.get(first + DENSITY))
                  .plus(-1, slopes.divergence(values.subList(first, first + DENSITY)))));
      Matrix outwards =
          values.get(first).block(site.mesh().size() - 1, 0, 1, values.get(first).columns());
      surfaces.add(
          Doubles.scaled(Math.pow(site.mesh().outer(), 2), grid.toHarmonics(outwards).data()));
    }
    return new Region<>(
        potentials,
        surfaces,
        HarmonicExpansion.of(grid.toHarmonics(Matrix.real(site.mesh().size(), energy))));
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
