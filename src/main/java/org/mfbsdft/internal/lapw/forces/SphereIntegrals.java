package org.mfbsdft.internal.lapw.forces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.cell.StepFunction;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.fourier.WaveSheets;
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
    double cutoff = waves.longest + waves.longestOfDensity + 1e-8;
    Box grid = Box.holding(geometry.lattice(), cutoff);
    // The field is real, so the G with h ≥ 0 give the integral as a real part.
    WaveVectors all = WaveVectors.within(geometry.lattice(), Vec3.ZERO, cutoff);
    WaveVectors half =
        WaveVectors.of(
            IntStream.range(0, all.indices().length)
                .filter(i -> all.indices()[i - i % 3] >= 0)
                .map(i -> all.indices()[i])
                .toArray());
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
    List<double[]> fields = new ArrayList<>();
    for (Term term : terms) {
      fields.addAll(team.map(3, axis -> waves.derivative(term.density, axis)));
      fields.add(term.potential);
    }
    PlaneWaves.PlaneFunction products =
        (_, at) -> {
          double[][] sums = new double[3][at[0].length];
          for (int first = 0; first < at.length; first += 4) {
            for (int axis = 0; axis < 3; axis++) {
              Doubles.multiply(at[first + axis], at[first + 3], at[first + axis]);
              Doubles.add(1, at[first + axis], sums[axis]);
            }
          }
          return sums;
        };
    return waves.throughGrid(fields, grid, products, 3, WaveSheets.of(half, half.count()), team);
  }

  /** The integral of each wave over a sphere at the origin, doubled if its opposite is left out. */
  private static double[] form(double radius, WaveVectors half, Lattice reciprocal) {
    double[] form = new double[half.count()];
    double scale = 4 * Math.PI * Math.pow(radius, 3);
    Arrays.setAll(
        form,
        g ->
            (half.indices()[3 * g] == 0 ? 1 : 2)
                * scale
                * StepFunction.sphereForm(
                    radius * reciprocal.cartesian(half.fractional(g)).norm()));
    return form;
  }
}
