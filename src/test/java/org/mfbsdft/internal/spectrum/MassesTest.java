package org.mfbsdft.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.edges.EdgeMasses;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/** Effective masses of bands that are known in closed form, in atomic units. */
class MassesTest {
  private static final Symmetry TRICLINIC = EdgeSearchTest.LATTICES.getLast();
  private static final Occupancy SPINORS = new Occupancy(2, Occupancy.Kind.SPINORS);

  /** The masses at Γ of empty bands, given at a Cartesian k, above two far filled ones. */
  private static Masses electrons(
      Symmetry symmetry, Occupancy occupancy, Function<Vec3, double[]> bands) {
    Zone zone = new Zone(symmetry);
    Function<Vec3, double[]> levels =
        k ->
            DoubleStream.concat(
                    DoubleStream.of(-1, -1), DoubleStream.of(bands.apply(zone.cartesian(k))))
                .map(level -> level * HARTREE_EV)
                .toArray();
    try (Team team = Team.alone(1)) {
      SolvedPoints solved =
          new SolvedPoints(
              new Toy(symmetry, levels, 4, -1).model(),
              List.of(),
              0,
              zone,
              KPointWorkers.of(team, KPointWorkers.ThreadUse.APART));
      return EdgeMasses.ofElectrons(Vec3.ZERO, occupancy, zone, solved);
    }
  }

  private static Masses electrons(Symmetry symmetry, Function<Vec3, double[]> bands) {
    return electrons(symmetry, new Occupancy(4, Occupancy.Kind.PAIRED), bands);
  }

  private static void assertMasses(List<Double> found, double... exact) {
    assertEquals(exact.length, found.size());
    for (int i = 0; i < exact.length; i++) {
      assertEquals(exact[i], found.get(i), 0.01 * exact[i]);
    }
  }

  private static List<Double> principal(Masses masses) {
    return assertInstanceOf(Masses.Principal.class, masses).masses();
  }

  /** Kane's band, E (1 + E/Eg) = k·Wk/2, with any axes and masses from 0.03 to 10. */
  @Property(tries = 40, seed = "3")
  void aNonParabolicValleyHasTheMassesOfItsBottom(@ForAll @IntRange(max = 10_000) int seed) {
    Random random = new Random(7919L * seed);
    Vec3 a = Vec3.fromArray(random.doubles(3, -1, 1).toArray());
    Vec3 b = a.cross(Vec3.fromArray(random.doubles(3, -1, 1).toArray()));
    List<Vec3> axes =
        List.of(a, b, a.cross(b)).stream().map(axis -> axis.times(1 / axis.norm())).toList();
    double[] masses = random.doubles(3, -1.5, 1).map(log -> Math.pow(10, log)).sorted().toArray();
    double gap = random.nextDouble(0.3, 3) / HARTREE_EV;
    Masses found =
        electrons(
            TRICLINIC,
            k -> {
              double free = 0;
              for (int i = 0; i < 3; i++) {
                free += Math.pow(k.dot(axes.get(i)), 2) / (2 * masses[i]);
              }
              return new double[] {Math.sqrt(gap * gap / 4 + gap * free) - gap / 2};
            });
    assertMasses(principal(found), masses);
  }

  /** The edges lie wherever they like, so their little groups are of every kind. */
  @Property(tries = 18, seed = "5")
  void symmetrySavesPointsAndChangesNoMass(@ForAll @IntRange(max = 1000) int seed) {
    Toy toy = EdgeSearchTest.random(seed);
    Spectrum spectrum = toy.read(true, false, 4, 4, 4);
    Vec3 top = EdgeSearchTest.insulator(spectrum).vbm().k();
    Zone zone = new Zone(toy.symmetry());
    double step = 1e-4;
    double[][] hessian = new double[3][3];
    for (int n = 0; n < 9 * 4; n++) {
      int[] at = {n / 12, n / 4 % 3, n % 2 * 2 - 1, n / 2 % 2 * 2 - 1};
      double[] offset = new double[3];
      offset[at[0]] += at[2] * step;
      offset[at[1]] += at[3] * step;
      double level = toy.levels().apply(zone.moved(top, Vec3.fromArray(offset)))[1] / HARTREE_EV;
      hessian[at[0]][at[1]] -= at[2] * at[3] * level / (4 * step * step);
    }
    Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(hessian);
    double[] curvatures =
        new EigenDecompositionSymmetric(matrix.add(matrix.transpose())).getEigenvalues();
    assertMasses(
        principal(spectrum.masses().orElseThrow().valence()),
        DoubleStream.of(curvatures).map(twice -> 2 / twice).sorted().toArray());
  }

  /** The bands of Dresselhaus, Kip and Kittel: A k² ± √(B² k⁴ + C² (kx² ky² + …)). */
  @Test
  void warpedBandsHaveMassesAlongTheCubesAxes() {
    Masses found =
        electrons(
            Toy.CUBIC,
            k -> {
              double square = k.dot(k);
              double mixed =
                  Math.pow(k.x() * k.y(), 2)
                      + Math.pow(k.y() * k.z(), 2)
                      + Math.pow(k.z() * k.x(), 2);
              double root = Math.sqrt(square * square + 9 * mixed);
              return new double[] {(4 * square - root) / 2, (4 * square + root) / 2};
            });
    List<Masses.Along> all = assertInstanceOf(Masses.Degenerate.class, found).directions();
    assertEquals(3, all.size());
    assertMasses(all.get(0).masses(), 1.0 / 5, 1.0 / 3);
    assertMasses(all.get(1).masses(), 1.0 / 6, 1.0 / 2);
    assertMasses(all.get(2).masses(), 1 / (4 + Math.sqrt(3.25)), 1 / (4 - Math.sqrt(3.25)));
  }

  @Test
  void aKramersPairIsOneBandHoweverItSplits() {
    Function<Vec3, double[]> pair =
        k -> {
          double split = 1e-3 * Math.hypot(k.x(), k.y());
          return new double[] {k.dot(k) - split, k.dot(k) + split};
        };
    assertMasses(principal(electrons(Toy.HEXAGONAL, SPINORS, pair)), 0.5, 0.5, 0.5);
  }

  @Test
  void twoSpinorsOfAMagnetAreOneBandOnlyIfTheyStayTogether() {
    Occupancy magnet = new Occupancy(2, Occupancy.Kind.MAGNETIC_SPINORS);
    Masses together = electrons(Toy.CUBIC, magnet, k -> new double[] {k.dot(k), k.dot(k) + 1e-6});
    assertMasses(principal(together), 0.5, 0.5, 0.5);
    Masses apart = electrons(Toy.CUBIC, magnet, k -> new double[] {k.dot(k), 2 * k.dot(k)});
    assertMasses(
        assertInstanceOf(Masses.Degenerate.class, apart).directions().getFirst().masses(),
        0.25,
        0.5);
  }

  @Test
  void aCuspAJumpAndAFlatBandHaveNoMassButAReason() {
    Masses cusp = electrons(Toy.CUBIC, k -> new double[] {0.01 * k.norm() + k.dot(k)});
    Masses jump = electrons(Toy.CUBIC, k -> new double[] {k.norm() > 0 ? 1e-3 + k.dot(k) : 0});
    Masses flat = electrons(Toy.HEXAGONAL, k -> new double[] {k.x() * k.x() + k.y() * k.y()});
    assertTrue(assertInstanceOf(Masses.Unknown.class, cusp).reason().contains("no parabola"));
    assertTrue(assertInstanceOf(Masses.Unknown.class, jump).reason().contains("no parabola"));
    assertTrue(assertInstanceOf(Masses.Unknown.class, flat).reason().contains("flat"));
  }
}
