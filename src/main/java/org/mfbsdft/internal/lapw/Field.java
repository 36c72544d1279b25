package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;

/**
 * A real function in the crystal, such as a density or a potential.
 *
 * @param spheres for each site, the radial functions f_lm(r) of f = Σ f_lm Y_lm, one after the
 *     other
 * @param waves the coefficients that hold between the spheres, in the order of {@link PlaneWaves}
 */
public record Field(double[][] spheres, double[] waves) {
  /** This field plus a multiple of another that has no more plane waves. */
  public Field plus(double factor, Field other) {
    Field sum = withValues(flat());
    for (int site = 0; site < spheres.length; site++) {
      Doubles.add(factor, other.spheres[site], sum.spheres[site]);
    }
    Doubles.add(factor, other.waves, sum.waves);
    return sum;
  }

  public Field times(double factor) {
    return withValues(Doubles.scaled(factor, flat()));
  }

  /** All numbers in one new array. */
  public double[] flat() {
    List<double[]> parts = new ArrayList<>(Arrays.asList(spheres));
    parts.add(waves);
    return Flat.join(parts);
  }

  /** The field of this shape whose {@link #flat} is given. */
  public Field withValues(double[] flat) {
    Flat reader = new Flat(flat);
    double[][] parts = new double[spheres.length][];
    Arrays.setAll(parts, site -> reader.next(spheres[site].length));
    return new Field(parts, reader.next(waves.length));
  }
}
