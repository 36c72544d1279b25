package org.mfbsdft.internal.lapw.basis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Bessel;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * Joins plane waves in value to the surface functions R_l Y_lm of each sphere. By Rayleigh's
 * expansion, the wave K = k + G has the coefficients
 *
 * <pre>
 * A_lm = (4π/√Ω) i^l exp(i K · τ) Y_lm(K̂) j_l(K R)/R_l(R).
 * </pre>
 *
 * The factor exp(i k · τ) is the same for all waves. It goes into the sphere's functions, unless
 * time reversal needs it to make the coefficients real. Thread-safe.
 */
public final class Matching {
  /** The harmonics of no more frames than these are kept. */
  private static final int MOST_FRAMES = 6;

  /** So many l above a sphere's own show what it cuts off; two, since parity may forbid one. */
  private static final int BEYOND = 2;

  private final SphereFunctions spheres;
  private final WaveBasis basis;
  private final List<Vec3> momenta;
  private final int lmax;
  private final boolean unjoined;
  private final int highest;

  /** By element, then l, then wave: j_l(K R). */
  private final Map<Element, double[][]> bessels = new ConcurrentHashMap<>();

  /** By frame, then lm, then wave: Y_lm(K̂). */
  private final Map<Mat3, double[][]> harmonics = new ConcurrentHashMap<>();

  public Matching(SphereFunctions spheres, WaveBasis basis) {
    this(spheres, basis, Harmonics.MAX_L);
  }

  /** One that writes no higher l than this. */
  public Matching(SphereFunctions spheres, WaveBasis basis, int highest) {
    this(spheres, basis, false, highest);
  }

  private Matching(SphereFunctions spheres, WaveBasis basis, boolean unjoined, int highest) {
    this.highest = highest;
    this.unjoined = unjoined;
    this.spheres = spheres;
    this.basis = basis;
    momenta = basis.momenta();
    lmax = spheres.sites().stream().mapToInt(site -> lmax(site.site.species())).max().orElseThrow();
  }

  /**
   * In place of A, what the waves have on a surface and is not joined to anything: r times their
   * radial slope up to the sphere's own l, and r times their value for the next few.
   */
  public static Matching unjoined(SphereFunctions spheres, WaveBasis basis) {
    return new Matching(spheres, basis, true, Harmonics.MAX_L);
  }

  /** The highest l that can be written. */
  public int lmax(Species species) {
    return Math.min(species.lmax() + (unjoined ? BEYOND : 0), highest);
  }

  /**
   * Writes the conjugates of one atom's A, with a row for each function. The columns are the
   * harmonics, up to whichever l they reach.
   *
   * @param functions in terms of the numbers that a state stores
   */
  public void write(int atom, Combinations functions, NativeMatrix target) {
    if (functions.size() == 0) {
      return;
    }
    MuffinTin sphere = basis.geometry().spheres().get(atom);
    SphereBasis site = spheres.sites().get(sphere.site());
    Species species = site.site.species();
    double[][] bessel = bessels.computeIfAbsent(species.element(), _ -> bessels(species));
    double[][] angular = harmonicsIn(sphere.frame());
    Combinations.Layers layers = functions.layers();
    double[] terms = terms(layers, sphere.part(), phases(sphere.position()));
    int width = target.numbers().width();
    double[] weights = new double[width * layers.waves().length];
    double[] column = new double[width * functions.size()];
    for (int l = 0; Harmonics.count(l) <= target.columns(); l++) {
      double scale =
          4
              * Math.PI
              / Math.sqrt(basis.geometry().volume())
              * species.radius()
              / (unjoined ? 1 : site.functions.get(l).edge());
      weigh(layers.waves(), terms, l, scale, bessel[l], weights);
      for (int lm = l * l; lm < Harmonics.count(l); lm++) {
        Arrays.fill(column, 0);
        for (int first = 0; first < layers.waves().length; first += functions.size()) {
          if (width == 1) {
            addReal(layers.waves(), first, weights, angular[lm], column);
          } else {
            addComplex(layers.waves(), first, weights, angular[lm], column);
          }
        }
        target.write(0, lm, column, 0, functions.size());
      }
    }
  }

  /** For each term, its factor times its wave's phase. Real matrices take the real part of A. */
  private double[] terms(Combinations.Layers layers, MuffinTin.Part part, double[] phases) {
    int[] waves = layers.waves();
    double[] factors = layers.factors();
    double[] terms = new double[factors.length];
    for (int t = 0; t < waves.length; t++) {
      int g = waves[t];
      double re = factors[2 * t];
      double im = factors[2 * t + 1];
      if (basis.numbers() == Numbers.REAL) {
        double[] share =
            part == MuffinTin.Part.REAL
                ? WaveBasis.COSINE
                : part == MuffinTin.Part.IMAGINARY ? WaveBasis.SINE : basis.realShare(g);
        im = re * share[1];
        re *= share[0];
      }
      terms[2 * t] = re * phases[2 * g] - im * phases[2 * g + 1];
      terms[2 * t + 1] = re * phases[2 * g + 1] + im * phases[2 * g];
    }
    return terms;
  }

  /** For each term, the conjugate of all that it gives to A but the harmonic, or its real part. */
  private static void weigh(
      int[] waves, double[] terms, int l, double scale, double[] bessel, double[] weights) {
    double cos = scale * (l % 2 == 0 ? 1 - l % 4 : 0);
    double sin = scale * (l % 2 == 1 ? 2 - l % 4 : 0);
    int width = weights.length / waves.length;
    for (int t = 0; t < waves.length; t++) {
      double radial = bessel[waves[t]];
      weights[width * t + width - 1] = -radial * (cos * terms[2 * t + 1] + sin * terms[2 * t]);
      weights[width * t] = radial * (cos * terms[2 * t] - sin * terms[2 * t + 1]);
    }
  }

  private static void addReal(
      int[] waves, int first, double[] weights, double[] harmonic, double[] column) {
    for (int i = 0; i < column.length; i++) {
      column[i] += weights[first + i] * harmonic[waves[first + i]];
    }
  }

  private static void addComplex(
      int[] waves, int first, double[] weights, double[] harmonic, double[] column) {
    for (int i = 0, count = column.length / 2; i < count; i++) {
      double value = harmonic[waves[first + i]];
      column[2 * i] += weights[2 * (first + i)] * value;
      column[2 * i + 1] += weights[2 * (first + i) + 1] * value;
    }
  }

  private double[] phases(Vec3 position) {
    double[] phases = basis.vectors().phases(position);
    if (basis.usesTimeReversal()) {
      double cos = Math.cos(2 * Math.PI * basis.k().dot(position));
      double sin = Math.sin(2 * Math.PI * basis.k().dot(position));
      for (int i = 0; i < phases.length; i += 2) {
        double re = cos * phases[i] - sin * phases[i + 1];
        phases[i + 1] = cos * phases[i + 1] + sin * phases[i];
        phases[i] = re;
      }
    }
    return phases;
  }

  private double[][] harmonicsIn(Mat3 frame) {
    if (harmonics.size() >= MOST_FRAMES && !harmonics.containsKey(frame)) {
      harmonics.clear();
    }
    return harmonics.computeIfAbsent(
        frame,
        _ ->
            table(
                Harmonics.count(lmax),
                (momentum, values) -> Harmonics.evaluate(lmax, frame.times(momentum), values, 0)));
  }

  private double[][] bessels(Species species) {
    return table(
        lmax(species) + 1,
        (momentum, values) -> {
          Bessel.spherical(momentum.norm() * species.radius(), values);
          if (unjoined) {
            differentiate(values, species, momentum.norm());
          }
        });
  }

  /** Replaces j_l(K r) by its slope on the surface, up to the sphere's own l. */
  private static void differentiate(double[] bessel, Species species, double momentum) {
    double first = bessel[1];
    for (int l = species.lmax(); l > 0; l--) {
      bessel[l] = momentum * bessel[l - 1] - (l + 1) * bessel[l] / species.radius();
    }
    bessel[0] = -momentum * first;
  }

  /** So many functions of the momentum, by function and then by wave. */
  private double[][] table(int count, BiConsumer<Vec3, double[]> functions) {
    double[][] table = new double[count][momenta.size()];
    double[] values = new double[count];
    for (int g = 0; g < momenta.size(); g++) {
      functions.accept(momenta.get(g), values);
      for (int i = 0; i < count; i++) {
        table[i][g] = values[i];
      }
    }
    return table;
  }
}
