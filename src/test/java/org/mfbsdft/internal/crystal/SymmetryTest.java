package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class SymmetryTest {
  /** The operations are closed, keep the metric, and map the atoms as they say, to rounding. */
  static void assertExactGroup(Symmetry symmetry) {
    Crystal crystal = symmetry.crystal();
    List<AffineMap> maps = new ArrayList<>();
    for (SymmetryOperation operation : symmetry.operations()) {
      maps.add(new AffineMap(operation.rotation(), operation.translation()));
      assertEquals(0, maps.getLast().distortion(crystal.lattice()), 1e-10);
      for (int i = 0; i < crystal.atoms().size(); i++) {
        Atom atom = crystal.atoms().get(i);
        Atom image = crystal.atoms().get(operation.atomImages()[i]);
        assertEquals(atom.element(), image.element());
        assertEquals(
            0, operation.apply(atom.position()).minus(image.position()).centred().norm(), 1e-10);
      }
    }
    assertTrue(Matrices.equal(Mat3.IDENTITY, maps.getFirst().rotation()));
    assertEquals(0, maps.getFirst().translation().norm(), 1e-14);
    assertEquals(maps.size(), AffineMap.generate(maps, maps.size()).orElseThrow().size());
  }

  @Test
  void aSupercellKeepsTheRotationsOfItsLatticeAndKnowsItsGroup() {
    Symmetry symmetry = Symmetry.find(Cells.supercell(Samples.wurtzite(), new int[] {2, 1, 3}));
    assertEquals(4, symmetry.rotationCount());
    assertEquals(24, symmetry.operations().size());
    assertEquals(new SpaceGroup(186, "P6_3mc"), SpaceGroup.of(symmetry));
    assertExactGroup(symmetry);
  }

  @Test
  void aThousandAtomsWithAndWithoutAVacancy() {
    Crystal large = Cells.supercell(Samples.silicon(), new int[] {8, 8, 8});
    Symmetry symmetry = Symmetry.find(large);
    assertEquals(48 * 512, symmetry.operations().size());
    assertEquals(
        1024,
        Arrays.stream(symmetry.operations().getLast().atomImages())
            .filter(i -> i >= 0)
            .distinct()
            .count());
    Crystal vacancy = new Crystal(large.lattice(), large.atoms().subList(1, 1024));
    assertEquals(216, SpaceGroup.of(Symmetry.find(vacancy)).number());
  }

  @ParameterizedTest
  @CsvSource({"0.0004, 227", "0.002, 166"})
  void theToleranceIsAThousandthOfAnAngstrom(double stretch, int group) {
    Crystal ideal = Samples.silicon();
    double x = 0.25 + stretch / Units.BOHR_ANGSTROM / (10.26 * Math.sqrt(3));
    Crystal moved =
        new Crystal(
            ideal.lattice(), List.of(ideal.atoms().getFirst(), Samples.atom("Si", x, x, x)));
    assertEquals(group, SpaceGroup.of(Symmetry.find(moved)).number());
  }

  @Property(tries = 150, seed = "1")
  void noiseNearTheToleranceStillGivesAnExactGroup(@ForAll long seed) {
    Random random = new Random(seed);
    Crystal ideal =
        Cells.supercell(
            random.nextBoolean() ? Samples.silicon() : Samples.wurtzite(),
            new int[] {random.nextInt(1, 4), random.nextInt(1, 3), 1});
    double size = Symmetry.TOLERANCE * random.nextDouble(0.1, 1);
    Mat3 dents =
        new Mat3(
            Samples.noise(random, size), Samples.noise(random, size), Samples.noise(random, size));
    Lattice lattice = new Lattice(Matrices.plus(ideal.lattice().vectors(), dents));
    List<Atom> atoms =
        ideal.atoms().stream()
            .map(
                a ->
                    new Atom(
                        a.element(),
                        a.position().plus(lattice.fractional(Samples.noise(random, size)))))
            .toList();
    Crystal noisy = Samples.skewed(new Crystal(lattice, atoms), random);
    Symmetry symmetry = Symmetry.find(noisy);
    assertExactGroup(symmetry);
    for (int i = 0; i < atoms.size(); i++) {
      Vec3 move =
          symmetry.crystal().atoms().get(i).position().minus(noisy.atoms().get(i).position());
      assertTrue(noisy.lattice().cartesian(move).norm() < 1.01 * Symmetry.TOLERANCE);
    }
    int group = SpaceGroup.of(symmetry).number();
    assertEquals(
        symmetry.primitiveOperations().size(),
        Setting.all().stream()
            .filter(s -> s.number() == group)
            .findFirst()
            .orElseThrow()
            .rotations());
  }

  @Test
  void switchedOffItHasOneOperationButTheSameGroupAndPath() {
    Symmetry none = Symmetry.none(Samples.silicon());
    assertEquals(1, none.operations().size());
    assertEquals(36, KMesh.of(none, new int[] {4, 4, 4}).points().size());
    assertEquals(227, SpaceGroup.of(none).number());
    assertEquals("FCC", BandPath.standard(none).lattice());
  }
}
