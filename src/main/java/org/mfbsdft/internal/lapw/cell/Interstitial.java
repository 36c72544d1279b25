package org.mfbsdft.internal.lapw.cell;

import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.fourier.RealFourier;
import org.mfbsdft.internal.lapw.fourier.WaveVectors;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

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
public final class Interstitial {
  /** Θ(G) is summed over the atoms for this many G at a time. */
  private static final int STRETCH = 4096;

  /** Θ(G) for the G of a potential. */
  public final double[] step;

  private final PlaneWaves waves;
  private final double cellVolume;
  private final Box grid;
  private final double[] stepOnGrid;

  Interstitial(Geometry geometry, PlaneWaves waves, BasisPlan plan, Team team) {
    this.waves = waves;
    cellVolume = geometry.lattice().volume();
    double cutoff = plan.densityCutoff() + 2 * plan.planeWaveCutoff();
    grid = Box.holding(geometry.lattice(), cutoff);
    // Θ is real, so half of the G, doubled, give it as a real part.
    WaveVectors all = WaveVectors.within(geometry.lattice(), Vec3.ZERO, cutoff);
    WaveVectors half = all.range(all.count() / 2, all.count());
    double[] doubled = Doubles.scaled(2, coefficients(geometry, plan, half, team));
    doubled[0] /= 2;
    stepOnGrid = RealFourier.values(doubled, half.placesIn(grid), grid, grid, team);
    step = coefficients(geometry, plan, waves.vectors, team);
  }

  public double volume() {
    return cellVolume * step[0];
  }

  /** The integral of a field over the region. */
  public double integral(double[] coefficients) {
    return cellVolume * Doubles.dot(coefficients, step);
  }

  /** The coefficients of Θ times a field, for the G of a density. Collective. */
  public double[] masked(double[] coefficients, Team team) {
    PlaneWaves.SlabFunction mask =
        (slab, values) -> {
          for (int i = 0, start = slab.start(); i < values[0].length; i++) {
            values[0][i] *= stepOnGrid[start + i];
          }
          return values;
        };
    return waves
        .throughGrid(List.of(coefficients), grid, mask, 1, PlaneWaves.Cutoff.DENSITY, team)[0];
  }

  /** Θ(G) for vectors of which the first is zero. Collective. */
  private static double[] coefficients(
      Geometry geometry, BasisPlan plan, WaveVectors vectors, Team team) {
    int count = vectors.count();
    double[] step =
        Doubles.join(
            team.share(
                Math.ceilDiv(count, STRETCH),
                i ->
                    holes(
                        geometry,
                        plan,
                        vectors.range(i * STRETCH, Math.min(count, (i + 1) * STRETCH)))));
    step[0] += 1;
    return step;
  }

  /** j_1(x)/x. */
  public static double sphereForm(double x) {
    return x == 0 ? 1.0 / 3 : (Math.sin(x) - x * Math.cos(x)) / (x * x * x);
  }

  /** The spheres' share of Θ(G). */
  private static double[] holes(Geometry geometry, BasisPlan plan, WaveVectors vectors) {
    Lattice reciprocal = geometry.lattice().reciprocal();
    double[] step = new double[2 * vectors.count()];
    for (Species species : plan.species()) {
      double[] structure = new double[step.length];
      for (int atom = 0; atom < geometry.positions().size(); atom++) {
        if (geometry.siteOf(atom).species().equals(species)) {
          Doubles.add(1, vectors.phases(geometry.positions().get(atom).times(-1)), structure);
        }
      }
      double scale = 4 * Math.PI * Math.pow(species.radius(), 3) / geometry.lattice().volume();
      for (int g = 0; g < vectors.count(); g++) {
        double x = species.radius() * reciprocal.cartesian(vectors.fractional(g)).norm();
        double form = scale * sphereForm(x);
        step[2 * g] -= form * structure[2 * g];
        step[2 * g + 1] -= form * structure[2 * g + 1];
      }
    }
    return step;
  }
}
