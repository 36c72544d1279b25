package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.atom.FreeAtom;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.plan.NeutralAtoms;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/** Densities that are sums of spherical ones about the atoms: free atoms, and core states. */
public final class AtomicDensities {
  /** The step of the Fourier integral of a tail, Bohr. */
  private static final double STEP = 0.06;

  /** How far past its sphere a starting moment is followed, Bohr. */
  private static final double MOMENT_TAIL = 5;

  private final FieldSpace space;
  private final Rayleigh rayleigh;

  public AtomicDensities(FieldSpace space, Rayleigh rayleigh) {
    this.space = space;
    this.rayleigh = rayleigh;
  }

  /** A charge 4π r² ρ(r) on a mesh that reaches past the sphere. */
  record Cloud(RadialMesh mesh, double[] charge) {
    double density(double r) {
      return mesh.interpolate(charge, r) / (4 * Math.PI * r * r);
    }
  }

  /** Overlapping free atoms: the density that the loop starts from. Collective. */
  public Field freeAtoms(Team team) {
    Map<Species, Cloud> bySpecies = new HashMap<>();
    List<Cloud> clouds =
        space.sites().stream()
            .map(site -> bySpecies.computeIfAbsent(site.species(), AtomicDensities::freeAtom))
            .toList();
    double[] waves = tails(clouds, team);
    Field density =
        new Field(team.share(clouds.size(), s -> inSphere(s, clouds.get(s), waves)), waves);
    // Make up the charge where it is least certain, in proportion to the density between the
    // spheres.
    double missing = space.geometry().electrons() - space.integral(density);
    Doubles.add(missing / space.interstitial().integral(waves), waves, waves);
    return density;
  }

  /**
   * The magnetisation that the loop starts from. Collective.
   *
   * @param moments those of all atoms
   */
  public Field moments(List<Double> moments, Team team) {
    return sum(s -> unpaired(space.sites().get(s), moments.get(space.sites().get(s).atom())), team);
  }

  /**
   * A moment goes into the free atom's open shells of the highest l, and then its highest others.
   */
  private static Cloud unpaired(Site site, double moment) {
    FreeAtom atom = NeutralAtoms.of(site.species().element());
    Comparator<Orbitals.Orbital> order =
        Comparator.comparingDouble(
            orbital ->
                orbital.shell().unpaired() > 0
                    ? -1.0 - orbital.shell().l()
                    : -orbital.wave().energy());
    double[] charge = new double[atom.mesh().size()];
    double left = Math.abs(moment);
    for (Orbitals.Orbital orbital : atom.orbitals().all().stream().sorted(order).toList()) {
      double share = Math.min(left, Math.min(orbital.electrons(), 2 * orbital.shell().l() + 1));
      Doubles.add(Math.copySign(share, moment), orbital.probability(), charge);
      left -= share;
    }
    RadialMesh mesh = site.mesh().extendedTo(site.mesh().outer() + MOMENT_TAIL);
    return new Cloud(
        mesh, Arrays.stream(mesh.radii()).map(r -> atom.mesh().interpolate(charge, r)).toArray());
  }

  /** The plane waves of one site's cloud, as if all its atoms lay on the first. */
  double[] tail(int site, Cloud cloud) {
    double[] coefficients = new double[2 * space.waves().densityCount];
    addTail(site, cloud, coefficients);
    return coefficients;
  }

  /**
   * Each site's cloud in its own sphere, whose mesh it must extend, and all of them between the
   * spheres. Collective.
   */
  Field sum(IntFunction<Cloud> ofSite, Team team) {
    List<Cloud> clouds = IntStream.range(0, space.sites().size()).mapToObj(ofSite).toList();
    Field field = space.uniform(0);
    for (int s = 0; s < clouds.size(); s++) {
      double[] radii = space.sites().get(s).mesh().radii();
      for (int i = 0; i < radii.length; i++) {
        field.sphere(s).add(0, i, clouds.get(s).charge[i] * Harmonics.Y00 / (radii[i] * radii[i]));
      }
    }
    Doubles.add(1, tails(clouds, team), field.waves());
    return field;
  }

  /** Plane waves that equal the sum of all clouds between the spheres. Collective. */
  private double[] tails(List<Cloud> clouds, Team team) {
    PlaneWaves waves = space.waves();
    return waves.symmetrised(
        team.sum(
            clouds.size(), 2 * waves.densityCount, (sum, s) -> addTail(s, clouds.get(s), sum)));
  }

  /**
   * With Dirac's core, as in the crystal: near a heavy nucleus it differs much from the atom's own.
   */
  private static Cloud freeAtom(Species species) {
    FreeAtom atom = NeutralAtoms.of(species.element());
    double[] charge = NeutralAtoms.diracCore(species, atom.mesh(), atom.potential()).charge();
    for (Orbitals.Orbital orbital : atom.orbitals().all()) {
      if (species.valence().contains(orbital.shell())) {
        Doubles.add(orbital.electrons(), orbital.probability(), charge);
      }
    }
    return new Cloud(atom.mesh(), charge);
  }

  private HarmonicExpansion inSphere(int s, Cloud cloud, double[] waves) {
    Site site = space.sites().get(s);
    double[] radii = site.mesh().radii();
    HarmonicExpansion sphere = HarmonicExpansion.zero(radii.length, space.lmax());
    for (int i = 0; i < radii.length; i++) {
      sphere.add(0, i, cloud.density(radii[i]) / Harmonics.Y00);
    }
    // The neighbours' tails enter as a smooth term that joins the plane waves at the surface.
    double[] neighbours = rayleigh.onSurface(s, waves);
    neighbours[0] -= sphere.get(0, radii.length - 1);
    for (int lm : site.grid().allowed()) {
      double[] powers = Coulomb.powers(site.mesh(), lm);
      for (int i = 0; i < radii.length; i++) {
        double ratio = radii[i] / site.mesh().outer();
        sphere.add(lm, i, neighbours[lm] * powers[i] * (1 + ratio * ratio) / 2);
      }
    }
    return sphere;
  }

  private void addTail(int s, Cloud cloud, double[] coefficients) {
    Site site = space.sites().get(s);
    PlaneWaves waves = space.waves();
    double radius = site.mesh().outer();
    double edge = cloud.density(radius);
    if (Math.abs(edge) < 1e-13) {
      return;
    }
    // Inside the sphere, the start of the series of the Gaussian that joins in value and slope.
    double decay = Math.max(0, (1 - cloud.density(radius + 1e-4) / edge) / (2e-4 * radius));
    double[] samples = new double[(int) (cloud.mesh.outer() / STEP)];
    double total = 0;
    for (int i = 1; i < samples.length; i++) {
      double r = i * STEP;
      double depth = decay * (radius * radius - r * r);
      double density = r < radius ? edge * (1 + depth + depth * depth / 2) : cloud.density(r);
      samples[i] =
          4 * Math.PI * r * STEP * density * site.multiplicity() / space.geometry().volume();
      total += r * samples[i];
    }
    double[][] forms = new double[waves.shells[waves.densityCount - 1] + 1][1];
    for (int shell = 1; shell < forms.length; shell++) {
      double g = waves.shellLengths[shell];
      forms[shell][0] = sineSeries(samples, g * STEP) / g;
    }
    coefficients[0] += total;
    rayleigh.spread(s, new double[] {1 / Harmonics.Y00}, forms, coefficients);
  }

  /** Σ_i c_i sin(i x), by Clenshaw's recurrence. */
  private static double sineSeries(double[] c, double x) {
    double twiceCos = 2 * Math.cos(x);
    double next = 0;
    double current = 0;
    for (int i = c.length - 1; i >= 1; i--) {
      double lower = c[i] - next + twiceCos * current;
      next = current;
      current = lower;
    }
    return current * Math.sin(x);
  }
}
