package org.mfbsdft.internal.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Symmetry;

class FixedAtomsTest {
  @TempDir Path folder;

  /** Sodium's cube, which holds two primitive cells. */
  private Input read(String first, String second, String... settings) throws IOException {
    String text =
        "Na\n4.2\n1 0 0\n0 1 0\n0 0 1\nNa\n2\nSelective\nDirect\n0 0 0 %s\n.5 .5 .5 %s\n"
            .formatted(first, second);
    return InputReader.read(
        Files.writeString(folder.resolve("POSCAR"), text),
        Stream.of(settings).map(Assignment::parse).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "T T T|T T T|title=a|3|48",
        "F F F|T T T|title=a|0 3|48",
        "F F T|F F T|title=a|1|16",
        "T F F|F T F|title=a|1 1|16",
        "T F F|T T F|title=a|1 2|8",
        "F F F|T T F|structure.supercell=1,1,2|0 2 0 2|16",
        "F F F|T T F|relax.fixed=[]|3|48",
        "F F|T T F|relax.fixed=[1]|0|48"
      })
  void theFlagsDecideTheCellAndTheSymmetryOfARelaxation(
      String first, String second, String setting, String directions, int rotations)
      throws IOException {
    Crystal cell = read(first, second, setting).withFixedAtoms().crystal();
    assertEquals(
        directions,
        cell.freedoms().stream()
            .map(freedom -> Integer.toString(freedom.directions().size()))
            .collect(Collectors.joining(" ")));
    assertEquals(rotations, Symmetry.find(cell).rotationCount());
  }

  @Test
  void aRunHasNoneOfThem() throws IOException {
    assertEquals(read("T T T", "T T T").crystal(), read("F F F", "T F T").crystal());
    Input faulty = read("F F", "T T T");
    String message = assertThrows(InputException.class, faulty::withFixedAtoms).getMessage();
    assertTrue(message.contains("line 10") && message.contains("relax.fixed"), message);
  }

  @Test
  void anAtomThatTheCellLacksIsNamed() {
    String message =
        assertThrows(InputException.class, () -> read("T T T", "T T T", "relax.fixed=[2]"))
            .getMessage();
    assertTrue(message.contains("names atom 2, but the cell has 1 atom"), message);
  }
}
