package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Cells;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.structure.source.Composition;

/**
 * Checks a folder of structure files against its {@code expected.csv}: {@code bin/test
 * -Dtest=StructureSetTest -Dstructures=FOLDER}.
 */
@EnabledIfSystemProperty(named = "structures", matches = ".+")
class StructureSetTest {
  @TestFactory
  Stream<DynamicTest> eachFileIsReadOrRefusedAsExpected() {
    Path folder = Path.of(System.getProperty("structures"));
    return TextFiles.read(folder.resolve("expected.csv"))
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(folder.resolve(row[0]), row)));
  }

  private static void check(Path file, String[] row) {
    assertTrue(Files.isRegularFile(file));
    if (row[1].equals("refuse")) {
      assertThrows(InputException.class, () -> StructureFiles.load(file, null).crystal());
      return;
    }
    Crystal given = StructureFiles.load(file, null).crystal();
    Crystal crystal = Cells.primitive(given, Symmetry.find(given));
    assertEquals(
        Composition.readings(row[2]).getFirst(),
        Composition.readings(Formula.reduced(crystal)).getFirst());
    assertEquals(Integer.parseInt(row[3]), crystal.atoms().size());
    assertEquals(Integer.parseInt(row[4]), SpaceGroup.of(Symmetry.find(crystal)).number());
    double volume = crystal.lattice().volume() * Math.pow(Units.BOHR_ANGSTROM, 3);
    assertEquals(Double.parseDouble(row[5]), volume / crystal.atoms().size(), 1e-4);
  }
}
