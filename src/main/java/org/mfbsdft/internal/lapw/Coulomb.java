package org.mfbsdft.internal.lapw;

import java.util.Arrays;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/**
 * The electrostatic potential of electrons and nuclei, by the method of Weinert, J. Math. Phys. 22,
 * 2433 (1981).
 *
 * <p>Outside the spheres, only the multipoles of the charge inside them matter. So that charge is
 * replaced by a smooth one with the same multipoles, and Poisson's equation is solved in plane
 * waves. This gives the potential on each sphere's surface, and Green's function gives it inside.
 *
 * @param potential the energy of an electron, with a mean of zero between the spheres
 * @param nuclearEnergy −½ Σ Z V(τ), each nucleus's own potential left out. The whole electrostatic
 *     energy is this plus ½ ∫ ρ V.
 */
public record Coulomb(Field potential, double nuclearEnergy) {

  /** Solves Poisson's equation for an electron density. Collective. */
  public static Coulomb of(Cell cell, Field density, Team team) {
    PlaneWaves waves = cell.waves;
    int sites = cell.sites.size();
    double[] outside = smoothCharge(cell, density, 1, team);
    for (int i = 0; i < outside.length; i++) {
      outside[i] *= i < 2 ? 0 : 4 * Math.PI / (waves.length(i / 2) * waves.length(i / 2));
    }
    outside[0] = -cell.interstitial.integral(outside) / cell.interstitial.volume();

    double[][] spheres =
        team.share(
            sites, s -> inside(cell, s, density.spheres()[s], cell.rayleigh.onSurface(s, outside)));
    double nuclearEnergy = 0;
    for (int s = 0; s < sites; s++) {
      Site site = cell.sites.get(s);
      double z = site.species().element().number();
      double[] radii = site.mesh().radii();
      nuclearEnergy -=
          site.multiplicity() * z / 2 * (spheres[s][0] * Harmonics.Y00 + z / site.mesh().outer());
      for (int i = 0; i < radii.length; i++) {
        spheres[s][i] -= z / Harmonics.Y00 * (1 / radii[i] - 1 / site.mesh().outer());
      }
    }
    return new Coulomb(new Field(spheres, outside), nuclearEnergy);
  }

  /**
   * The smooth charge that makes up a site's multipoles, placed on its first atom for all of them.
   */
  private static double[] pseudoCharge(Cell cell, int s, Field density, int nuclei) {
    Site site = cell.sites.get(s);
    int lmax = cell.plan.lmaxPotential();
    double radius = site.mesh().outer();
    double[][] bessels = cell.rayleigh.bessels(s);
    int order = bessels[0].length - 1;
    // Multipoles are taken over R^l. A plane wave's are R³ j_(l+1)(x)/x with x = G R.
    double[][] ofWave = new double[bessels.length][lmax + 1];
    double[][] shape = new double[bessels.length][lmax + 1];
    for (int shell = 1; shell < bessels.length; shell++) {
      double x = cell.waves.shellLengths[shell] * radius;
      double form = 4 * Math.PI * site.multiplicity() / cell.volume() * bessels[shell][order];
      for (int l = order - 1; l >= 0; l--) {
        form *= (2 * l + 3) / x;
        if (l <= lmax) {
          shape[shell][l] = form;
          ofWave[shell][l] = -radius * radius * radius * bessels[shell][l + 1] / x;
        }
      }
    }
    double[] missing = cell.rayleigh.project(s, density.waves(), ofWave);
    missing[0] -=
        density.waves()[0] * Math.pow(radius, 3) / (3 * Harmonics.Y00)
            + nuclei * site.species().element().number() * Harmonics.Y00;
    for (int lm : cell.sphereGrids.get(s).allowed()) {
      missing[lm] +=
          site.mesh()
              .integrate(
                  multipoleIntegrand(
                      site.mesh(), density.spheres()[s], lm, powers(site.mesh(), lm)));
    }
    double[] charge = new double[2 * cell.waves.count()];
    cell.rayleigh.spread(s, missing, shape, charge);
    return charge;
  }

  /** The electrons' potential in a sphere, with the given values on its surface. */
  private static double[] inside(Cell cell, int s, double[] density, double[] surface) {
    RadialMesh mesh = cell.sites.get(s).mesh();
    int size = mesh.size();
    double[] radii = mesh.radii();
    double[] potential = new double[density.length];
    for (int lm : cell.sphereGrids.get(s).allowed()) {
      double[] powers = powers(mesh, lm);
      double[] outward = new double[size];
      for (int i = 0; i < size; i++) {
        outward[i] = density[lm * size + i] * radii[i] / powers[i];
      }
      double[] within = mesh.integralFromInside(multipoleIntegrand(mesh, density, lm, powers));
      double[] beyond = mesh.integralToOutside(outward);
      double strength = 4 * Math.PI / (2 * Harmonics.degree(lm) + 1);
      double boundary = surface[lm] - strength * within[size - 1] / mesh.outer();
      for (int i = 0; i < size; i++) {
        potential[lm * size + i] =
            strength * (within[i] / (radii[i] * powers[i]) + powers[i] * beyond[i])
                + boundary * powers[i];
      }
    }
    return potential;
  }

  private static double[] multipoleIntegrand(
      RadialMesh mesh, double[] density, int lm, double[] powers) {
    double[] radii = mesh.radii();
    double[] integrand = new double[radii.length];
    for (int i = 0; i < radii.length; i++) {
      integrand[i] = density[lm * radii.length + i] * radii[i] * radii[i] * powers[i];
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
   * Plane waves that equal the density between the spheres, and have its multipoles in them.
   * Collective.
   *
   * @param nuclei 1 to include the nuclei, 0 to leave them out
   */
  static double[] smoothCharge(Cell cell, Field density, int nuclei, Team team) {
    double[] charge =
        team.sum(
            cell.sites.size(), 2 * cell.waves.count(), s -> pseudoCharge(cell, s, density, nuclei));
    Doubles.add(1, density.waves(), charge);
    return cell.waves.symmetrised(charge);
  }
}
