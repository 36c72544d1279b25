package org.mfbsdft.internal.lapw.cell;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.parallel.Team;

/**
 * The fields that a crystal can have at its cut-offs, and their integrals.
 *
 * @param team its ranks hold the spheres, so all work on these fields needs the same ranks
 */
public record FieldSpace(
    Geometry geometry, PlaneWaves waves, Interstitial interstitial, int lmax, Team team) {
  /** Makes the tables. Collective. */
  public static FieldSpace of(Symmetry symmetry, BasisPlan plan, Team team) {
    Geometry geometry = Geometry.of(symmetry, plan);
    PlaneWaves waves = new PlaneWaves(geometry.lattice(), geometry.operations(), plan);
    return new FieldSpace(
        geometry, waves, new Interstitial(geometry, waves, team), plan.lmaxPotential(), team);
  }

  /** The space with the same whole-number G in a {@link Geometry#strained} cell. Collective. */
  public FieldSpace in(Geometry strained) {
    PlaneWaves moved = new PlaneWaves(waves, strained.lattice());
    return new FieldSpace(strained, moved, new Interstitial(strained, moved, team), lmax, team);
  }

  public List<Site> sites() {
    return geometry.sites();
  }

  /** A density that has one value everywhere. */
  public Field uniform(double value) {
    double[] coefficients = new double[2 * waves.densityCount];
    coefficients[0] = value;
    return Field.of(
        sites().size(),
        s -> {
          HarmonicExpansion sphere = HarmonicExpansion.zero(sites().get(s).mesh().size(), lmax);
          Arrays.fill(sphere.values(), 0, sphere.points(), value / Harmonics.Y00);
          return sphere;
        },
        coefficients,
        team);
  }

  /** The numbers of a density's field on all ranks together. */
  public int length() {
    return start(sites().size()) + 2 * waves.densityCount;
  }

  /** This rank's share of a density that has these components, from the vector of all of it. */
  public Density fromWhole(Density shape, double[] vector) {
    List<Density.Component> order = List.copyOf(shape.components().keySet());
    return shape.map(
        (component, _) -> {
          int from = order.indexOf(component) * length();
          return Field.of(
              sites().size(),
              s ->
                  new HarmonicExpansion(
                      sites().get(s).mesh().size(),
                      Arrays.copyOfRange(vector, from + start(s), from + start(s + 1))),
              Arrays.copyOfRange(vector, from + start(sites().size()), from + length()),
              team);
        });
  }

  /** The integral of a field over the cell. Collective. */
  public double integral(Field field) {
    return interstitial.integral(field.waves()) + Arrays.stream(inSpheres(field)).sum();
  }

  /** For each site, the integral of a field over the spheres of all its atoms. Collective. */
  public double[] inSpheres(Field field) {
    double[] sums = new double[sites().size()];
    Arrays.setAll(
        sums,
        s ->
            team.holds(s)
                ? Doubles.dot(volumeWeights(sites().get(s)), field.sphere(s).values())
                    / Harmonics.Y00
                : 0);
    return team.total(sums);
  }

  /** ∫ field · density over the cell. Collective. */
  public double integral(Field field, Field density, Team workers) {
    Field dual = dual(field, workers);
    // Every rank has all plane waves.
    Field share = new Field(dual.spheres(), Doubles.scaled(1.0 / workers.ranks(), dual.waves()));
    return workers.total(new double[] {share.dot(density)})[0];
  }

  /** The weights whose products with a density's numbers sum to ∫ field · density. Collective. */
  public Field dual(Field field, Team workers) {
    return Field.of(
        sites().size(),
        s ->
            HarmonicExpansion.of(field.sphere(s).matrix().scaleRows(volumeWeights(sites().get(s)))),
        Doubles.scaled(geometry.volume(), interstitial.masked(field.waves(), workers)),
        workers);
  }

  /** Where a site's numbers begin in the vector of a whole field. */
  private int start(int site) {
    int points = 0;
    for (Site before : sites().subList(0, site)) {
      points += before.mesh().size();
    }
    return points * Harmonics.count(lmax);
  }

  /** The weights of ∫ r² dr, times the site's atoms. */
  private static double[] volumeWeights(Site site) {
    return Doubles.scaled(site.multiplicity(), site.mesh().volumes());
  }
}
