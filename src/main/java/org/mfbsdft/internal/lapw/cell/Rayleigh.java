package org.mfbsdft.internal.lapw.cell;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Bessel;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.parallel.Team;

/**
 * Passes between plane waves and harmonics about all sites, by Rayleigh's expansion
 *
 * <pre>
 * exp(i G · r) = 4π Σ_lm i^l j_l(G r) Y_lm(Ĝ) Y_lm(r̂).
 * </pre>
 *
 * The waves G ≠ 0 are dealt to the workers in stretches, and a rank has tables for its own alone.
 * In a stretch, the sums for all sites of an element are two real matrix products: even l take the
 * real parts, and odd l the imaginary ones. Every method that takes a team is collective.
 */
public final class Rayleigh {
  /** The waves of a stretch. Its matrices stay in the cache. */
  private static final int STRETCH = 1024;

  private final PlaneWaves waves;
  private final List<Site> sites;
  private final int lmax;

  /** The sites of each element. */
  private final List<int[]> groups;

  /** For each site, those of the waves' box at its first atom. */
  private final List<double[][]> phases;

  /** The harmonics of even l, and then the others. */
  private final int[] order;

  private final int evens;

  /** Where each stretch begins; last, the count of all waves. One begins where a density ends. */
  private final int[] starts;

  private final Map<Integer, WaveStretch> stretches = new ConcurrentHashMap<>();
  private final Factors bessels;

  /** A factor for each l that depends on the length of G, and on a sphere's radius. */
  public interface Radial {
    double[] at(double length, double radius);
  }

  /** The values of a {@link Radial}, kept for the stretches that have needed them. */
  public static final class Factors {
    private final Radial radial;

    /** For each stretch and element, a row for each length and a column for each l. */
    private final Map<Integer, List<Matrix>> tables = new ConcurrentHashMap<>();

    public Factors(Radial radial) {
      this.radial = radial;
    }
  }

  /** The transforms of a spherical function about each site. */
  public interface Forms {
    /** A row for each of these lengths of G, and a column for each site. */
    Matrix at(double[] lengths);
  }

  public Rayleigh(FieldSpace space) {
    waves = space.waves();
    sites = space.sites();
    lmax = space.lmax();
    groups =
        sites.stream()
            .map(site -> site.species().element())
            .distinct()
            .map(
                element ->
                    IntStream.range(0, sites.size())
                        .filter(s -> sites.get(s).species().element().equals(element))
                        .toArray())
            .toList();
    phases = sites.stream().map(site -> waves.vectors.box().phases(site.position())).toList();
    IntFunction<IntStream> ofParity =
        parity ->
            IntStream.range(0, Harmonics.count(lmax))
                .filter(lm -> Harmonics.degree(lm) % 2 == parity);
    order = IntStream.concat(ofParity.apply(0), ofParity.apply(1)).toArray();
    evens = (int) ofParity.apply(0).count();
    IntStream.Builder found = IntStream.builder();
    for (int g = 1;
        g < waves.count();
        g = Math.min(g + STRETCH, g < waves.densityCount ? waves.densityCount : waves.count())) {
      found.add(g);
    }
    starts = found.add(waves.count()).build().toArray();
    bessels =
        new Factors(
            (length, radius) -> {
              double[] values = new double[lmax + 1];
              Bessel.spherical(length * radius, values);
              return values;
            });
  }

  /** The sign of i^l, or of i^(l+1) if l is odd. */
  static int sign(int l) {
    return (l + 1) % 4 < 2 ? 1 : -1;
  }

  /** For each site, the components f_lm of a plane-wave field on its surface. */
  public double[][] onSurfaces(double[] coefficients, Team team) {
    double[][] values = project(coefficients, bessels, team);
    for (double[] own : values) {
      own[0] += coefficients[0] / Harmonics.Y00;
    }
    return values;
  }

  /** For each site, 4π i^l Σ_G f(G) exp(i G · τ) radial_l(G) Y_lm(Ĝ), for a real field f. */
  public double[][] project(double[] coefficients, Factors factors, Team team) {
    return team.sum(
        stretchesOf(coefficients.length / 2),
        sites.size(),
        order.length,
        (sums, i) -> {
          WaveStretch stretch = stretch(i);
          double[][] parts = stretch.partsOf(coefficients);
          for (int e = 0; e < groups.size(); e++) {
            project(stretch, parts, groups.get(e), table(factors, i).get(e), sums);
          }
        });
  }

  /** A potential's waves Σ_sites exp(−i G · τ) Σ_lm (−i)^l components_lm radial_l(G) Y_lm(Ĝ). */
  public double[] spread(List<double[]> components, Factors factors, Team team) {
    List<Matrix> ordered = groups.stream().map(group -> ordered(components, group)).toList();
    return team.fill(
        stretchesOf(waves.count()),
        2 * waves.count(),
        (coefficients, i) -> {
          WaveStretch stretch = stretch(i);
          double[][] sum = new double[2][stretch.count()];
          for (int e = 0; e < groups.size(); e++) {
            spread(stretch, ordered.get(e), groups.get(e), table(factors, i).get(e), sum);
          }
          stretch.writeOpposites(sum, coefficients);
        });
  }

  /** For each site, Σ_G f(G) exp(i G · τ) form(G), for a real field f. */
  public double[] project(double[] coefficients, Forms forms, Team team) {
    return team.sum(
        stretchesOf(coefficients.length / 2),
        sites.size(),
        (sums, i) -> {
          WaveStretch stretch = stretch(i);
          Matrix table = forms.at(stretch.lengths);
          double[][] parts = stretch.partsOf(coefficients);
          double[][] turned = new double[2][stretch.count()];
          for (int s = 0; s < sums.length; s++) {
            stretch.turn(phases.get(s), parts, turned);
            stretch.expand(table, s, turned[1]);
            sums[s] += 2 * Doubles.dot(turned[0], turned[1]);
          }
        });
  }

  /** A density's waves Σ_sites exp(−i G · τ) form(G). */
  public double[] spread(Forms forms, Team team) {
    return team.fill(
        stretchesOf(waves.densityCount),
        2 * waves.densityCount,
        (coefficients, i) -> {
          WaveStretch stretch = stretch(i);
          Matrix table = forms.at(stretch.lengths);
          double[][] sum = new double[2][stretch.count()];
          double[][] parts = new double[2][stretch.count()];
          for (int s = 0; s < sites.size(); s++) {
            stretch.expand(table, s, parts[0]);
            Arrays.fill(parts[1], 0);
            addTurned(stretch, s, parts, sum);
          }
          stretch.writeOpposites(sum, coefficients);
        });
  }

  private void project(
      WaveStretch stretch, double[][] parts, int[] group, Matrix table, double[][] sums) {
    int count = stretch.count();
    try (Arena arena = Scratch.open()) {
      NativeMatrix shapes = shapes(arena, stretch, table);
      NativeMatrix re = shapes.alike(arena, count, group.length);
      NativeMatrix im = shapes.alike(arena, count, group.length);
      double[][] turned = new double[2][count];
      for (int j = 0; j < group.length; j++) {
        stretch.turn(phases.get(group[j]), parts, turned);
        re.write(0, j, turned[0], 0, count);
        im.write(0, j, turned[1], 0, count);
      }
      int odds = order.length - evens;
      NativeMatrix products = shapes.alike(arena, order.length, group.length);
      Blas.multiply(
          8 * Math.PI,
          shapes.columns(0, evens),
          Op.TRANSPOSE,
          re,
          Op.PLAIN,
          0,
          products.rows(0, evens));
      Blas.multiply(
          8 * Math.PI,
          shapes.columns(evens, odds),
          Op.TRANSPOSE,
          im,
          Op.PLAIN,
          0,
          products.rows(evens, odds));
      double[] found = products.toHeap().data();
      for (int j = 0; j < group.length; j++) {
        for (int at = 0; at < order.length; at++) {
          sums[group[j]][order[at]] += found[j * order.length + at];
        }
      }
    }
  }

  /** Adds some sites' share to the coefficients of −G. */
  private void spread(
      WaveStretch stretch, Matrix components, int[] group, Matrix table, double[][] sum) {
    int count = stretch.count();
    try (Arena arena = Scratch.open()) {
      NativeMatrix shapes = shapes(arena, stretch, table);
      NativeMatrix given = components.in(arena);
      NativeMatrix re = shapes.alike(arena, count, group.length);
      NativeMatrix im = shapes.alike(arena, count, group.length);
      int odds = order.length - evens;
      Blas.multiply(1, shapes.columns(0, evens), Op.PLAIN, given.rows(0, evens), Op.PLAIN, 0, re);
      Blas.multiply(
          -1, shapes.columns(evens, odds), Op.PLAIN, given.rows(evens, odds), Op.PLAIN, 0, im);
      double[][] parts = new double[2][count];
      for (int j = 0; j < group.length; j++) {
        re.read(0, j, parts[0], 0, count);
        im.read(0, j, parts[1], 0, count);
        addTurned(stretch, group[j], parts, sum);
      }
    }
  }

  private void addTurned(WaveStretch stretch, int site, double[][] parts, double[][] sum) {
    stretch.turn(phases.get(site), parts, parts);
    Doubles.add(1, parts[0], sum[0]);
    Doubles.add(1, parts[1], sum[1]);
  }

  /** The radial factors times Y_lm, with a row for each G, and the columns in {@link #order}. */
  private NativeMatrix shapes(Arena arena, WaveStretch stretch, Matrix table) {
    NativeMatrix shapes = NativeMatrix.unset(arena, Numbers.REAL, stretch.count(), order.length);
    double[] radial = new double[stretch.count()];
    double[] column = new double[radial.length];
    for (int at = 0; at < order.length; at++) {
      int l = Harmonics.degree(order[at]);
      if (order[at] == l * l) {
        stretch.expand(table, l, radial);
      }
      Doubles.multiply(radial, stretch.harmonics[order[at]], column);
      shapes.write(0, at, column, 0, column.length);
    }
    return shapes;
  }

  private Matrix ordered(List<double[]> components, int[] group) {
    double[] ordered = new double[order.length * group.length];
    Arrays.setAll(ordered, i -> components.get(group[i / order.length])[order[i % order.length]]);
    return Matrix.real(order.length, ordered);
  }

  /** With the {@link #sign} of each l. */
  private List<Matrix> table(Factors factors, int stretch) {
    return factors.tables.computeIfAbsent(
        stretch,
        _ -> {
          double[] lengths = stretch(stretch).lengths;
          List<Matrix> tables = new ArrayList<>();
          for (int[] group : groups) {
            double[] table = new double[lengths.length * (lmax + 1)];
            for (int i = 0; i < lengths.length; i++) {
              double[] values =
                  factors.radial.at(lengths[i], sites.get(group[0]).species().radius());
              for (int l = 0; l <= lmax; l++) {
                table[l * lengths.length + i] = sign(l) * values[l];
              }
            }
            tables.add(Matrix.real(lengths.length, table));
          }
          return tables;
        });
  }

  private WaveStretch stretch(int index) {
    return stretches.computeIfAbsent(
        index, i -> new WaveStretch(waves, starts[i], starts[i + 1], lmax));
  }

  /** The stretches of a density's or a potential's count of waves. */
  private int stretchesOf(int count) {
    return Arrays.binarySearch(starts, count);
  }
}
