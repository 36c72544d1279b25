package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Gaunt;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Vec3;

/** A crystal divided into spheres and interstitial, with the tables that never change in a run. */
public final class Cell {
  final BasisPlan plan;
  final Geometry geometry;
  final List<Site> sites;
  final PlaneWaves waves;
  final Interstitial interstitial;
  final Rayleigh rayleigh;
  final Gaunt gaunt;
  final List<SphereGrid> sphereGrids;

  public Cell(Symmetry symmetry, BasisPlan plan) {
    this.plan = plan;
    geometry = Geometry.of(symmetry, plan);
    sites = geometry.sites();
    waves = new PlaneWaves(geometry, plan);
    interstitial = new Interstitial(geometry, waves, plan);
    rayleigh = new Rayleigh(waves, sites, plan.lmaxPotential());
    gaunt = new Gaunt(plan.lmaxBasis(), plan.lmaxPotential());
    sphereGrids = sites.stream().map(site -> SphereGrid.of(site, plan.lmaxPotential())).toList();
  }

  public BasisPlan plan() {
    return plan;
  }

  public int atoms() {
    return geometry.spheres().size();
  }

  public double volume() {
    return geometry.lattice().volume();
  }

  /** Whether states and matrices are real, as inversion symmetry lets them be. */
  public Numbers numbers() {
    return geometry.numbers();
  }

  /** The {@link #numbers} that a cell with this symmetry has. */
  public static Numbers numbersFor(Symmetry symmetry) {
    boolean inversion =
        symmetry.operations().subList(0, symmetry.rotationCount()).stream()
            .anyMatch(op -> Geometry.isInversion(op.rotation()));
    return inversion ? Numbers.REAL : Numbers.COMPLEX;
  }

  /** About how many classes of equal atoms a symmetry has. Quick also for a supercell. */
  public static int siteCount(Symmetry symmetry) {
    int[] first = IntStream.range(0, symmetry.crystal().atoms().size()).toArray();
    for (SymmetryOperation op : symmetry.operations().subList(0, symmetry.rotationCount())) {
      Arrays.setAll(first, atom -> Math.min(first[atom], op.atomImages()[atom]));
    }
    int translations = symmetry.operations().size() / symmetry.rotationCount();
    return Math.ceilDiv((int) Arrays.stream(first).distinct().count(), translations);
  }

  /** The electrons of the neutral cell. */
  public int electrons() {
    return sites.stream()
        .mapToInt(site -> site.multiplicity() * site.species().element().number())
        .sum();
  }

  /** The plane waves of the basis at a k-point. */
  public int planeWavesAt(Vec3 k) {
    return WaveVectors.within(geometry.lattice(), k, plan.planeWaveCutoff()).count();
  }

  /** The time that the bands of a k-point take, in arbitrary units. */
  public double costAt(Vec3 k) {
    return Sectors.cost(Sectors.best(WaveBasis.at(this, k)));
  }

  /** A density that has one value everywhere. */
  public Field uniform(double value) {
    double[][] spheres = new double[sites.size()][];
    for (int s = 0; s < spheres.length; s++) {
      int points = sites.get(s).mesh().size();
      spheres[s] = new double[points * Harmonics.count(plan.lmaxPotential())];
      Arrays.fill(spheres[s], 0, points, value / Harmonics.Y00);
    }
    double[] coefficients = new double[2 * waves.densityCount];
    coefficients[0] = value;
    return new Field(spheres, coefficients);
  }

  /** The integral of a field over the cell. */
  public double integral(Field field) {
    double sum = interstitial.integral(field.waves());
    for (int s = 0; s < sites.size(); s++) {
      sum += Doubles.dot(volumeWeights(sites.get(s)), field.spheres()[s]) / Harmonics.Y00;
    }
    return sum;
  }

  /** The array whose dot product with a density's {@link Field#flat} is ∫ field · density. */
  public double[] dual(Field field) {
    List<double[]> parts = new ArrayList<>();
    for (int s = 0; s < sites.size(); s++) {
      double[] weights = volumeWeights(sites.get(s));
      double[] weighted = field.spheres()[s].clone();
      for (int start = 0; start < weighted.length; start += weights.length) {
        for (int i = 0; i < weights.length; i++) {
          weighted[start + i] *= weights[i];
        }
      }
      parts.add(weighted);
    }
    parts.add(Doubles.scaled(volume(), interstitial.masked(field.waves())));
    return Flat.join(parts);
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
