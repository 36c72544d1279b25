package org.mfbsdft.internal.lapw.cell;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.fourier.WaveVectors;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/**
 * The long waves of a field, all through the spheres. They hardly resolve a sphere, so the power
 * series of j_l(G r) is short, and splits {@link Rayleigh}'s expansion into products with the
 * powers of G and with those of r.
 */
public final class LongWaves {
  /** A long wave hardly changes across a shell of this thickness, Bohr. */
  private static final double THIN = 0.02;

  /** A term of the series that is smaller counts as zero. */
  private static final double NEGLIGIBLE = 1e-17;

  /** A power is cut off here, since numbers near underflow are slow. */
  private static final double TINY = 1e-100;

  private final FieldSpace space;
  private final List<Site> sites;
  private final WaveVectors vectors;

  /** Y_lm with {@link Rayleigh#sign}, and the powers of G, with a row for each pair G, −G. */
  private final Matrix harmonics;

  private final Matrix powers;

  /** For each power of x and each harmonic, its factor in j_l(x). */
  private final double[] series;

  /**
   * The powers of each mesh's radii; and those of its thin shells, times the weights of ∫ r² dr.
   */
  private final Map<RadialMesh, Matrix> atRadii = new HashMap<>();

  private final Map<RadialMesh, Matrix> inShells = new HashMap<>();

  public LongWaves(FieldSpace space) {
    this.space = space;
    sites = space.sites();
    PlaneWaves waves = space.waves();
    vectors = waves.vectors.range(0, waves.sheets(PlaneWaves.Cutoff.LONG).count());
    int pairs = vectors.count() / 2;
    double reach =
        PlaneWaves.LONG_CUTOFF
            * sites.stream().mapToDouble(site -> site.mesh().outer()).max().orElseThrow();
    int terms = 1;
    for (double term = reach; term > NEGLIGIBLE; term *= reach / terms) {
      terms++;
    }
    harmonics = Matrix.zeros(Numbers.REAL, pairs, Harmonics.count(space.lmax()));
    double[] values = new double[harmonics.columns()];
    for (int i = 0; i < pairs; i++) {
      Harmonics.evaluate(space.lmax(), waves.cartesian(2 * i + 1), values, 0);
      for (int lm = 0; lm < values.length; lm++) {
        harmonics.data()[lm * pairs + i] = Rayleigh.sign(Harmonics.degree(lm)) * values[lm];
      }
    }
    powers =
        powers(
            IntStream.range(0, pairs).mapToDouble(i -> waves.length(2 * i + 1)).toArray(), terms);
    series = series(terms, values.length);
    for (Site site : sites) {
      atRadii.computeIfAbsent(site.mesh(), mesh -> powers(mesh.radii(), powers.columns()));
      inShells.computeIfAbsent(site.mesh(), this::overShells);
    }
  }

  /** How many there are, with G = 0. */
  public int count() {
    return vectors.count();
  }

  /**
   * The first Fourier coefficients of the field itself. What its plane waves hold inside the
   * spheres does not count. Collective.
   */
  public double[] of(Field field, Team team) {
    double volume = space.geometry().volume();
    double[] sum =
        team.sum(
            sites.size(),
            2 * count(),
            (own, s) ->
                addFromSphere(s, field.sphere(s), sites.get(s).multiplicity() / volume, own));
    Doubles.add(1, space.interstitial().longWaves(field.waves(), team), sum);
    sum[0] = space.integral(field) / volume;
    return space.waves().symmetrised(sum);
  }

  /** A field plus a multiple of some long waves, in the spheres too. Collective. */
  public Field added(Field field, double factor, double[] coefficients, Team team) {
    double[] waves = field.waves().clone();
    Doubles.add(factor, coefficients, waves);
    return Field.of(
        sites.size(),
        s -> {
          HarmonicExpansion sphere = field.sphere(s).plus(factor, inSphere(s, coefficients));
          for (int i = 0; i < sphere.points(); i++) {
            sphere.add(0, i, factor * coefficients[0] / Harmonics.Y00);
          }
          return sphere;
        },
        waves,
        team);
  }

  /** The coefficients, each times a function of the length of G. */
  public double[] filtered(double[] coefficients, DoubleUnaryOperator filter) {
    double[] result = new double[coefficients.length];
    Arrays.setAll(result, i -> coefficients[i] * filter.applyAsDouble(space.waves().length(i / 2)));
    return result;
  }

  /** The radial functions of some long waves in a site's sphere, but for G = 0. */
  public HarmonicExpansion inSphere(int site, double[] coefficients) {
    int pairs = harmonics.rows();
    double[] phases = vectors.phases(sites.get(site).position());
    double[][] parts = new double[2][pairs];
    for (int i = 0, at = 2; i < pairs; i++, at += 4) {
      parts[0][i] =
          8 * Math.PI * (coefficients[at] * phases[at] - coefficients[at + 1] * phases[at + 1]);
      parts[1][i] =
          8 * Math.PI * (coefficients[at] * phases[at + 1] + coefficients[at + 1] * phases[at]);
    }
    Matrix terms = Matrix.zeros(Numbers.REAL, pairs, harmonics.columns());
    for (int lm = 0; lm < terms.columns(); lm++) {
      System.arraycopy(parts[Harmonics.degree(lm) % 2], 0, terms.data(), lm * pairs, pairs);
    }
    Doubles.multiply(terms.data(), harmonics.data(), terms.data());
    Matrix byPower = powers.times(Op.TRANSPOSE, Op.PLAIN, terms);
    Doubles.multiply(byPower.data(), series, byPower.data());
    return HarmonicExpansion.of(
        Objects.requireNonNull(atRadii.get(sites.get(site).mesh())).times(byPower));
  }

  /**
   * Adds ∫ f(r) exp(−i G · r) over a site's sphere, times a factor, to the coefficients of G ≠ 0.
   */
  public void addFromSphere(int site, HarmonicExpansion f, double factor, double[] coefficients) {
    int pairs = harmonics.rows();
    Matrix byPower =
        Objects.requireNonNull(inShells.get(sites.get(site).mesh()))
            .times(Op.TRANSPOSE, Op.PLAIN, f.matrix());
    Doubles.multiply(byPower.data(), series, byPower.data());
    double[] terms = powers.times(byPower).data();
    Doubles.multiply(terms, harmonics.data(), terms);
    double[][] parts = new double[2][pairs];
    for (int lm = 0; lm < harmonics.columns(); lm++) {
      Doubles.add(
          4 * Math.PI * factor,
          Arrays.copyOfRange(terms, lm * pairs, (lm + 1) * pairs),
          parts[Harmonics.degree(lm) % 2]);
    }
    double[] phases = vectors.phases(sites.get(site).position());
    for (int i = 0, at = 2; i < pairs; i++, at += 4) {
      double re = phases[at] * parts[0][i] + phases[at + 1] * parts[1][i];
      double im = phases[at] * parts[1][i] - phases[at + 1] * parts[0][i];
      coefficients[at] += re;
      coefficients[at + 1] += im;
      coefficients[at + 2] += re;
      coefficients[at + 3] -= im;
    }
  }

  private Matrix overShells(RadialMesh mesh) {
    double[] radii = mesh.radii();
    double[] middles = new double[radii.length];
    double[] weights = new double[radii.length];
    for (int i = 0, first = 0; i < radii.length; i++) {
      weights[i] = mesh.weights()[i] * radii[i] * radii[i];
      if (i + 1 == radii.length || radii[i + 1] - radii[first] > THIN) {
        Arrays.fill(middles, first, i + 1, (radii[first] + radii[i]) / 2);
        first = i + 1;
      }
    }
    return powers(middles, powers.columns()).scaleRows(weights);
  }

  /** A row for each number, and so many powers from the zeroth on as columns. */
  private static Matrix powers(double[] numbers, int count) {
    double[] powers = new double[numbers.length * count];
    for (int i = 0; i < numbers.length; i++) {
      double power = 1;
      for (int at = i; at < powers.length && power > TINY; at += numbers.length) {
        powers[at] = power;
        power *= numbers[i];
      }
    }
    return new Matrix(Numbers.REAL, numbers.length, count, powers);
  }

  private static double[] series(int terms, int harmonics) {
    double[] series = new double[terms * harmonics];
    for (int lm = 0; lm < harmonics; lm++) {
      int l = Harmonics.degree(lm);
      double term = 1;
      for (int odd = 3; odd <= 2 * l + 1; odd += 2) {
        term /= odd;
      }
      for (int power = l; power < terms; power += 2) {
        series[lm * terms + power] = term;
        term /= -(power - l + 2.0) * (power + l + 3);
      }
    }
    return series;
  }
}
