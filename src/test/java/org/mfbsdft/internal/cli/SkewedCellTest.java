package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** A lattice gives the same results in any vectors, at the same cost. */
class SkewedCellTest {
  private static final Mat3 USUAL =
      new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0)).times(2.73);
  private static final Mat3 SKEW =
      new Mat3(new Vec3(1, 3, 0), new Vec3(1, 2, 0), new Vec3(2, -1, 1));
  private static final Vec3 ON_SITE = new Vec3(0.25, 0.25, 0.25);

  @TempDir Path folder;

  @Test
  void theMeshAndTheMemoryAreThoseOfTheUsualVectors() throws IOException {
    Random random = new Random(1);
    JsonNode usual = inspect(Mat3.IDENTITY);
    for (int n = 0; n < 10; n++) {
      Mat3 shear =
          new Mat3(
              new Vec3(1, 2 + random.nextInt(2), 0),
              new Vec3(0, 1, 0),
              new Vec3(random.nextInt(3), 0, 1));
      JsonNode skewed = inspect(n == 0 ? SKEW : shear.times(SKEW));
      assertEquals(usual.get("kpoints"), skewed.get("kpoints"));
      assertEquals(
          usual.get("memory_per_rank_GB").asDouble(),
          skewed.get("memory_per_rank_GB").asDouble(),
          0.01);
    }
  }

  @Test
  void edgesAndPathsHaveTheUsersCoordinates() throws IOException {
    JsonNode usual = run("run", Mat3.IDENTITY, ON_SITE, "--set=output.band_edges=true");
    String end = "[\"P\", 0.3, 0.1, 0.2]";
    JsonNode skewed =
        run(
            "run",
            SKEW,
            ON_SITE,
            "--set=output.band_edges=true",
            "--set=output.spectra=true",
            "--set=output.band_path=[\"G\", " + end + "]");
    assertEquals(usual.get("gap_eV").asDouble(), skewed.get("gap_eV").asDouble(), 1e-3);
    assertEquals(SKEW.times(USUAL).a().z(), skewed.at("/structure/lattice_A/0/2").asDouble(), 1e-8);
    // The conduction bottom is at X.
    Vec3 k =
        SKEW.inverse().times(Json.MAPPER.treeToValue(skewed.at("/cbm/k"), Vec3.class)).centred();
    assertEquals(Math.sqrt(0.5), k.norm(), 0.03);
    assertTrue(
        Files.readString(folder.resolve("out/bands.csv")).contains(",0.30000,0.10000,0.20000,P,"));
    double length = 2 * Math.PI * SKEW.times(USUAL).inverse().times(new Vec3(0.3, 0.1, 0.2)).norm();
    String last = Files.readAllLines(folder.resolve("out/bands.csv")).getLast();
    assertEquals(length, Double.parseDouble(last.split(",", -1)[1]), 1e-3);
  }

  @Test
  void aRelaxationFindsTheSiteInTheUsersVectors() throws IOException {
    JsonNode end = run("relax", SKEW, new Vec3(0.26, 0.26, 0.26));
    JsonNode atoms = end.at("/structure/positions");
    double[] bond = new double[3];
    Arrays.setAll(
        bond, i -> atoms.get(1).get(i + 1).asDouble() - atoms.get(0).get(i + 1).asDouble());
    assertEquals(0, SKEW.combine(Vec3.fromArray(bond)).minus(ON_SITE).centred().norm(), 2e-3);
  }

  private JsonNode inspect(Mat3 basis) throws IOException {
    return Json.MAPPER.readTree(
        Cli.run("inspect", input(basis, ON_SITE), "--json").expect(0).out());
  }

  private JsonNode run(String command, Mat3 basis, Vec3 place, String... options)
      throws IOException {
    Cli.quick(command, input(basis, place), folder.resolve("out"), options).expect(0);
    return Json.MAPPER.readTree(folder.resolve("out/result.json").toFile());
  }

  private Path input(Mat3 basis, Vec3 place) throws IOException {
    Vec3 own = basis.inverse().combine(place);
    return Files.writeString(
        folder.resolve("input.toml"),
        String.format(
            "method.name = \"lda\"\nstructure.lattice = %s\nstructure.atoms = [[\"Al\", 0, 0, 0], [\"P\", %s, %s, %s]]\n",
            Arrays.deepToString(basis.times(USUAL).toArrays()), own.x(), own.y(), own.z()));
  }
}
