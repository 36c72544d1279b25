package org.mfbsdft.internal.lapw.forces;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.cell.Interstitial;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.fourier.RealFourier;
import org.mfbsdft.internal.lapw.fourier.Slab;
import org.mfbsdft.internal.lapw.fourier.WaveVectors;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/** Integrals over the spheres of a product of two plane-wave fields, exact in every l. */
final class SphereIntegrals {
  private SphereIntegrals() {}

  /** The vector field potential · ∇ density. */
  record Term(double[] potential, double[] density) {}

  /** The integral of the terms' sum over the sphere of each site's first atom. Collective. */
  static List<Vec3> of(FieldSpace space, List<Term> terms, Team team) {
    Geometry geometry = space.geometry();
    PlaneWaves waves = space.waves();
    double cutoff = waves.length(waves.count() - 1) + waves.length(waves.densityCount - 1) + 1e-8;
    Box grid = Box.holding(geometry.lattice(), cutoff);
    // The field is real, so half of the G give the integral as a real part.
    WaveVectors all = WaveVectors.within(geometry.lattice(), Vec3.ZERO, cutoff);
    WaveVectors half = all.range(all.count() / 2, all.count());
    double[][] field = coefficients(waves, terms, grid, half, team);

    Lattice reciprocal = geometry.lattice().reciprocal();
    Map<Double, double[]> forms = new ConcurrentHashMap<>();
    return team.share(
        space.sites().size(),
        s -> {
          Site site = space.sites().get(s);
          double[] form =
              forms.computeIfAbsent(site.species().radius(), r -> form(r, half, reciprocal));
          double[] weights = half.phases(site.position().times(-1));
          Arrays.setAll(weights, i -> weights[i] * form[i / 2]);
          return new Vec3(
              Doubles.dot(weights, field[0]),
              Doubles.dot(weights, field[1]),
              Doubles.dot(weights, field[2]));
        });
  }

  private static double[][] coefficients(
      PlaneWaves waves, List<Term> terms, Box grid, WaveVectors half, Team team) {
    int[] places = half.placesIn(grid);
    List<Slab> slabs = Slab.of(grid, team.workers());
    return team.sum(
        slabs.size(),
        3,
        2 * half.count(),
        (sums, i) -> {
          Slab slab = slabs.get(i);
          double[][] values = new double[3][slab.count()];
          for (Term term : terms) {
            double[] potential = waves.values(term.potential, slab);
            for (int axis = 0; axis < 3; axis++) {
              double[] slope = waves.values(waves.derivative(term.density, axis), slab);
              for (int point = 0; point < slope.length; point++) {
                values[axis][point] += potential[point] * slope[point];
              }
            }
          }
          for (int axis = 0; axis < 3; axis++) {
            RealFourier.addCoefficients(values[axis], slab, grid, places, sums[axis]);
          }
        });
  }

  /** The integral of each wave and its opposite over a sphere at the origin. */
  private static double[] form(double radius, WaveVectors half, Lattice reciprocal) {
    double[] form = new double[half.count()];
    double scale = 4 * Math.PI * Math.pow(radius, 3);
    Arrays.setAll(
        form,
        g ->
            (g == 0 ? 1 : 2)
                * scale
                * Interstitial.sphereForm(
                    radius * reciprocal.cartesian(half.fractional(g)).norm()));
    return form;
  }
}
