package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Packaged;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * A path through the Brillouin zone.
 *
 * @param lattice the variant of the Bravais lattice, such as "FCC" or "BCT2"
 * @param branches runs of points joined by straight lines, with a break between two runs
 */
public record BandPath(String lattice, List<List<Point>> branches) {
  /** A point with a label such as "Γ" or "Z1", fractional in the reciprocal lattice of the cell. */
  public record Point(String label, Vec3 k) {}

  /**
   * The path of Setyawan and Curtarolo. It runs through the zone of the primitive cell, so in a
   * supercell or a skewed cell its components go beyond 1/2.
   */
  public static BandPath standard(Symmetry symmetry) {
    Symmetry whole = symmetry.whole();
    StandardCell cell = StandardCell.of(whole);
    ZoneShape shape = ZoneShape.of(cell);
    Mat3 multiples =
        aligned(
            Matrices.round(
                whole.crystal().lattice().vectors().times(cell.primitive().vectors().inverse())),
            whole);
    List<String> table = Packaged.text(BandPath.class, "band-paths.txt").lines().toList();
    int row = 0;
    while (!table.get(row).startsWith(shape.name() + ":")) {
      row++;
    }
    Map<String, String> coordinates = coordinates(table.subList(row, table.size()));
    List<List<Point>> branches = new ArrayList<>();
    for (String branch : table.get(row).substring(shape.name().length() + 1).split("\\|", -1)) {
      List<Point> points = new ArrayList<>();
      for (String label : branch.strip().split(" ", -1)) {
        String text = Objects.requireNonNull(coordinates.get(label));
        Vec3 k = multiples.times(LinearForm.evaluate(text, shape.parameters()));
        points.add(new Point(label, k.plus(Vec3.ZERO)));
      }
      branches.add(List.copyOf(points));
    }
    return new BandPath(shape.name(), List.copyOf(branches));
  }

  /**
   * If an equivalent standard cell lies along the user's vectors, the points get their usual
   * coordinates.
   */
  private static Mat3 aligned(Mat3 multiples, Symmetry symmetry) {
    return symmetry.kRotations().stream()
        .map(rotation -> Matrices.round(rotation.times(multiples)))
        .filter(
            m ->
                IntStream.range(0, 9)
                    .allMatch(n -> Math.signum(m.get(n / 3, n % 3)) == (n % 4 == 0 ? 1 : 0)))
        .findFirst()
        .orElse(multiples);
  }

  /** The points in the first run of indented lines. */
  private static Map<String, String> coordinates(List<String> lines) {
    Map<String, String> coordinates = new HashMap<>();
    for (String line : lines) {
      if (line.startsWith(" ")) {
        String[] words = line.strip().split(" +", -1);
        for (int i = 0; i < words.length; i += 2) {
          coordinates.put(words[i], words[i + 1]);
        }
      } else if (!coordinates.isEmpty()) {
        break;
      }
    }
    coordinates.put("Γ", "0,0,0");
    return coordinates;
  }
}
