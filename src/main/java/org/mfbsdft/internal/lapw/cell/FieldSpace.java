package org.mfbsdft.internal.lapw.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.parallel.Team;

/** The fields that a crystal can have at its cut-offs, and their integrals. */
public record FieldSpace(Geometry geometry, PlaneWaves waves, Interstitial interstitial, int lmax) {
  /** Makes the tables. Collective. */
  public static FieldSpace of(Symmetry symmetry, BasisPlan plan, Team team) {
    Geometry geometry = Geometry.of(symmetry, plan);
    PlaneWaves waves = new PlaneWaves(geometry.lattice(), geometry.operations(), plan);
    return new FieldSpace(
        geometry, waves, new Interstitial(geometry, waves, plan, team), plan.lmaxPotential());
  }

  public List<Site> sites() {
    return geometry.sites();
  }

  /** A density that has one value everywhere. */
  public Field uniform(double value) {
    List<HarmonicExpansion> spheres = new ArrayList<>();
    for (Site site : sites()) {
      spheres.add(HarmonicExpansion.zero(site.mesh().size(), lmax));
      Arrays.fill(spheres.getLast().values(), 0, site.mesh().size(), value / Harmonics.Y00);
    }
    double[] coefficients = new double[2 * waves.densityCount];
    coefficients[0] = value;
    return new Field(spheres, coefficients);
  }

  /** The integral of a field over the cell. */
  public double integral(Field field) {
    double sum = interstitial.integral(field.waves());
    for (int s = 0; s < sites().size(); s++) {
      sum += Doubles.dot(volumeWeights(sites().get(s)), field.sphere(s).values()) / Harmonics.Y00;
    }
    return sum;
  }

  /** The integral of a field over the sphere of one atom. */
  public double inSphere(Field field, int atom) {
    int s = geometry.spheres().get(atom).site();
    Site site = sites().get(s);
    return Doubles.dot(volumeWeights(site), field.sphere(s).values())
        / (Harmonics.Y00 * site.multiplicity());
  }

  /** The weights whose {@link Field#dot} with a density is ∫ field · density. Collective. */
  public Field dual(Field field, Team team) {
    List<HarmonicExpansion> spheres =
        team.map(
            sites().size(),
            s ->
                HarmonicExpansion.of(
                    field.sphere(s).matrix().scaleRows(volumeWeights(sites().get(s)))));
    return new Field(
        spheres, Doubles.scaled(geometry.volume(), interstitial.masked(field.waves(), team)));
  }

  /** The weights of ∫ r² dr, times the site's atoms. */
  private static double[] volumeWeights(Site site) {
    double[] radii = site.mesh().radii();
    double[] weights = Doubles.scaled(site.multiplicity(), site.mesh().weights());
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= radii[i] * radii[i];
    }
    return weights;
  }
}
