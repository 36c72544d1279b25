package org.mfbsdft.internal.lapw;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.electrongas.Functional;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/**
 * The energy ∫ f(ρ, σ) of a functional, σ = |∇ρ|², and its potential ∂f/∂ρ − ∇ · (2 ∂f/∂σ ∇ρ).
 *
 * <p>In a sphere, the angular part of the divergence is moved onto the harmonics by parts, so that
 * only first derivatives of them are needed.
 */
public record ExchangeCorrelation(Field potential, double energy) {

  /** Evaluates the functional. Collective. */
  public static ExchangeCorrelation of(Cell cell, Field density, Functional functional, Team team) {
    List<Field> fields =
        functional.usesGradient()
            ? DensityFunctions.fields(
                team.share(
                    cell.sites.size() + 1,
                    task ->
                        task == 0
                            ? between(cell.waves, density.waves(), functional)
                            : inSphere(cell, task - 1, density, functional)),
                2)
            : DensityFunctions.of(
                cell, density, 2, (value, result) -> functional.evaluate(value, 0, result), team);
    return new ExchangeCorrelation(fields.get(1), cell.integral(fields.get(0)));
  }

  private static double[] between(PlaneWaves waves, double[] density, Functional functional) {
    double[] values = waves.toGrid(density, waves.potentialBox);
    double[][] gradient = new double[3][];
    Arrays.setAll(
        gradient, axis -> waves.toGrid(waves.derivative(density, axis), waves.potentialBox));
    double[] energy = waves.potentialFrom(evaluate(functional, values, gradient));
    double[] potential = waves.potentialFrom(values);
    for (int axis = 0; axis < 3; axis++) {
      Doubles.add(-1, waves.derivative(waves.potentialFrom(gradient[axis]), axis), potential);
    }
    return Flat.join(energy, waves.symmetrised(potential));
  }

  private static double[] inSphere(Cell cell, int site, Field field, Functional functional) {
    RadialMesh mesh = cell.sites.get(site).mesh();
    SphereGrid grid = cell.sphereGrids.get(site);
    double[] density = field.spheres()[site];
    double[] values = grid.values().onPoints(density);
    double[] overRadius = timesPower(mesh, density, -1);
    double[][] gradient = {
      grid.values().onPoints(mesh.derivative(density)),
      grid.polarSlopes().onPoints(overRadius),
      grid.azimuthalSlopes().onPoints(overRadius)
    };
    double[] energy = grid.values().toHarmonics(evaluate(functional, values, gradient));
    double[] radial = grid.values().toHarmonics(gradient[0]);
    double[] angular = grid.polarSlopes().toHarmonics(gradient[1]);
    Doubles.add(1, grid.azimuthalSlopes().toHarmonics(gradient[2]), angular);
    double[] potential = grid.values().toHarmonics(values);
    Doubles.add(-1, timesPower(mesh, mesh.derivative(timesPower(mesh, radial, 2)), -2), potential);
    Doubles.add(1, timesPower(mesh, angular, -1), potential);
    return Flat.join(energy, potential);
  }

  /** Returns f, and replaces the density by ∂f/∂ρ and its gradient by 2 ∂f/∂σ ∇ρ. */
  private static double[] evaluate(Functional functional, double[] density, double[][] gradient) {
    double[] energy = new double[density.length];
    double[] result = new double[3];
    for (int i = 0; i < density.length; i++) {
      double sigma = 0;
      for (double[] component : gradient) {
        sigma += component[i] * component[i];
      }
      functional.evaluate(DensityFunctions.guarded(density[i]), sigma, result);
      energy[i] = result[0];
      density[i] = result[1];
      for (double[] component : gradient) {
        component[i] *= 2 * result[2];
      }
    }
    return energy;
  }

  private static double[] timesPower(RadialMesh mesh, double[] functions, int exponent) {
    double[] factors = Arrays.stream(mesh.radii()).map(r -> Math.pow(r, exponent)).toArray();
    double[] products = new double[functions.length];
    for (int start = 0; start < functions.length; start += factors.length) {
      for (int i = 0; i < factors.length; i++) {
        products[start + i] = functions[start + i] * factors[i];
      }
    }
    return products;
  }
}
