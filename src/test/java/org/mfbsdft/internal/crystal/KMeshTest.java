package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class KMeshTest {
  /** A band with the crystal's symmetry: a sum over the shells of lattice vectors. */
  private static double band(Symmetry symmetry, Vec3 k) {
    double sum = 0;
    for (Mat3 rotation : symmetry.kRotations()) {
      sum += Math.cos(2 * Math.PI * rotation.times(k).dot(new Vec3(1, 2, 4)));
    }
    return sum * sum;
  }

  @Property(tries = 40, seed = "1")
  void anyMeshSumsASymmetricBandAsTheFullMeshDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Symmetry symmetry =
        Symmetry.find(
            Samples.skewed(random.nextBoolean() ? Samples.silicon() : Samples.wurtzite(), random));
    int[] n = random.ints(3, 1, 7).toArray();
    KMesh mesh = KMesh.of(symmetry, n);
    double[] counts = new double[mesh.points().size()];
    for (int i = 0; i < n[0]; i++) {
      for (int j = 0; j < n[1]; j++) {
        for (int k = 0; k < n[2]; k++) {
          int index = mesh.irreducibleIndex(i - n[0], j, k + n[2]);
          Vec3 point = new Vec3((double) i / n[0], (double) j / n[1], (double) k / n[2]);
          assertEquals(band(symmetry, point), band(symmetry, mesh.points().get(index)), 1e-7);
          counts[index] += 1.0 / (n[0] * n[1] * n[2]);
        }
      }
    }
    assertArrayEquals(counts, mesh.weights(), 1e-14);
    assertEquals(0, mesh.points().getFirst().norm());
  }

  @Test
  void pointsAreMergedByOperationsThatDoNotKeepTheMesh() {
    Symmetry cubic = Symmetry.find(Samples.oneAtom(Mat3.IDENTITY.times(5)));
    KMesh mesh = KMesh.of(cubic, new int[] {4, 4, 2});
    assertEquals(mesh.irreducibleIndex(2, 0, 0), mesh.irreducibleIndex(0, 0, 1));
    assertEquals(9, mesh.points().size());
    assertFalse(KMesh.keepsSymmetry(cubic, mesh.divisions()));
  }

  @Property(tries = 40, seed = "1")
  void aSpacingGivesAMeshThatIsFineEnoughAndSymmetric(@ForAll long seed) {
    Random random = new Random(seed);
    Symmetry symmetry = Symmetry.find(Samples.skewed(Samples.wurtzite(), random));
    double spacing = random.nextDouble(0.5, 2);
    int[] n = KMesh.withSpacing(symmetry, spacing).divisions();
    Mat3 steps = Matrices.diagonal(n[0], n[1], n[2]).inverse();
    for (int axis = 0; axis < 3; axis++) {
      assertTrue(
          symmetry.crystal().lattice().reciprocal().cartesian(steps.row(axis)).norm() <= spacing);
      for (Mat3 rotation : symmetry.kRotations()) {
        assertTrue(Matrices.isWhole(steps.inverse().times(rotation.times(steps.row(axis)))));
      }
    }
  }

  @Test
  void aSpacingIncludesTwoPi() {
    assertArrayEquals(
        new int[] {12, 12, 7},
        KMesh.withSpacing(Symmetry.find(Samples.wurtzite()), 0.1).divisions());
  }

  @Test
  void absurdMeshesAreRefused() {
    Symmetry symmetry = Symmetry.find(Samples.silicon());
    assertThrows(InputException.class, () -> KMesh.of(symmetry, new int[] {4, 0, 4}));
    assertThrows(InputException.class, () -> KMesh.of(symmetry, new int[] {65536, 65536, 1}));
    assertThrows(InputException.class, () -> KMesh.withSpacing(symmetry, 1e-300));
    assertThrows(InputException.class, () -> KMesh.withSpacing(symmetry, Double.NaN));
  }
}
