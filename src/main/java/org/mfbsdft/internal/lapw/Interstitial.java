package org.mfbsdft.internal.lapw;

import java.util.Arrays;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Vec3;

/**
 * The region between the spheres, by its step function
 *
 * <pre>
 * Θ(G) = δ_G0 − Σ_atoms (4π R³/Ω) exp(−i G · τ) j_1(G R)/(G R).
 * </pre>
 *
 * Θ is kept as far as a potential times a density reaches, so their integral over the region is
 * exact.
 */
final class Interstitial {
  /** Θ(G) for the G of a potential. */
  final double[] step;

  private final PlaneWaves waves;
  private final double cellVolume;
  private final Box grid;
  private final double[] stepOnGrid;

  Interstitial(Geometry geometry, PlaneWaves waves, BasisPlan plan) {
    this.waves = waves;
    cellVolume = geometry.lattice().volume();
    double reach = plan.densityCutoff() + 2 * plan.planeWaveCutoff();
    grid = Box.holding(geometry.lattice(), reach);
    // Θ is real, so half of the G, doubled, give it as a real part.
    WaveVectors all = WaveVectors.within(geometry.lattice(), Vec3.ZERO, reach);
    WaveVectors half =
        new WaveVectors(
            Arrays.copyOfRange(all.indices(), 3 * (all.count() / 2), 3 * all.count()), all.box());
    double[] doubled = Doubles.scaled(2, coefficients(geometry, plan, half));
    doubled[0] /= 2;
    stepOnGrid =
        Fourier.toGrid(WaveVectors.scatter(doubled, half.placesIn(grid), grid), grid, grid);
    step = coefficients(geometry, plan, waves.vectors);
  }

  double volume() {
    return cellVolume * step[0];
  }

  /** The integral of a field over the region. */
  double integral(double[] coefficients) {
    return cellVolume * Doubles.dot(coefficients, step);
  }

  /** The coefficients of Θ times a field, for the G of a density. */
  double[] masked(double[] coefficients) {
    double[] values = waves.toGrid(coefficients, grid);
    for (int i = 0; i < values.length; i++) {
      values[i] *= stepOnGrid[i];
    }
    return waves.densityFrom(values, grid);
  }

  /** Θ(G) for vectors of which the first is zero. */
  private static double[] coefficients(Geometry geometry, BasisPlan plan, WaveVectors vectors) {
    Lattice reciprocal = geometry.lattice().reciprocal();
    double[] step = new double[2 * vectors.count()];
    step[0] = 1;
    for (Species species : plan.species()) {
      double[] structure = new double[step.length];
      for (int atom = 0; atom < geometry.positions().size(); atom++) {
        if (geometry.sites().get(geometry.spheres().get(atom).site()).species().equals(species)) {
          Doubles.add(1, vectors.phases(geometry.positions().get(atom).times(-1)), structure);
        }
      }
      double scale = 4 * Math.PI * Math.pow(species.radius(), 3) / geometry.lattice().volume();
      for (int g = 0; g < vectors.count(); g++) {
        double x = species.radius() * reciprocal.cartesian(vectors.fractional(g)).norm();
        double form = scale * (g == 0 ? 1.0 / 3 : (Math.sin(x) - x * Math.cos(x)) / (x * x * x));
        step[2 * g] -= form * structure[2 * g];
        step[2 * g + 1] -= form * structure[2 * g + 1];
      }
    }
    return step;
  }
}
