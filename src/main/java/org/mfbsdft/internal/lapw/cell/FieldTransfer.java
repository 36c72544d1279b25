package org.mfbsdft.internal.lapw.cell;

import java.util.Arrays;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.lapw.fourier.WaveVectors;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.parallel.Team;

/**
 * Carries a field over to a space with other cut-offs, radial meshes, radii or symmetry, and with
 * the same atoms somewhat moved or strained. Each sphere's part moves with its atom, and each plane
 * wave keeps its whole-number coordinates.
 *
 * <p>That suits what is small and smooth, such as a density less that of the free atoms.
 */
public record FieldTransfer(FieldLayout from, FieldSpace to, Rayleigh rayleigh) {

  /**
   * Where a sphere has grown, the field bends from its old tangent to the plane waves over at least
   * this length, in Bohr. A kink would upset a gradient functional.
   */
  private static final double BEND = 0.3;

  /**
   * The field in the new space, with the symmetry of that space. Collective.
   *
   * @param field has the old spheres of the first atoms of this rank's new sites
   */
  public Field carry(Field field, Team team) {
    double[] waves = to.waves().symmetrised(waves(field.waves()));
    double[][] surfaces = rayleigh.onSurfaces(waves, team);
    return Field.of(to.sites().size(), s -> sphere(s, field, surfaces[s]), waves, team);
  }

  private double[] waves(double[] old) {
    WaveVectors vectors = WaveVectors.of(from.waves());
    int[] places = vectors.byPlace();
    double[] phases = vectors.phases(to.geometry().origin().minus(from.origin()));
    double scale = new Lattice(from.lattice()).volume() / to.geometry().volume();
    double[] waves = new double[2 * to.waves().densityCount];
    for (int g = 0; g < waves.length / 2; g++) {
      int place = vectors.box().find(to.waves().vectors.fractional(g));
      int at = place < 0 ? -1 : 2 * places[place];
      if (at >= 0) {
        waves[2 * g] = scale * (old[at] * phases[at] - old[at + 1] * phases[at + 1]);
        waves[2 * g + 1] = scale * (old[at] * phases[at + 1] + old[at + 1] * phases[at]);
      }
    }
    return waves;
  }

  private HarmonicExpansion sphere(int s, Field field, double[] surface) {
    Site site = to.sites().get(s);
    FieldLayout.Placed atom = from.atoms().get(site.atom());
    double[] oldRadii = from.radii().get(atom.site());
    Matrix turned =
        field
            .sphere(atom.site())
            .matrix()
            .times(FrameRotation.of(atom.frame(), from.lmax(), to.lmax()))
            .times(site.grid().projector());
    double[] radii = site.mesh().radii();

    int last = oldRadii.length - 1;
    HarmonicExpansion sphere = HarmonicExpansion.zero(radii.length, to.lmax());
    double edge = oldRadii[last];
    double[] inner = interpolate(oldRadii, turned, oldRadii[last - 1]);
    for (int i = 0; i < radii.length; i++) {
      double beyond = Math.max(0, radii[i] - edge);
      double share = Math.pow(beyond / Math.max(BEND, site.mesh().outer() - edge), 2);
      double[] values = interpolate(oldRadii, turned, Math.clamp(radii[i], oldRadii[0], edge));
      for (int lm : site.grid().allowed()) {
        double tangent =
            values[lm] + beyond * (values[lm] - inner[lm]) / (edge - oldRadii[last - 1]);
        sphere.add(lm, i, (1 - share) * tangent + share * surface[lm]);
      }
    }
    return sphere;
  }

  /** Each column's value at a radius, by the cubic through the nearest four points. */
  private static double[] interpolate(double[] radii, Matrix functions, double r) {
    int found = Arrays.binarySearch(radii, r);
    int first = Math.clamp((found < 0 ? -found - 1 : found) - 2, 0, radii.length - 4);
    double[] values = new double[functions.columns()];
    for (int j = first; j < first + 4; j++) {
      double weight = 1;
      for (int other = first; other < first + 4; other++) {
        weight *= other == j ? 1 : (r - radii[other]) / (radii[j] - radii[other]);
      }
      for (int lm = 0; lm < values.length; lm++) {
        values[lm] += weight * functions.re(j, lm);
      }
    }
    return values;
  }
}
