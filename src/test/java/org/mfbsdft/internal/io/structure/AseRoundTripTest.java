package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Random crystals that ASE writes come back the same. {@code -Dseed=N} draws others. */
class AseRoundTripTest {
  private static final Path PYTHON = Path.of("/usr/bin/python3");

  record Written(double[][] cell, double[][] positions, int[] numbers, List<String> files) {}

  @Test
  void everyFormatGivesBackTheCrystal(@TempDir Path folder) throws Exception {
    boolean required = System.getenv("CI") != null;
    assumeTrue(required || Files.isExecutable(PYTHON));
    Path script = Path.of(Objects.requireNonNull(getClass().getResource("ase_files.py")).toURI());
    Process python =
        new ProcessBuilder(
                PYTHON.toString(),
                script.toString(),
                folder.toString(),
                System.getProperty("seed", "1"))
            .redirectErrorStream(true)
            .start();
    String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(required || !output.contains("ModuleNotFoundError"), output);
    assertEquals(0, python.waitFor(), output);
    Written[] all =
        new ObjectMapper().readValue(folder.resolve("crystals.json").toFile(), Written[].class);
    assertEquals(100, all.length);
    for (Written written : all) {
      written.files().forEach(file -> assertSame(written, file));
    }
  }

  /** A format may turn the cell, and sort or wrap the atoms. */
  private static void assertSame(Written written, String file) {
    Crystal crystal = StructureFiles.load(Path.of(file), null).crystal();
    // In Å. ASE gives a CIF five decimals, and an XDATCAR's cell and CASTEP six.
    double digits = file.contains(".cif") ? 2e-4 : 1e-5;
    Mat3 cell = crystal.lattice().vectors().times(Units.BOHR_ANGSTROM);
    for (int i = 0; i < 3; i++) {
      Vec3 row = vector(written.cell()[i]);
      assertEquals(row.norm(), cell.row(i).norm(), digits, file);
      assertEquals(
          row.minus(vector(written.cell()[(i + 1) % 3])).norm(),
          cell.row(i).minus(cell.row((i + 1) % 3)).norm(),
          digits,
          file);
    }
    assertEquals(written.numbers().length, crystal.atoms().size(), file);
    for (int i = 0; i < written.numbers().length; i++) {
      int number = written.numbers()[i];
      Vec3 at = vector(written.positions()[i]);
      assertTrue(
          crystal.atoms().stream()
              .anyMatch(
                  a ->
                      a.element().number() == number
                          && cell.combine(a.position().minus(at).centred()).norm() < digits),
          file);
    }
  }

  private static Vec3 vector(double[] v) {
    return new Vec3(v[0], v[1], v[2]);
  }
}
