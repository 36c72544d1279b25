package org.mfbsdft.internal.lapw.cell;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.VacuumGap;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/** The means of fields over the planes that are parallel to an empty layer. */
public final class PlaneAverage {
  private final FieldSpace space;
  private final VacuumGap gap;

  /** The waves that are constant in those planes. */
  private final int[] normals;

  public PlaneAverage(FieldSpace space, VacuumGap gap) {
    this.space = space;
    this.gap = gap;
    int[] indices = space.waves().vectors.indices();
    normals =
        IntStream.range(0, space.waves().count())
            .filter(
                g ->
                    indices[3 * g + (gap.axis() + 1) % 3] == 0
                        && indices[3 * g + (gap.axis() + 2) % 3] == 0)
            .toArray();
  }

  /** The mean of some plane waves, so many Bohr above the layer's middle. */
  public double at(double[] coefficients, double height) {
    double sum = 0;
    for (int g : normals) {
      if (2 * g < coefficients.length) {
        double phase = 2 * Math.PI * order(g) * (gap.middle() + height / gap.height());
        sum += coefficients[2 * g] * Math.cos(phase) - coefficients[2 * g + 1] * Math.sin(phase);
      }
    }
    return sum;
  }

  /**
   * The waves of the height above the cell's middle, which jumps back in the empty layer. The jump
   * is smoothed by a Gaussian with this σ.
   */
  public double[] sawtooth(double width) {
    double[] waves = new double[2 * space.waves().count()];
    for (int g : Arrays.copyOfRange(normals, 1, normals.length)) {
      double turns = 2 * Math.PI * order(g);
      double size = gap.height() / turns * Math.exp(-Math.pow(turns * width / gap.height(), 2) / 2);
      waves[2 * g] = size * Math.sin(turns * gap.middle());
      waves[2 * g + 1] = size * Math.cos(turns * gap.middle());
    }
    return waves;
  }

  /** The means of a whole field, at some heights from 0 to the cell's. Collective. */
  public double[] of(Field field, double[] heights, Team team) {
    Geometry geometry = space.geometry();
    double area = geometry.volume() / gap.height();
    // The first half has the discs that the spheres cut from each plane, and the second their area.
    double[] discs =
        team.sum(
            space.sites().size(),
            2 * heights.length,
            (sum, s) ->
                Arrays.stream(geometry.spheresOf(s))
                    .forEach(atom -> addDiscs(atom, field.sphere(s), heights, sum)));
    double[] between = space.interstitial().masked(field.waves(), team);
    return IntStream.range(0, heights.length)
        .mapToDouble(
            i ->
                discs[heights.length + i] == 0
                    ? at(field.waves(), heights[i])
                    : at(between, heights[i]) + discs[i] / area)
        .toArray();
  }

  /** The disc at a height h has 2π ∫ r dr Σ_lm f_lm(r) Y_lm(n̂) P_l(h/r), from |h| on. */
  private void addDiscs(int atom, HarmonicExpansion f, double[] heights, double[] sums) {
    Geometry geometry = space.geometry();
    Vec3 normal = geometry.lattice().reciprocal().vectors().row(gap.axis());
    double[] harmonics = new double[f.harmonics()];
    Harmonics.evaluate(
        space.lmax(), geometry.spheres().get(atom).ownFrame().times(normal), harmonics, 0);
    double[][] axial = new double[space.lmax() + 1][f.points()];
    for (int lm = 0; lm < harmonics.length; lm++) {
      Doubles.add(
          harmonics[lm],
          Arrays.copyOfRange(f.values(), f.start(lm), f.start(lm + 1)),
          axial[Harmonics.degree(lm)]);
    }
    double[] radii = geometry.siteOf(atom).mesh().radii();
    double centre = (geometry.positions().get(atom).get(gap.axis()) - gap.middle()) * gap.height();
    for (int p = 0; p < heights.length; p++) {
      double h = Math.IEEEremainder(heights[p] - centre, gap.height());
      for (int i = radii.length - 1; i > 0 && radii[i] > Math.abs(h); i--) {
        double inner = Math.max(radii[i - 1], Math.abs(h));
        double ring = Math.PI * (radii[i] * radii[i] - inner * inner);
        double cos = 2 * h / (radii[i] + inner);
        double before = 0;
        double legendre = 1;
        for (int l = 0; l < axial.length; l++) {
          sums[p] += ring * legendre * (axial[l][i] + axial[l][i - 1]) / 2;
          double next = ((2 * l + 1) * cos * legendre - l * before) / (l + 1);
          before = legendre;
          legendre = next;
        }
        sums[heights.length + p] += ring;
      }
    }
  }

  private int order(int g) {
    return space.waves().vectors.indices()[3 * g + gap.axis()];
  }
}
