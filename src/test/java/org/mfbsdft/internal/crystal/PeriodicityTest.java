package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.crystal.Samples.atom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class PeriodicityTest {
  private static final double ANGSTROM = 1 / Units.BOHR_ANGSTROM;

  /** The spacings are those of experiment, and the wider ones that PBE gives. */
  @ParameterizedTest
  @CsvSource({"3.35, 3", "4.4, 3", "5.5, 2", "20, 2"})
  void layersOfCarbon(double spacing, int dimensions) {
    assertEquals(
        dimensions,
        Periodicity.of(
                sheet(2.46, 2.46, 120, spacing, atom("C", 0, 0, 0), atom("C", 1. / 3, 2. / 3, 0)))
            .dimensions());
  }

  @ParameterizedTest
  @CsvSource({"He, 3.7", "Ne, 3.2", "Ar, 4.2", "Xe, 4.8", "Cs, 5.5", "H, 3.8"})
  void aLooseSolidIsBulkAndALoneAtomIsNot(String element, double distance) {
    for (double scale : new double[] {1, 2}) {
      Mat3 fcc =
          StandardCell.Bravais.FCC.primitive().times(scale * Math.sqrt(2) * distance * ANGSTROM);
      assertEquals(
          scale == 1 ? 3 : 0,
          Periodicity.of(new Crystal(new Lattice(fcc), List.of(atom(element, 0, 0, 0))))
              .dimensions());
    }
  }

  @Test
  void wiresThatCrossMakeASheet() {
    Crystal wire = sheet(2.5, 10, 90, 14, atom("Cu", 0, 0, 0));
    assertEquals(1, Periodicity.of(wire).dimensions());
    List<Atom> atoms = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      atoms.add(atom("Cu", i / 4.0, 0, 0));
      atoms.add(atom("Cu", 0, i / 4.0, 0.3));
    }
    assertEquals(2, Periodicity.of(sheet(10, 10, 90, 25, atoms.toArray(Atom[]::new))).dimensions());
  }

  @Test
  void neitherTheCellNorTheStackingChangesASheet() {
    Random random = new Random(29);
    Crystal plain =
        sheet(
            3.18,
            3.18,
            120,
            13,
            atom("Mo", 0, 0, 0),
            atom("S", 1. / 3, 2. / 3, 0.12),
            atom("S", 1. / 3, 2. / 3, -0.12));
    VacuumGap expected = VacuumGap.of(plain, Periodicity.of(plain)).getFirst();
    assertEquals(13 * 0.76 - 2 * 1.05, expected.clearance() / ANGSTROM, 1e-9);
    for (int trial = 0; trial < 30; trial++) {
      WorkingCell cell = working(scrambled(plain, random));
      Symmetry own = cell.working();
      assertEquals(12, own.rotationCount());
      int[] mesh = KMesh.withSpacing(own, 0.25 / ANGSTROM).divisions();
      assertArrayEquals(new int[] {1, 10, 10}, Arrays.stream(mesh).sorted().toArray());
      VacuumGap gap = VacuumGap.of(own.crystal(), own.periodicity()).getFirst();
      assertEquals(expected.clearance(), gap.clearance(), 1e-7);
      assertEquals(13 * ANGSTROM, gap.height(), 1e-7);
      assertEquals(Neighbours.within(plain, 7).size(), Neighbours.within(own.crystal(), 7).size());
      Vec3 corner = cell.path().branches().getFirst().get(2).k();
      Vec3 k =
          cell.shown()
              .periodicity()
              .flattened(cell.shown().crystal().lattice().reciprocal().cartesian(corner));
      assertEquals(4 * Math.PI / (3 * 3.18 * ANGSTROM), k.norm(), 1e-7);
      assertEquals("K", new Landmarks(cell).of(corner.times(-1)).orElseThrow().name());
    }
  }

  /**
   * Each point but Γ is as far from Γ as from so many other points of the reciprocal lattice, and
   * no nearer to any.
   */
  @ParameterizedTest
  @CsvSource({
    "2.5, 2.5, 120, HEX2D, ΓMKΓ, 0120", "2.5, 2.5, 60, HEX2D, ΓMKΓ, 0120",
        "2.5, 2.5, 90, SQR, ΓXMΓ, 0130",
    "2.9, 2.4, 90, RECT, ΓXSYΓS, 013103", "2.5, 2.5, 75, CRECT, ΓXA1YΓ, 02210",
        "2.5, 2.5, 130, CRECT, ΓXA1YΓ, 02210",
    "2.5, 2.5, 100, CRECT, ΓXA1YΓ, 02210", "2.4, 2.9, 77, OBL, ΓYHCH1XΓ, 0121210",
        "2.9, 2.4, 103, OBL, ΓYHCH1XΓ, 0121210",
    "2.5, 12, 90, LINE, ΓX, 01"
  })
  void thePathRunsOverTheZonesRim(
      double a, double b, double angle, String lattice, String labels, String ties) {
    Random random = new Random(5);
    Crystal plain = sheet(a, b, angle, 12, atom("Cu", 0, 0, 0));
    for (Crystal crystal : List.of(plain, scrambled(plain, random), scrambled(plain, random))) {
      Symmetry own = working(crystal).working();
      BandPath path = BandPath.standard(own);
      assertEquals(lattice, path.lattice());
      List<BandPath.Point> points = path.branches().getFirst();
      assertEquals(
          labels, points.stream().map(BandPath.Point::label).collect(Collectors.joining()));
      assertEquals(
          ties,
          points.stream().map(point -> "" + ties(own, point.k())).collect(Collectors.joining()));
    }
  }

  @Test
  void aSheetInTheUsualCellHasTheUsualPoints() {
    List<BandPath.Point> points =
        working(
                sheet(
                    2.5, 2.5, 120, 12, atom("B", 1. / 3, 2. / 3, 0), atom("N", 2. / 3, 1. / 3, 0)))
            .path()
            .branches()
            .getFirst();
    assertEquals(0, points.get(1).k().minus(new Vec3(0.5, 0, 0)).norm(), 1e-9);
    assertEquals(0, points.get(2).k().minus(new Vec3(1. / 3, 1. / 3, 0)).norm(), 1e-9);
  }

  @Test
  void noMagneticOrderDoublesTheVacuum() {
    Crystal iron = sheet(2.5, 2.5, 90, 12, atom("Fe", 0, 0, 0)).withMoments(List.of(3.0));
    List<List<Integer>> doublings =
        CollinearOrder.of(iron, Periodicity.of(iron)).stream()
            .map(CollinearOrder::doubling)
            .toList();
    assertEquals(
        Set.of(List.of(0, 0, 0), List.of(1, 0, 0), List.of(1, 1, 0)), Set.copyOf(doublings));
  }

  private static int ties(Symmetry symmetry, Vec3 k) {
    Lattice reciprocal = symmetry.crystal().lattice().reciprocal();
    symmetry.vacuumAxes().forEach(axis -> assertEquals(0, k.get(axis), 1e-12));
    int ties = -1;
    for (int n = 0; n < 13 * 13 * 13; n++) {
      int row = n / 13;
      int plane = row / 13;
      Vec3 g = new Vec3(n % 13 - 6, row % 13 - 6, plane - 6);
      double excess = reciprocal.cartesian(k.minus(g)).norm() - reciprocal.cartesian(k).norm();
      assertTrue(excess > -1e-7);
      ties += excess < 1e-7 ? 1 : 0;
    }
    return ties;
  }

  private static WorkingCell working(Crystal crystal) {
    Symmetry shown = Symmetry.find(crystal);
    return WorkingCell.of(
        shown,
        WorkingCell.isSkewed(shown) ? WorkingCell.reducedBasis(shown) : Mat3.IDENTITY,
        Symmetry::find);
  }

  /** With its images stacked askew, in a sheared cell whose faces cut it, and turned. */
  private static Crystal scrambled(Crystal crystal, Random random) {
    Mat3 v = crystal.lattice().vectors();
    Lattice tilted =
        new Lattice(new Mat3(v.a(), v.b(), v.c().plus(v.a().times(random.nextDouble()))));
    Crystal skewed = Samples.skewed(new Contacts(crystal).in(tilted), random);
    Vec3 shift = Samples.noise(random, 1);
    Crystal cut =
        skewed.withPositions(
            skewed.atoms().stream().map(atom -> atom.position().plus(shift).centred()).toList());
    List<Vec3> frame = new ArrayList<>();
    while (frame.size() < 3) {
      Periodicity.extend(frame, Samples.noise(random, 1), 0.2);
    }
    return new Crystal(cut.lattice().mapped(new Periodicity(frame)::coordinates), cut.atoms());
  }

  private static Crystal sheet(double a, double b, double angle, double height, Atom... atoms) {
    double gamma = Math.toRadians(angle);
    Mat3 cell =
        new Mat3(
            new Vec3(a, 0, 0),
            new Vec3(b * Math.cos(gamma), b * Math.sin(gamma), 0),
            new Vec3(0, 0, height));
    return new Crystal(new Lattice(cell.times(ANGSTROM)), List.of(atoms));
  }
}
