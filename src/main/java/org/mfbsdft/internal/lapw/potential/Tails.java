package org.mfbsdft.internal.lapw.potential;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * Plane waves that equal a spherical cloud about each atom, outside that atom's sphere. Their
 * Fourier integrals are one matrix product for all sites.
 */
public final class Tails {
  /** The step of a Fourier integral, Bohr. */
  private static final double STEP = 0.06;

  /** Where the waves fade out in a cell with vacuum, as shares of their cut-off. */
  private static final double FADE_CENTRE = 0.8;

  private static final double FADE_WIDTH = 0.1;

  private final FieldSpace space;
  private final Rayleigh rayleigh;

  /** 4π r ρ dr at each step, times the atoms per volume, with a column for each site. */
  private final Matrix samples;

  /** Each rank is asked for the clouds of its own sites. Collective. */
  Tails(FieldSpace space, Rayleigh rayleigh, IntFunction<AtomicDensities.Cloud> clouds, Team team) {
    this.space = space;
    this.rayleigh = rayleigh;
    List<double[]> bySite =
        team.share(space.sites().size(), s -> sample(space.sites().get(s), clouds.apply(s)));
    int steps = bySite.stream().mapToInt(own -> own.length).max().orElseThrow();
    samples =
        Matrix.real(
            steps, Doubles.join(bySite.stream().map(own -> Arrays.copyOf(own, steps)).toList()));
  }

  /** Those of all atoms together. Collective. */
  double[] waves(Team team) {
    double[] coefficients = rayleigh.spread(this::forms, team);
    double[] radii = IntStream.range(0, samples.rows()).mapToDouble(i -> i * STEP).toArray();
    for (int s = 0; s < samples.columns(); s++) {
      coefficients[0] += Doubles.dot(radii, samples.data(), samples.index(0, s));
    }
    return space.waves().symmetrised(coefficients);
  }

  /**
   * For each site, the cell's mean of potential · ∇ tail, as if all its atoms lay on the first.
   * Collective.
   *
   * @param potential has the waves of a density
   */
  public List<Vec3> pulls(double[] potential, Team team) {
    List<double[]> slopes =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    rayleigh.project(space.waves().derivative(potential, axis), this::forms, team))
            .toList();
    return IntStream.range(0, samples.columns())
        .mapToObj(s -> new Vec3(-slopes.get(0)[s], -slopes.get(1)[s], -slopes.get(2)[s]))
        .toList();
  }

  private double[] sample(Site site, AtomicDensities.Cloud cloud) {
    double radius = site.mesh().outer();
    double edge = cloud.density(radius);
    if (Math.abs(edge) < 1e-13) {
      return new double[1];
    }
    // Inside the sphere, the start of the series of the Gaussian that joins in value and slope.
    double decay = Math.max(0, (1 - cloud.density(radius + 1e-4) / edge) / (2e-4 * radius));
    double[] values = new double[(int) (cloud.mesh().outer() / STEP)];
    for (int i = 1; i < values.length; i++) {
      double r = i * STEP;
      double depth = decay * (radius * radius - r * r);
      double density = r < radius ? edge * (1 + depth + depth * depth / 2) : cloud.density(r);
      values[i] =
          4 * Math.PI * r * STEP * density * site.multiplicity() / space.geometry().volume();
    }
    return values;
  }

  /** Waves that end at once leave ripples all through a vacuum, far above its true density. */
  private double fade(double length) {
    double share = length / space.waves().longestOfDensity;
    return space.geometry().hasVacuum() ? Erf.erfc((share - FADE_CENTRE) / FADE_WIDTH) / 2 : 1;
  }

  /** The samples' sums with sin(G r)/G, which follows from its recurrence in r. */
  private Matrix forms(double[] lengths) {
    int count = lengths.length;
    double[] twiceCos = Arrays.stream(lengths).map(g -> 2 * Math.cos(g * STEP)).toArray();
    double[] before = Arrays.stream(lengths).map(g -> -Math.sin(g * STEP) / g * fade(g)).toArray();
    double[] sines = new double[count];
    try (Arena arena = Scratch.open()) {
      NativeMatrix table = NativeMatrix.unset(arena, Numbers.REAL, count, samples.rows());
      for (int step = 0; step < samples.rows(); step++) {
        table.write(0, step, sines, 0, count);
        for (int i = 0; i < count; i++) {
          double next = twiceCos[i] * sines[i] - before[i];
          before[i] = sines[i];
          sines[i] = next;
        }
      }
      return Blas.product(arena, table, Op.PLAIN, samples.in(arena), Op.PLAIN).toHeap();
    }
  }
}
