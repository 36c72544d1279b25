package org.mfbsdft.internal.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Defect;
import org.mfbsdft.internal.crystal.Defects;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class EditsTest {
  private static Input mgo(String... keys) {
    return InputReader.read(
        Path.of("inputs/mgo.cif"),
        Stream.of(keys).map(key -> Assignment.parse("structure." + key)).toList());
  }

  private static List<String> names(Optional<Defects> defects) {
    return defects.orElseThrow().points().stream().map(Defect::name).toList();
  }

  @Test
  void anyMatrixGivesAsManyCellsAsItsDeterminant() {
    Random random = new Random(1);
    double volume = mgo().crystal().lattice().volume();
    for (int trial = 0; trial < 40; trial++) {
      int[][] rows =
          Stream.generate(() -> random.ints(3, -2, 3).toArray()).limit(3).toArray(int[][]::new);
      List<Vec3> vectors = Stream.of(rows).map(row -> new Vec3(row[0], row[1], row[2])).toList();
      long cells =
          Math.round(
              Math.abs(new Mat3(vectors.get(0), vectors.get(1), vectors.get(2)).determinant()));
      String key = "supercell=" + Arrays.deepToString(rows);
      if (cells == 0) {
        assertThrows(InputException.class, () -> mgo(key));
      } else {
        Crystal cell = mgo(key).crystal();
        assertEquals(2 * cells, cell.atoms().size(), key);
        assertEquals(cells * volume, cell.lattice().volume(), 1e-6, key);
      }
    }
  }

  @Test
  void theDefectsThatAreBuiltAreFoundAgainInTheBareCell() {
    Input built =
        mgo(
            "supercell=3,3,3",
            "substitute=[[7, \"Al\"]]",
            "remove=2",
            "add=[[\"Li\", 0.75, 0.75, 0.75]]");
    assertEquals("Al", built.crystal().atoms().get(5).element().symbol());
    assertEquals(
        List.of("Al in place of Mg", "Li interstitial", "O vacancy"), names(built.defects()));
    assertEquals(names(built.defects()), names(built.writtenOut(built.crystal()).defects()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "remove=[17] | the cell has 16 atoms",
        "remove=[3, 3] | named twice",
        "add=[['H', 0, 0, 0.01]] | whose atoms come last",
        "substitute=[[1, 'Xx']] | Xx"
      })
  void aBadEditIsRefusedByName(String key, String words) {
    String message =
        assertThrows(InputException.class, () -> mgo("supercell=2,2,2", key)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
