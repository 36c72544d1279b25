package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.math.Bessel;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.simd.RadialIntegrals;

/**
 * The electrostatic potential of electrons and nuclei, by the method of Weinert, J. Math. Phys. 22,
 * 2433 (1981).
 *
 * <p>Outside the spheres, only the multipoles of the charge inside them matter. So that charge is
 * replaced by a smooth one with the same multipoles, and Poisson's equation is solved in plane
 * waves. This gives the potential on each sphere's surface, and Green's function gives it inside:
 *
 * <pre>
 * V_lm(r) = (r/R)^l V_lm(R) + 4π/(2l + 1) ∫ ρ_lm(s) [min(r, s)^l/max(r, s)^(l+1) − (r s)^l/R^(2l+1)] s² ds.
 * </pre>
 */
public final class Coulomb {
  private final FieldSpace space;
  private final Rayleigh rayleigh;
  private final Optional<DipoleLayer> dipoles;

  /** Minus the multipoles of a plane wave, and the transform of a smooth charge with given ones. */
  private final Rayleigh.Factors ofWave = new Rayleigh.Factors(this::lessMultipoles);

  private final Rayleigh.Factors ofCharge = new Rayleigh.Factors(this::smoothForms);

  /**
   * A solution of Poisson's equation.
   *
   * @param potential the energy of an electron, with a mean of zero between the spheres. In a
   *     charged cell its mean over the whole cell is zero, so that a level is the slope of the
   *     energy by its electrons.
   * @param nuclearEnergy −½ Σ Z V(τ), each nucleus's own potential left out.
   * @param step by how much the vacuum level above a sheet exceeds that below
   */
  public record Electrostatics(Field potential, double nuclearEnergy, double step) {
    /** The whole electrostatic energy of the density that it was solved for. Collective. */
    public double energy(Field density, FieldSpace space, Team team) {
      return nuclearEnergy + space.integral(potential, density, team) / 2;
    }
  }

  public Coulomb(FieldSpace space, Rayleigh rayleigh) {
    this.space = space;
    this.rayleigh = rayleigh;
    dipoles = DipoleLayer.of(space);
  }

  /**
   * Solves Poisson's equation for an electron density, with a uniform background if the cell is
   * charged. Collective.
   */
  public Electrostatics solve(Field density, Team team) {
    Geometry geometry = space.geometry();
    if (geometry.charge() == 0) {
      return ofNeutral(density, team);
    }
    Electrostatics plain =
        ofNeutral(density.plus(1, space.uniform(geometry.charge() / geometry.volume())), team);
    double mean = space.integral(plain.potential) / geometry.volume();
    return new Electrostatics(
        plain.potential.plus(-mean, space.uniform(1)),
        plain.nuclearEnergy + mean * geometry.electrons() / 2,
        plain.step);
  }

  private Electrostatics ofNeutral(Field density, Team team) {
    PlaneWaves waves = space.waves();
    List<Site> sites = space.sites();
    double[] charge = rayleigh.spread(missingMultipoles(density, team), ofCharge, team);
    Doubles.add(1, density.waves(), charge);
    waves.symmetrised(charge);
    double[] outside = new double[charge.length];
    for (int g = 1; g < outside.length / 2; g++) {
      double factor = 4 * Math.PI / (waves.length(g) * waves.length(g));
      outside[2 * g] = factor * charge[2 * g];
      outside[2 * g + 1] = factor * charge[2 * g + 1];
    }
    double step = dipoles.map(layer -> layer.addTo(outside, charge)).orElse(0.0);
    outside[0] = -space.interstitial().integral(outside) / space.interstitial().volume();
    double[][] surfaces = rayleigh.onSurfaces(outside, team);
    Field potential =
        Field.of(
            sites.size(), s -> inside(sites.get(s), density.sphere(s), surfaces[s]), outside, team);
    double[] energy =
        team.sum(
            sites.size(), 1, (sum, s) -> sum[0] += addNucleus(sites.get(s), potential.sphere(s)));
    return new Electrostatics(potential, energy[0], step);
  }

  /**
   * For each site, the cell's mean of potential · ∇ρ̃. The smooth charge ρ̃ makes up the site's
   * multipoles, as if all its atoms lay on the first. Collective.
   */
  public List<Vec3> pulls(Field density, double[] potential, Team team) {
    List<double[]> missing = missingMultipoles(density, team);
    double[][] pulls = new double[missing.size()][3];
    for (int axis = 0; axis < 3; axis++) {
      double[][] slopes =
          rayleigh.project(space.waves().derivative(potential, axis), ofCharge, team);
      for (int s = 0; s < pulls.length; s++) {
        pulls[s][axis] = -Doubles.dot(missing.get(s), slopes[s]) / (4 * Math.PI);
      }
    }
    return Arrays.stream(pulls).map(Vec3::fromArray).toList();
  }

  /**
   * For each site, the multipoles over R^l that the density's plane waves lack in its sphere, with
   * the nucleus, times its atoms. Collective.
   */
  private List<double[]> missingMultipoles(Field density, Team team) {
    double[][] ofWaves = rayleigh.project(density.waves(), ofWave, team);
    return team.share(
        ofWaves.length,
        s -> {
          Site site = space.sites().get(s);
          double[] missing = ofWaves[s];
          missing[0] -=
              density.waves()[0] * Math.pow(site.mesh().outer(), 3) / (3 * Harmonics.Y00)
                  + site.species().element().number() * Harmonics.Y00;
          double[][] weights = moments(site.mesh());
          for (double[] own : weights) {
            Doubles.multiply(own, site.mesh().weights(), own);
          }
          HarmonicExpansion sphere = density.sphere(s);
          for (int lm : site.grid().allowed()) {
            missing[lm] +=
                RadialIntegrals.integrate(
                    weights[Harmonics.degree(lm)], sphere.values(), sphere.start(lm));
          }
          return Doubles.scaled(site.multiplicity(), missing);
        });
  }

  /** A plane wave's multipoles over R^l are R³ j_(l+1)(x)/x, with x = G R. */
  private double[] lessMultipoles(double length, double radius) {
    double[] bessels = new double[space.lmax() + 2];
    Bessel.spherical(length * radius, bessels);
    return Doubles.scaled(
        -radius * radius / length, Arrays.copyOfRange(bessels, 1, bessels.length));
  }

  private double[] smoothForms(double length, double radius) {
    // Weinert's rule: the order that lets the smooth charge's series converge best.

    int order = Math.max(space.lmax() + 2, (int) Math.round(radius * space.waves().longest / 2));
    double[] forms = new double[order + 1];
    Bessel.spherical(length * radius, forms);
    forms[order] *= 4 * Math.PI / space.geometry().volume();
    for (int l = order - 1; l >= 0; l--) {
      forms[l] = forms[l + 1] * (2 * l + 3) / (length * radius);
    }
    return forms;
  }

  /** r² (r/R)^l, for each l. */
  private double[][] moments(RadialMesh mesh) {
    double[][] moments = mesh.powers(space.lmax());
    for (double[] own : moments) {
      Doubles.multiply(own, mesh.radii(), own);
      Doubles.multiply(own, mesh.radii(), own);
    }
    return moments;
  }

  /** The electrons' potential in a sphere, with the given values on its surface. */
  private HarmonicExpansion inside(Site site, HarmonicExpansion density, double[] surface) {
    RadialMesh mesh = site.mesh();
    int size = mesh.size();
    double[][] rising = mesh.powers(space.lmax());
    double[][] moments = moments(mesh);
    double[][] falling = new double[rising.length][size];
    for (int l = 0; l < falling.length; l++) {
      for (int i = 0; i < size; i++) {
        falling[l][i] = 1 / (mesh.radii()[i] * rising[l][i]);
      }
    }
    HarmonicExpansion potential = HarmonicExpansion.zero(size, space.lmax());
    double[] own = new double[size];
    double[] integrand = new double[size];
    for (int lm : site.grid().allowed()) {
      int l = Harmonics.degree(lm);
      System.arraycopy(density.values(), density.start(lm), own, 0, size);
      Doubles.multiply(own, moments[l], integrand);
      double[] within = mesh.integralFromInside(integrand);
      Doubles.multiply(own, moments[0], integrand);
      Doubles.multiply(integrand, falling[l], integrand);
      double[] beyond = mesh.integralToOutside(integrand);
      double strength = 4 * Math.PI / (2 * l + 1);
      Arrays.fill(own, surface[lm] - strength * within[size - 1] / mesh.outer());
      Doubles.add(strength, beyond, own);
      Doubles.multiply(own, rising[l], own);
      Doubles.multiply(within, falling[l], within);
      Doubles.add(strength, within, own);
      System.arraycopy(own, 0, potential.values(), potential.start(lm), size);
    }
    return potential;
  }

  /** Adds the nucleus to the electrons' potential, and returns the site's nuclear energy. */
  private static double addNucleus(Site site, HarmonicExpansion potential) {
    double z = site.species().element().number();
    double[] radii = site.mesh().radii();
    double energy =
        -site.multiplicity()
            * z
            / 2
            * (potential.get(0, 0) * Harmonics.Y00 + z / site.mesh().outer());
    for (int i = 0; i < radii.length; i++) {
      potential.add(0, i, -z / Harmonics.Y00 * (1 / radii[i] - 1 / site.mesh().outer()));
    }
    return energy;
  }
}
