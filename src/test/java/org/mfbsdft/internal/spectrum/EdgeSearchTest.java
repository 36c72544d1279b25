package org.mfbsdft.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.edges.Gap;

class EdgeSearchTest {
  private static final double MEV = 1e-3;

  /** Cubic, fcc, hexagonal, bcc, bct, rhombohedral, orthorhombic, monoclinic and triclinic. */
  static final List<Symmetry> LATTICES =
      List.of(
          Toy.CUBIC,
          Toy.FCC,
          Toy.HEXAGONAL,
          Toy.lattice(-2, 2, 2, 2, -2, 2, 2, 2, -2),
          Toy.lattice(-2, 2, 3.5, 2, -2, 3.5, 2, 2, -3.5),
          Toy.lattice(4, 1.5, 1.5, 1.5, 4, 1.5, 1.5, 1.5, 4),
          Toy.lattice(3.5, 0, 0, 0, 4.3, 0, 0, 0, 5.2),
          Toy.lattice(4, 0, 0, 0, 4.6, 0, 1.1, 0, 5),
          Toy.lattice(4, 0, 0, 0.7, 4.4, 0, 1.1, 0.5, 5));

  /** With 187, two crossing bands have their tops within one step of the mesh. */
  static IntStream seeds() {
    return IntStream.concat(IntStream.range(0, 2 * LATTICES.size()), IntStream.of(187));
  }

  /** Two valence and two conduction bands that cross, with random hopping to two shells. */
  static Toy random(int seed) {
    Symmetry symmetry = LATTICES.get(seed % LATTICES.size());
    Random random = new Random(seed);
    List<Vec3> hops =
        List.of(
            new Vec3(1, 0, 0),
            new Vec3(0, 1, 0),
            new Vec3(0, 0, 1),
            new Vec3(1, 1, 0),
            new Vec3(1, 0, -1),
            new Vec3(1, -1, 1),
            new Vec3(2, 0, 0));
    double[] amplitudes = random.doubles(4L * hops.size(), -1, 1).toArray();
    return new Toy(
        symmetry,
        k -> {
          double[] levels = {-5, -5, 5, 5};
          for (int hop = 0; hop < hops.size(); hop++) {
            double star = Toy.star(symmetry, k, hops.get(hop)) * (hop < 3 ? 0.8 : 0.5);
            for (int band = 0; band < 4; band++) {
              levels[band] += amplitudes[4 * hop + band] * star;
            }
          }
          Arrays.sort(levels);
          return levels;
        },
        4,
        0);
  }

  /** The least value on a fine mesh, polished from the best points by a compass search. */
  static double bruteForce(Toy toy, ToDoubleFunction<double[]> target) {
    ToDoubleFunction<Vec3> f = k -> target.applyAsDouble(toy.levels().apply(k));
    List<Vec3> points = KMesh.of(toy.symmetry(), new int[] {20, 20, 20}).points();
    double[] values = points.stream().mapToDouble(f).toArray();
    List<Integer> order = new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
    order.sort(Comparator.comparingDouble(i -> values[i]));
    double least = Double.POSITIVE_INFINITY;
    for (int start : order.subList(0, 8)) {
      Vec3 k = points.get(start);
      double value = values[start];
      for (double step = 0.02; step > 2e-4; ) {
        double before = value;
        for (int n = 0; n < 27; n++) {
          int[] d = {n / 9 - 1, n / 3 % 3 - 1, n % 3 - 1};
          Vec3 next = k.plus(new Vec3(d[0], d[1], d[2]).times(step));
          double there = f.applyAsDouble(next);
          if (there < value - 1e-9) {
            value = there;
            k = next;
          }
        }
        step = value < before ? step : step / 3;
      }
      least = Math.min(least, value);
    }
    return least;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsWhatBruteForceFindsInAnyLattice(int seed) {
    findsWhatBruteForceFinds(seed, 0.35);
  }

  /** The points nearest to the deepest valley have lower neighbours in a shallower one. */
  @ParameterizedTest
  @CsvSource({"49, 0.25", "386, 0.55", "448, 0.35", "728, 0.35"})
  void looksBeyondARidge(int seed, double spacing) {
    findsWhatBruteForceFinds(seed, spacing);
  }

  /** The valence top, the conduction bottom and the least direct gap, in eV. */
  static double[] exactAnswers(Toy toy) {
    return new double[] {
      -bruteForce(toy, e -> -e[1]), bruteForce(toy, e -> e[2]), bruteForce(toy, e -> e[2] - e[1])
    };
  }

  /** The same of a search. */
  static double[] answers(Gap.Insulator gap) {
    return DoubleStream.of(gap.vbm().energy(), gap.cbm().energy(), gap.directGap())
        .map(energy -> energy * HARTREE_EV)
        .toArray();
  }

  /** From a mesh with this step in 1/Å. */
  static Gap.Insulator search(Toy toy, double spacing) {
    int[] divisions = KMesh.withSpacing(toy.symmetry(), spacing * BOHR_ANGSTROM).divisions();
    return insulator(toy.read(true, false, divisions));
  }

  private static void findsWhatBruteForceFinds(int seed, double spacing) {
    Toy toy = random(seed);
    Gap.Insulator gap = search(toy, spacing);
    assertArrayEquals(exactAnswers(toy), answers(gap), MEV);
    assertEquals(gap.cbm().energy() * HARTREE_EV, toy.levels().apply(gap.cbm().k())[2], 1e-5);
  }

  /** Two conduction bands meet at X in a cusp, and the lower has its minimum at 0.82 of Γ-X. */
  static Toy camelBack() {
    Function<Vec3, double[]> levels =
        k -> {
          double[] valleys = new double[7];
          Vec3 q = new Vec3(k.y() + k.z() - k.x(), k.x() + k.z() - k.y(), k.x() + k.y() - k.z());
          for (int n = 0; n < 6; n++) {
            // The nearest image of a valley, on the reciprocal lattice of even or of odd triples.
            double least = Double.POSITIVE_INFINITY;
            for (int odd = 0; odd < 2; odd++) {
              double sum = 0;
              for (int axis = 0; axis < 3; axis++) {
                double centre = axis == n / 2 ? (n % 2 == 0 ? 0.82 : -0.82) : 0;
                double d = Math.IEEEremainder(q.get(axis) - centre - odd, 2);
                sum += (axis == n / 2 ? 4 : 12) * d * d;
              }
              least = Math.min(least, sum);
            }
            valleys[n] = 1.2 + least;
          }
          valleys[6] = 2 * (Toy.star(Toy.FCC, k, new Vec3(1, 0, 0)) - 1);
          return valleys;
        };
    return new Toy(Toy.FCC, levels, 2, 0.6);
  }

  @Test
  void leavesACuspForTheValleyBesideIt() {
    Spectrum spectrum = camelBack().read(true, false, 4, 4, 4);
    Gap.Insulator gap = insulator(spectrum);
    assertEquals(1.2 + 4 * 0.18 * 0.18, gap.meshGap() * HARTREE_EV, 1e-9);
    assertEquals(1.2, gap.gap() * HARTREE_EV, MEV);
    assertEquals(0, gap.cbm().k().minus(new Vec3(0.41, 0.41, 0)).norm(), 0.005);
    assertEquals(Vec3.ZERO, gap.vbm().k());
    assertFalse(gap.direct());
  }

  @Test
  void withoutTheSearchTheGapIsThatOfTheMesh() {
    Gap.Insulator gap = insulator(camelBack().read(false, true, 4, 4, 4));
    assertEquals(gap.meshGap(), gap.gap(), 1e-12);
  }

  @Test
  void findsADirectGapAtKOffTheMesh() {
    Gap.Insulator gap = insulator(honeycomb(Toy.HEXAGONAL, 1, 1).read(true, false, 4, 4, 2));
    assertEquals(2, gap.gap() * HARTREE_EV, 1e-6);
    assertEquals(0, gap.vbm().k().minus(new Vec3(1.0 / 3, 1.0 / 3, 0)).norm(), 1e-6);
    assertTrue(gap.direct());
  }

  @Test
  void aDiracPointThatNoSymmetryPinsMakesAMetal() {
    Symmetry strained = Symmetry.none(Toy.HEXAGONAL.crystal());
    Spectrum spectrum = honeycomb(strained, 0, 1.3).read(true, false, 4, 4, 1);
    assertTrue(assertInstanceOf(Gap.Metal.class, spectrum.gap()).meshGap() * HARTREE_EV > 0.5);

    assertEquals(0, spectrum.fermiLevel() * HARTREE_EV, MEV);
  }

  @Test
  void aSkewedCellGivesTheSameEdges() {
    Toy plain = random(6);
    Symmetry skewed = Toy.lattice(3.5, 0, 0, 3 * 3.5, 4.3, 0, -3.5, 2 * 4.3, 5.2);
    Function<Vec3, Vec3> back =
        k -> new Vec3(k.x(), k.y() - 3 * k.x(), k.z() + k.x() - 2 * (k.y() - 3 * k.x()));
    Toy toy = new Toy(skewed, back.andThen(plain.levels()), 4, 0);
    assertEquals(
        insulator(plain.read(true, false, 5, 5, 5)).gap() * HARTREE_EV,
        insulator(toy.read(true, false, 5, 5, 5)).gap() * HARTREE_EV,
        MEV);
  }

  /** Nearest-neighbour bands of a honeycomb, with one bond stronger by a factor. */
  private static Toy honeycomb(Symmetry symmetry, double mass, double bond) {
    return new Toy(
        symmetry,
        k -> {
          double a = 2 * Math.PI * k.x();
          double b = -2 * Math.PI * k.y();
          double hop =
              2.7 * Math.hypot(bond + Math.cos(a) + Math.cos(b), Math.sin(a) + Math.sin(b));
          double level = Math.hypot(hop, mass * (1.2 - 0.2 * Math.cos(2 * Math.PI * k.z())));
          return new double[] {-level, level};
        },
        2,
        0.1);
  }

  static Gap.Insulator insulator(Spectrum spectrum) {
    return assertInstanceOf(Gap.Insulator.class, spectrum.gap());
  }
}
