package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class ParentCellTest {
  private static Crystal solid(String name) {
    return InputReader.read(Path.of("inputs", name + ".toml"), List.of()).crystal();
  }

  private static Optional<ParentCell> parent(Crystal crystal) {
    return ParentCell.of(crystal, Periodicity.of(crystal));
  }

  @ParameterizedTest
  @CsvSource({"si", "mgo", "zno", "corundum", "nio", "mosse", "sic-displaced"})
  void aPrimitiveCellHasNone(String name) {
    assertEquals(Optional.empty(), parent(solid(name)));
  }

  /**
   * Each has a dopant, a vacancy and atoms that are moved by up to 0.1 Å, in any order and along
   * any vectors.
   */
  @ParameterizedTest
  @CsvSource({
    "zno, 3, 3, 2, HEX",
    "si, 3, 2, 2, FCC",
    "mgo, 2, 3, 3, FCC",
    "mosse, 4, 3, 1, HEX2D"
  })
  void aDisturbedSupercellHasItsPrimitiveCell(String name, int a, int b, int c, String lattice) {
    Crystal primitive = solid(name);
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      Crystal perfect = Cells.supercell(primitive, new int[] {a, b, c});
      Crystal whole =
          seed % 2 == 0
              ? perfect
              : perfect.inBasis(new Mat3(new Vec3(1, 1, 0), Mat3.IDENTITY.b(), Mat3.IDENTITY.c()));
      List<Atom> atoms = new ArrayList<>();
      for (Atom atom : whole.atoms()) {
        Vec3 step = Vec3.fromArray(random.doubles(3, -0.1, 0.1).toArray());
        atoms.add(atom.at(atom.position().plus(whole.lattice().fractional(step))));
      }
      Collections.shuffle(atoms, random);
      atoms.removeFirst();
      atoms.set(0, new Atom(Elements.named("Al"), atoms.getFirst().position()));
      ParentCell found = parent(new Crystal(whole.lattice(), atoms)).orElseThrow();
      assertEquals(a * b * c, Math.abs(found.multiples().determinant()), 1e-9);
      assertEquals(Formula.reduced(primitive), Formula.reduced(found.crystal()));
      assertEquals(primitive.atoms().size(), found.crystal().atoms().size());
      assertEquals(lattice, found.path(c > 1).lattice());
    }
  }

  @Test
  void itsVectorsLieAlongThoseOfTheSupercell() {
    assertEquals(Matrices.diagonal(2, 2, 1), parent(solid("zno-mg-16")).orElseThrow().multiples());
  }
}
