package org.mfbsdft.internal.lapw.cell;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.math.Bessel;
import org.mfbsdft.internal.math.Harmonics;

/**
 * Passes between plane waves and harmonics about a site, by Rayleigh's expansion
 *
 * <pre>
 * exp(i G · r) = 4π Σ_lm i^l j_l(G r) Y_lm(Ĝ) Y_lm(r̂).
 * </pre>
 *
 * A radial factor is a table by shell of G, then l. Only G ≠ 0 take part.
 */
public final class Rayleigh {
  /** A long wave hardly changes across a shell of this thickness, Bohr. */
  private static final double THIN = 0.02;

  private final PlaneWaves waves;
  private final List<Site> sites;
  private final int lmax;

  /** Y_lm of one G of each pair. */
  private final double[] harmonics;

  /** For each element, j_l(G R) by shell, up to the order of its pseudo-charge. */
  private final Map<Element, double[][]> bessels = new HashMap<>();

  public Rayleigh(FieldSpace space) {
    waves = space.waves();
    sites = space.sites();
    lmax = space.lmax();
    int count = Harmonics.count(lmax);
    harmonics = new double[Math.multiplyExact(waves.count() / 2, count)];
    for (int g = 1; g < waves.count(); g += 2) {
      Harmonics.evaluate(lmax, waves.cartesian(g), harmonics, g / 2 * count);
    }
    double[] lengths = waves.shellLengths;
    for (Site site : sites) {
      double radius = site.species().radius();
      // Weinert's rule: the order that lets the pseudo-charge's series converge best.
      int order = Math.max(lmax + 2, (int) Math.round(radius * lengths[lengths.length - 1] / 2));
      bessels.computeIfAbsent(
          site.species().element(),
          element -> {
            double[][] table = new double[lengths.length][order + 1];
            for (int shell = 0; shell < lengths.length; shell++) {
              Bessel.spherical(lengths[shell] * radius, table[shell]);
            }
            return table;
          });
    }
  }

  /** The table of j_l(G R) of a site. Its last column is the order of the pseudo-charge. */
  public double[][] bessels(int site) {
    return Objects.requireNonNull(bessels.get(sites.get(site).species().element()));
  }

  /** The components f_lm of a plane-wave field on a site's surface. */
  public double[] onSurface(int site, double[] coefficients) {
    double[] values = project(site, coefficients, bessels(site));
    values[0] += coefficients[0] / Harmonics.Y00;
    return values;
  }

  /**
   * The radial functions of a field of a few long waves, with no constant part, in a site's sphere.
   */
  public HarmonicExpansion inSphere(int site, double[] coefficients) {
    double[] radii = sites.get(site).mesh().radii();
    double[] phases = phases(site, coefficients);
    double[][] table = new double[waves.shells[coefficients.length / 2 - 1] + 1][lmax + 1];
    HarmonicExpansion functions = HarmonicExpansion.zero(radii.length, lmax);
    for (int i = 0; i < radii.length; i++) {
      fillBessels(radii[i], table);
      double[] values = project(phases, coefficients, table);
      for (int lm = 0; lm < values.length; lm++) {
        functions.add(lm, i, values[lm]);
      }
    }
    return functions;
  }

  /**
   * Adds ∫ f(r) exp(−i G · r) over a site's sphere, times a factor, to the coefficients of a few
   * long waves.
   */
  public void addFromSphere(int site, HarmonicExpansion f, double factor, double[] coefficients) {
    double[] radii = sites.get(site).mesh().radii();
    double[] weights = sites.get(site).mesh().weights();
    double[] phases = phases(site, coefficients);
    double[][] table = new double[waves.shells[coefficients.length / 2 - 1] + 1][lmax + 1];
    double[] components = new double[Harmonics.count(lmax)];
    for (int i = 0, first = 0; i < radii.length; i++) {
      for (int lm = 0; lm < components.length; lm++) {
        components[lm] += 4 * Math.PI * factor * weights[i] * radii[i] * radii[i] * f.get(lm, i);
      }
      if (i + 1 == radii.length || radii[i + 1] - radii[first] > THIN) {
        fillBessels((radii[first] + radii[i]) / 2, table);
        spread(phases, components, table, coefficients);
        Arrays.fill(components, 0);
        first = i + 1;
      }
    }
  }

  private void fillBessels(double radius, double[][] table) {
    for (int shell = 1; shell < table.length; shell++) {
      Bessel.spherical(waves.shellLengths[shell] * radius, table[shell]);
    }
  }

  /** 4π i^l Σ_G f(G) exp(i G · τ) radial_l(G) Y_lm(Ĝ), for a real field f. */
  public double[] project(int site, double[] coefficients, double[][] radial) {
    return project(phases(site, coefficients), coefficients, radial);
  }

  /** The factors exp(i G · τ) for as many G as a field has. */
  private double[] phases(int site, double[] coefficients) {
    return waves.vectors.range(0, coefficients.length / 2).phases(sites.get(site).position());
  }

  private double[] project(double[] phases, double[] coefficients, double[][] radial) {
    double[] sums = new double[Harmonics.count(lmax)];
    for (int g = 1; g < coefficients.length / 2; g += 2) {
      double re = coefficients[2 * g] * phases[2 * g] - coefficients[2 * g + 1] * phases[2 * g + 1];
      double im = coefficients[2 * g] * phases[2 * g + 1] + coefficients[2 * g + 1] * phases[2 * g];
      double[] factors = radial[waves.shells[g]];
      int at = g / 2 * sums.length;
      for (int l = 0, lm = 0; l <= lmax; l++) {
        double factor = 8 * Math.PI * re * factors[l];
        for (int end = lm + 2 * l + 1; lm < end; lm++) {
          sums[lm] += factor * harmonics[at + lm];
        }
        double turned = -im;
        im = re;
        re = turned;
      }
    }
    return sums;
  }

  /** Adds exp(−i G · τ) Σ_lm (−i)^l components_lm radial_l(G) Y_lm(Ĝ) to the coefficients. */
  public void spread(int site, double[] components, double[][] radial, double[] coefficients) {
    spread(phases(site, coefficients), components, radial, coefficients);
  }

  private void spread(
      double[] phases, double[] components, double[][] radial, double[] coefficients) {
    for (int g = 1; g < coefficients.length / 2; g += 2) {
      double[] factors = radial[waves.shells[g]];
      int at = g / 2 * Harmonics.count(lmax);
      double phaseRe = phases[2 * g];
      double phaseIm = -phases[2 * g + 1];
      double re = 0;
      double im = 0;
      for (int l = 0, lm = 0; lm < components.length; l++) {
        double sum = 0;
        for (int end = lm + 2 * l + 1; lm < end; lm++) {
          sum += components[lm] * harmonics[at + lm];
        }
        re += phaseRe * sum * factors[l];
        im += phaseIm * sum * factors[l];
        double turned = phaseIm;
        phaseIm = -phaseRe;
        phaseRe = turned;
      }
      coefficients[2 * g] += re;
      coefficients[2 * g + 1] += im;
      coefficients[2 * g + 2] += re;
      coefficients[2 * g + 3] -= im;
    }
  }
}
