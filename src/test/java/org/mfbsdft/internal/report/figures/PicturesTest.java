package org.mfbsdft.internal.report.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.Stored;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Model;
import org.mfbsdft.internal.results.StoredRun;

class PicturesTest {
  /** The cube, the truncated octahedron, the rhombic dodecahedron, a prism, and a skew cube. */
  @ParameterizedTest
  @CsvSource({
    "1 0 0 0 1 0 0 0 1, 12",
    "0 1 1 1 0 1 1 1 0, 36",
    "-1 1 1 1 -1 1 1 1 -1, 24",
    "1 0 0 -0.5 0.8660254038 0 0 0 1.6, 18",
    "1 0 0 5 1 0 -3 7 1, 12"
  })
  void theZoneHasTheEdgesOfItsSolid(String rows, int edges) {
    double[] v = Stream.of(rows.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Mat3 vectors =
        new Mat3(
            new Vec3(v[0], v[1], v[2]), new Vec3(v[3], v[4], v[5]), new Vec3(v[6], v[7], v[8]));
    assertEquals(edges, BrillouinZone.edges(new Lattice(vectors).reciprocal()).size());
  }

  @Test
  void theZoneOfAnyLatticeHasTheVolumeOfItsCell() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<Vec3> rows =
          Stream.generate(() -> Vec3.fromArray(random.doubles(3, -1, 1).toArray()))
              .limit(3)
              .toList();
      Lattice reciprocal = new Lattice(new Mat3(rows.get(0), rows.get(1), rows.get(2)));
      List<BrillouinZone.Edge> edges = BrillouinZone.edges(reciprocal);
      // Tetrahedra of the origin, an edge, and the centre G/2 of a face beside it
      double volume = 0;
      for (BrillouinZone.Edge edge : edges) {
        for (Vec3 face : edge.faces()) {
          volume += Math.abs(new Mat3(edge.from(), edge.to(), face).determinant()) / 12;
        }
      }
      assertEquals(1, volume / reciprocal.volume(), 1e-5);
    }
  }

  /** The centres of the zone's faces are √3 π/a and 2π/a away, and a bond is √3 a/4 long. */
  @Test
  void siliconHasItsPathAndItsBonds(@TempDir Path folder) throws IOException {
    StoredRun run = StoredRun.read(Stored.run("si", folder));
    double a = 5.43 / Units.BOHR_ANGSTROM;
    Model zone = ZonePicture.of(Scene.of(List.of(run), View.DEFAULT).orElseThrow());
    assertEquals(List.of("L", "Γ", "X"), zone.balls().stream().map(Model.Ball::name).toList());
    assertEquals(Math.sqrt(3) * Math.PI / a, zone.balls().getFirst().at().norm(), 1e-4);
    assertEquals(2 * Math.PI / a, zone.balls().getLast().at().norm(), 1e-4);

    Model cell = CellPicture.of(run.result());
    List<Model.Ball> atoms = cell.balls().stream().filter(ball -> ball.radius() > 0).toList();
    assertEquals(8 + 1 + 3, atoms.size(), "the corners, one inside, and a corner's neighbours");
    List<Model.Stick> halves =
        cell.sticks().stream().filter(s -> s.pen().ink().equals(Ink.PALE)).toList();
    assertEquals(2 * 7, halves.size());
    for (Model.Stick half : halves) {
      double length = half.to().minus(half.from()).norm() + atoms.getFirst().radius();
      assertEquals(Math.sqrt(3) * a / 8, length, 1e-3);
    }
  }
}
