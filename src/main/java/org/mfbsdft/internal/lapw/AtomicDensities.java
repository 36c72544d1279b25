package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.atom.FreeAtom;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/** Densities that are sums of spherical ones about the atoms: free atoms, and core states. */
public final class AtomicDensities {
  /** The step of the Fourier integral of a tail, Bohr. */
  private static final double STEP = 0.06;

  private AtomicDensities() {}

  /** A charge 4π r² ρ(r) on a mesh that reaches past the sphere. */
  record Cloud(RadialMesh mesh, double[] charge) {
    double density(double r) {
      return mesh.interpolate(charge, r) / (4 * Math.PI * r * r);
    }
  }

  /** Overlapping free atoms: the density that the loop starts from. */
  public static Field freeAtoms(Cell cell, Team team) {
    List<Cloud> clouds = new ArrayList<>();
    for (Site site : cell.sites) {
      FreeAtom atom = NeutralAtoms.of(site.species().element());
      // With Dirac's core, as in the crystal: near a heavy nucleus it differs much from the atom's
      // own.
      double[] charge = CoreStates.dirac(site.species(), atom.mesh(), atom.potential()).charge();
      for (Orbitals.Orbital orbital : atom.orbitals().all()) {
        if (site.species().valence().contains(orbital.shell())) {
          Doubles.add(orbital.electrons(), orbital.probability(), charge);
        }
      }
      clouds.add(new Cloud(atom.mesh(), charge));
    }
    Field density = cell.uniform(0);
    Doubles.add(1, tails(cell, clouds, team), density.waves());
    for (int s = 0; s < clouds.size(); s++) {
      RadialMesh mesh = cell.sites.get(s).mesh();
      double[] radii = mesh.radii();
      double[] sphere = density.spheres()[s];
      for (int i = 0; i < radii.length; i++) {
        sphere[i] = clouds.get(s).density(radii[i]) / Harmonics.Y00;
      }
      // The neighbours' tails enter as a smooth term that joins the plane waves at the surface.
      double[] neighbours = cell.rayleigh.onSurface(s, density.waves());
      neighbours[0] -= sphere[radii.length - 1];
      for (int lm : cell.sphereGrids.get(s).allowed()) {
        double[] powers = Coulomb.powers(mesh, lm);
        for (int i = 0; i < radii.length; i++) {
          double ratio = radii[i] / mesh.outer();
          sphere[lm * radii.length + i] += neighbours[lm] * powers[i] * (1 + ratio * ratio) / 2;
        }
      }
    }
    // Make up the charge where it is least certain, in proportion to the density between the
    // spheres.
    double missing = cell.electrons() - cell.integral(density);
    Doubles.add(
        missing / cell.interstitial.integral(density.waves()), density.waves(), density.waves());
    return density;
  }

  /** Plane waves that equal the sum of all clouds between the spheres. Collective. */
  static double[] tails(Cell cell, List<Cloud> clouds, Team team) {
    double[] sum =
        team.sum(clouds.size(), 2 * cell.waves.densityCount, s -> tail(cell, s, clouds.get(s)));
    return cell.waves.symmetrised(sum);
  }

  private static double[] tail(Cell cell, int s, Cloud cloud) {
    Site site = cell.sites.get(s);
    double radius = site.mesh().outer();
    double edge = cloud.density(radius);
    double[] coefficients = new double[2 * cell.waves.densityCount];
    if (edge < 1e-13) {
      return coefficients;
    }
    // Inside the sphere, the start of the series of the Gaussian that joins in value and slope.
    double decay = Math.max(0, (1 - cloud.density(radius + 1e-4) / edge) / (2e-4 * radius));
    double[] samples = new double[(int) (cloud.mesh.outer() / STEP)];
    double total = 0;
    for (int i = 1; i < samples.length; i++) {
      double r = i * STEP;
      double depth = decay * (radius * radius - r * r);
      double density = r < radius ? edge * (1 + depth + depth * depth / 2) : cloud.density(r);
      samples[i] = 4 * Math.PI * r * STEP * density * site.multiplicity() / cell.volume();
      total += r * samples[i];
    }
    double[][] forms = new double[cell.waves.shells[cell.waves.densityCount - 1] + 1][1];
    for (int shell = 1; shell < forms.length; shell++) {
      double g = cell.waves.shellLengths[shell];
      forms[shell][0] = sineSeries(samples, g * STEP) / g;
    }
    coefficients[0] = total;
    cell.rayleigh.spread(s, new double[] {1 / Harmonics.Y00}, forms, coefficients);
    return coefficients;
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
