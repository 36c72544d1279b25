package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Space groups against spglib. */
class SpglibTest {
  record Operations(double[][][] rotations, double[][] translations) {}

  record Found(
      double[][] cell,
      double[][] positions,
      int[] numbers,
      int group,
      String symbol,
      int operations,
      int primitiveAtoms,
      int irreducible) {
    Crystal crystal() {
      return new Crystal(
          Oracle.lattice(cell),
          IntStream.range(0, numbers.length)
              .mapToObj(i -> new Atom(Elements.numbered(numbers[i]), Oracle.vector(positions[i])))
              .toList());
    }
  }

  @Test
  void hallSymbolsGiveTheTabulatedOperations() throws Exception {
    List<Operations> tables = Oracle.ask(Operations.class, "settings", 0);
    assertEquals(530, Setting.all().size());
    for (int n = 0; n < 530; n++) {
      Setting setting = Setting.all().get(n);
      Operations table = tables.get(n);
      List<AffineMap> both = new ArrayList<>(setting.operations());
      assertEquals(table.rotations().length, both.size(), setting.hall());
      for (int i = 0; i < table.rotations().length; i++) {
        both.add(
            new AffineMap(
                Oracle.matrix(table.rotations()[i]), Oracle.vector(table.translations()[i])));
      }
      assertEquals(table.rotations().length, AffineMap.countDistinct(both), setting.hall());
    }
  }

  @Test
  void noisyCrystalsInSkewedCellsHaveSpglibsGroup() throws Exception {
    Random random = new Random(Integer.getInteger("seed", 1));
    Set<Integer> groups = new HashSet<>();
    for (Found expected : Oracle.ask(Found.class, "crystals", Integer.getInteger("seed", 1))) {
      Crystal crystal = expected.crystal();
      Symmetry symmetry = Symmetry.find(crystal);
      String name = expected.symbol();
      assertEquals(new SpaceGroup(expected.group(), name), SpaceGroup.of(symmetry));
      assertEquals(expected.operations(), symmetry.operations().size(), name);
      SymmetryTest.assertExactGroup(symmetry);
      KMesh mesh = KMesh.of(symmetry.asBulk(), new int[] {4, 4, 4});
      assertEquals(expected.irreducible(), mesh.points().size(), name);
      assertEquals(1, Arrays.stream(mesh.weights()).sum(), 1e-14);
      Crystal primitive = Cells.primitive(crystal, Symmetry.find(crystal));
      assertEquals(expected.primitiveAtoms(), primitive.atoms().size(), name);
      Symmetry reduced = Symmetry.find(primitive);
      assertEquals(expected.group(), SpaceGroup.of(reduced).number());
      BandPathTest.assertOnZoneBoundary(reduced.asBulk());
      groups.add(expected.group());
      assertAWideToleranceGivesAnExactGroup(crystal, random);
    }
    assertEquals(230, groups.size());
  }

  /** With noise of about the size of the tolerance, whatever is found must hold exactly. */
  private static void assertAWideToleranceGivesAnExactGroup(Crystal crystal, Random random) {
    double tolerance = random.nextDouble(0.005, 0.1) / Units.BOHR_ANGSTROM;
    double noise = tolerance * random.nextDouble(0.4);
    Supplier<Vec3> shake =
        () ->
            new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1))
                .times(noise);
    Crystal reduced = LatticeReduction.reduce(crystal);
    Mat3 cell = reduced.lattice().vectors();
    Lattice lattice =
        new Lattice(
            new Mat3(
                cell.a().plus(shake.get()),
                cell.b().plus(shake.get()),
                cell.c().plus(shake.get())));
    Crystal noisy =
        new Crystal(
            lattice,
            reduced.atoms().stream()
                .map(a -> new Atom(a.element(), a.position().plus(lattice.fractional(shake.get()))))
                .toList());
    Symmetry symmetry = Symmetry.find(noisy, tolerance);
    SymmetryTest.assertExactGroup(symmetry);
    assertEquals(
        SpaceGroup.of(symmetry),
        SpaceGroup.of(Symmetry.find(Cells.primitive(noisy, symmetry), 1e-7)));
  }
}
