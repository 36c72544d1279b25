package org.mfbsdft.internal.lapw.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.parallel.Team;

/**
 * A real function in the crystal, such as a density or a potential. Every rank has its plane waves,
 * but a site's sphere lies only on the rank that {@link Team#holds} that site.
 *
 * @param spheres for each site, the function in the sphere of its first atom
 * @param waves the coefficients that hold between the spheres, in the order of {@link PlaneWaves}
 */
public record Field(List<HarmonicExpansion> spheres, double[] waves) {
  /** The field whose spheres are made by their ranks. */
  public static Field of(
      int sites, IntFunction<HarmonicExpansion> ofSite, double[] waves, Team team) {
    return new Field(team.keep(sites, HarmonicExpansion.ELSEWHERE, ofSite), waves);
  }

  /** The same for several fields at once. */
  public static List<Field> several(
      int sites, IntFunction<List<HarmonicExpansion>> ofSite, List<double[]> waves, Team team) {
    List<List<HarmonicExpansion>> bySite =
        team.keep(sites, Collections.nCopies(waves.size(), HarmonicExpansion.ELSEWHERE), ofSite);
    return IntStream.range(0, waves.size())
        .mapToObj(f -> new Field(bySite.stream().map(site -> site.get(f)).toList(), waves.get(f)))
        .toList();
  }

  /** This field, with all its spheres on the first rank. Collective. */
  public Field collected(Team team) {
    return new Field(team.collect(spheres), waves);
  }

  public HarmonicExpansion sphere(int site) {
    return spheres.get(site);
  }

  /** This field plus a multiple of another that has no more plane waves or harmonics. */
  public Field plus(double factor, Field other) {
    return plus(factor, other, Team.SOLO);
  }

  /** The same on a rank's threads. */
  public Field plus(double factor, Field other, Team threads) {
    double[] sum = waves.clone();
    Doubles.add(factor, other.waves, sum);
    return new Field(
        threads.map(spheres.size(), s -> sphere(s).plus(factor, other.sphere(s))), sum);
  }

  public Field times(double factor) {
    return new Field(
        spheres.stream()
            .map(f -> new HarmonicExpansion(f.points(), Doubles.scaled(factor, f.values())))
            .toList(),
        Doubles.scaled(factor, waves));
  }

  /** The sum of the products of the numbers that both fields have on this rank. */
  public double dot(Field other) {
    double sum = shared(waves, other.waves);
    for (int site = 0; site < spheres.size(); site++) {
      sum += shared(sphere(site).values(), other.sphere(site).values());
    }
    return sum;
  }

  private static double shared(double[] one, double[] other) {
    return one.length <= other.length ? Doubles.dot(one, other) : Doubles.dot(other, one);
  }

  /** The length of its {@link #vector}. */
  public int length() {
    return waves.length + spheres.stream().mapToInt(f -> f.values().length).sum();
  }

  /**
   * The field as a vector: the numbers of each site that is here, then those of the plane waves.
   */
  public double[] vector() {
    return Doubles.join(
        Stream.concat(spheres.stream().map(HarmonicExpansion::values), Stream.of(waves)).toList());
  }

  /** The field of this shape whose {@link #vector} stands in an array from some index on. */
  public Field withValues(double[] vector, int from) {
    List<HarmonicExpansion> parts = new ArrayList<>();
    int at = from;
    for (HarmonicExpansion shape : spheres) {
      parts.add(
          new HarmonicExpansion(
              shape.points(), Arrays.copyOfRange(vector, at, at + shape.values().length)));
      at += shape.values().length;
    }
    return new Field(parts, Arrays.copyOfRange(vector, at, at + waves.length));
  }
}
