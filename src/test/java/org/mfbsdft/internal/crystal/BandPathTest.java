package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.testing.Solids;

class BandPathTest {
  record Known(double[][] cell, String variant, List<List<String>> labels, double[][] points) {}

  /**
   * In a primitive cell, each point but Γ is as far from Γ as from the nearest other lattice point.
   */
  static void assertOnZoneBoundary(Symmetry symmetry) {
    BandPath path = BandPath.standard(symmetry);
    Lattice reciprocal = symmetry.crystal().lattice().reciprocal();
    Mat3 reduced = LatticeReduction.basis(reciprocal).times(reciprocal.vectors());
    for (BandPath.Point point : path.branches().stream().flatMap(List::stream).toList()) {
      Vec3 k = reciprocal.cartesian(point.k());
      double nearest = Double.POSITIVE_INFINITY;
      for (int n = 0; n < 27; n++) {
        int row = n / 3;
        int layer = n / 9;
        Vec3 g = reduced.combine(new Vec3(n % 3 - 1, row % 3 - 1, layer - 1));
        nearest = n == 13 ? nearest : Math.min(nearest, k.minus(g).norm());
      }
      assertEquals(
          point.label().equals("Γ") ? 0 : nearest,
          k.norm(),
          1e-5,
          path.lattice() + " " + point.label());
    }
  }

  private static List<Vec3> cartesian(Symmetry symmetry) {
    Lattice reciprocal = symmetry.crystal().lattice().reciprocal();
    return BandPath.standard(symmetry).branches().stream()
        .flatMap(List::stream)
        .map(point -> reciprocal.cartesian(point.k()))
        .toList();
  }

  @Test
  void theUsualHexagonalCellHasTheUsualCoordinates() {
    List<BandPath.Point> points =
        BandPath.standard(Symmetry.find(Solids.named("zno"))).branches().getFirst();
    assertEquals(List.of("M", "K"), List.of(points.get(1).label(), points.get(2).label()));
    assertArrayEquals(new double[] {0.5, 0, 0}, points.get(1).k().toArray(), 1e-12);
    assertArrayEquals(new double[] {1.0 / 3, 1.0 / 3, 0}, points.get(2).k().toArray(), 1e-12);
  }

  @Test
  void everyVariantHasAsesPathInATurnedAndSkewedCell() throws Exception {
    Set<String> variants = new HashSet<>();
    for (Known known : Oracle.ask(Known.class, "paths", 1)) {
      Symmetry symmetry = Symmetry.find(Samples.oneAtom(Oracle.lattice(known.cell()).vectors()));
      BandPath path = BandPath.standard(symmetry);
      assertEquals(known.variant(), path.lattice());
      assertEquals(
          known.labels(),
          path.branches().stream()
              .map(
                  branch ->
                      branch.stream()
                          .map(p -> p.label().replace('Γ', 'G').replace('Σ', 'S'))
                          .toList())
              .toList());
      List<Vec3> points = cartesian(symmetry);
      List<Vec3> expected =
          Arrays.stream(known.points())
              .map(k -> Oracle.vector(k).times(Units.BOHR_ANGSTROM))
              .toList();
      if (known.variant().startsWith("TRI")) {
        // The paper leaves open which of two axes is a and which is b.
        assertArrayEquals(
            expected.stream().mapToDouble(Vec3::norm).sorted().toArray(),
            points.stream().mapToDouble(Vec3::norm).sorted().toArray(),
            1e-9);
      } else {
        for (int i = 0; i < points.size(); i++) {
          for (int j = 0; j <= i; j++) {
            assertEquals(
                expected.get(i).dot(expected.get(j)),
                points.get(i).dot(points.get(j)),
                1e-9,
                known.variant());
          }
        }
      }
      variants.add(known.variant());
    }
    assertEquals(24, variants.size());
  }

  @Property(tries = 1000, seed = "1")
  void thePointsLieOnTheZoneBoundaryOfAnyLattice(@ForAll long seed) {
    Random random = new Random(seed);
    StandardCell.Bravais[] kinds = StandardCell.Bravais.values();
    double a = random.nextDouble(4, 20);
    double b = random.nextBoolean() ? a : random.nextDouble(4, 20);
    int shears = random.nextInt(3);
    Vec3 c =
        new Vec3(
            shears > 1 ? random.nextDouble(9) : 0,
            shears > 0 ? random.nextDouble(9) : 0,
            random.nextDouble(4, 20));
    Mat3 axes = new Mat3(new Vec3(a, 0, 0), new Vec3(0, b, 0), c);
    Crystal crystal = Samples.oneAtom(kinds[random.nextInt(kinds.length)].primitive().times(axes));
    assertOnZoneBoundary(Symmetry.find(Samples.skewed(crystal, random)).asBulk());
  }

  @Test
  void aSupercellHasThePathOfItsPrimitiveCell() {
    List<Vec3> primitive = cartesian(Symmetry.find(Samples.silicon()));
    List<Vec3> folded =
        cartesian(Symmetry.find(Cells.supercell(Samples.silicon(), new int[] {2, 1, 3})));
    for (int i = 0; i < primitive.size(); i++) {
      assertEquals(0, primitive.get(i).minus(folded.get(i)).norm(), 1e-12);
    }
  }
}
