package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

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

  /**
   * A solution of Poisson's equation.
   *
   * @param potential the energy of an electron, with a mean of zero between the spheres
   * @param nuclearEnergy −½ Σ Z V(τ), each nucleus's own potential left out. The whole
   *     electrostatic energy is this plus ½ ∫ ρ V.
   */
  public record Electrostatics(Field potential, double nuclearEnergy) {}

  public Coulomb(FieldSpace space, Rayleigh rayleigh) {
    this.space = space;
    this.rayleigh = rayleigh;
  }

  /** Solves Poisson's equation for an electron density. Collective. */
  public Electrostatics solve(Field density, Team team) {
    PlaneWaves waves = space.waves();
    List<Site> sites = space.sites();
    double[] outside = smoothCharge(density, team);
    for (int i = 0; i < outside.length; i++) {
      outside[i] *= i < 2 ? 0 : 4 * Math.PI / (waves.length(i / 2) * waves.length(i / 2));
    }
    outside[0] = -space.interstitial().integral(outside) / space.interstitial().volume();
    List<HarmonicExpansion> spheres =
        team.share(
            sites.size(),
            s -> inside(sites.get(s), density.sphere(s), rayleigh.onSurface(s, outside)));
    double nuclearEnergy = 0;
    for (int s = 0; s < sites.size(); s++) {
      Site site = sites.get(s);
      double z = site.species().element().number();
      double[] radii = site.mesh().radii();
      nuclearEnergy -=
          site.multiplicity()
              * z
              / 2
              * (spheres.get(s).get(0, 0) * Harmonics.Y00 + z / site.mesh().outer());
      for (int i = 0; i < radii.length; i++) {
        spheres.get(s).add(0, i, -z / Harmonics.Y00 * (1 / radii[i] - 1 / site.mesh().outer()));
      }
    }
    return new Electrostatics(new Field(spheres, outside), nuclearEnergy);
  }

  /**
   * Adds the smooth charge that makes up a site's multipoles, on its first atom for all of them.
   */
  private void addPseudoCharge(int s, Field density, double[] charge) {
    Site site = space.sites().get(s);
    int lmax = space.lmax();
    double radius = site.mesh().outer();
    double[][] bessels = rayleigh.bessels(s);
    int order = bessels[0].length - 1;
    // Multipoles are taken over R^l. A plane wave's are R³ j_(l+1)(x)/x with x = G R.
    double[][] ofWave = new double[bessels.length][lmax + 1];
    double[][] shape = new double[bessels.length][lmax + 1];
    for (int shell = 1; shell < bessels.length; shell++) {
      double x = space.waves().shellLengths[shell] * radius;
      double form =
          4 * Math.PI * site.multiplicity() / space.geometry().volume() * bessels[shell][order];
      for (int l = order - 1; l >= 0; l--) {
        form *= (2 * l + 3) / x;
        if (l <= lmax) {
          shape[shell][l] = form;
          ofWave[shell][l] = -radius * radius * radius * bessels[shell][l + 1] / x;
        }
      }
    }
    double[] missing = rayleigh.project(s, density.waves(), ofWave);
    missing[0] -=
        density.waves()[0] * Math.pow(radius, 3) / (3 * Harmonics.Y00)
            + site.species().element().number() * Harmonics.Y00;
    for (int lm : site.grid().allowed()) {
      missing[lm] +=
          site.mesh()
              .integrate(
                  multipoleIntegrand(site.mesh(), density.sphere(s), lm, powers(site.mesh(), lm)));
    }
    rayleigh.spread(s, missing, shape, charge);
  }

  /** The smooth charge that makes up a site's multipoles, as if all its atoms lay on the first. */
  public double[] pseudoCharge(int site, Field density) {
    double[] charge = new double[2 * space.waves().count()];
    addPseudoCharge(site, density, charge);
    return charge;
  }

  /** The electrons' potential in a sphere, with the given values on its surface. */
  private HarmonicExpansion inside(Site site, HarmonicExpansion density, double[] surface) {
    RadialMesh mesh = site.mesh();
    int size = mesh.size();
    double[] radii = mesh.radii();
    HarmonicExpansion potential = HarmonicExpansion.zero(size, space.lmax());
    for (int lm : site.grid().allowed()) {
      double[] powers = powers(mesh, lm);
      double[] outward = new double[size];
      for (int i = 0; i < size; i++) {
        outward[i] = density.get(lm, i) * radii[i] / powers[i];
      }
      double[] within = mesh.integralFromInside(multipoleIntegrand(mesh, density, lm, powers));
      double[] beyond = mesh.integralToOutside(outward);
      double strength = 4 * Math.PI / (2 * Harmonics.degree(lm) + 1);
      double boundary = surface[lm] - strength * within[size - 1] / mesh.outer();
      for (int i = 0; i < size; i++) {
        potential.add(
            lm,
            i,
            strength * (within[i] / (radii[i] * powers[i]) + powers[i] * beyond[i])
                + boundary * powers[i]);
      }
    }
    return potential;
  }

  private static double[] multipoleIntegrand(
      RadialMesh mesh, HarmonicExpansion density, int lm, double[] powers) {
    double[] radii = mesh.radii();
    double[] integrand = new double[radii.length];
    for (int i = 0; i < radii.length; i++) {
      integrand[i] = density.get(lm, i) * radii[i] * radii[i] * powers[i];
    }
    return integrand;
  }

  /** (r/R)^l. */
  static double[] powers(RadialMesh mesh, int lm) {
    double[] ratios = Doubles.scaled(1 / mesh.outer(), mesh.radii());
    double[] powers = new double[ratios.length];
    Arrays.fill(powers, 1);
    for (int l = Harmonics.degree(lm); l > 0; l--) {
      for (int i = 0; i < powers.length; i++) {
        powers[i] *= ratios[i];
      }
    }
    return powers;
  }

  /**
   * Plane waves that equal the density between the spheres, and have its multipoles in them, with
   * the nuclei. Collective.
   */
  private double[] smoothCharge(Field density, Team team) {
    int length = 2 * space.waves().count();
    double[] charge =
        team.sum(space.sites().size(), length, (sum, s) -> addPseudoCharge(s, density, sum));
    Doubles.add(1, Arrays.copyOf(density.waves(), length), charge);
    return space.waves().symmetrised(charge);
  }
}
