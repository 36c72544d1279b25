package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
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
   * The path of Setyawan and Curtarolo, or that of a sheet or wire in its upright cell. It runs
   * through the zone of the primitive cell, so in a supercell or a skewed cell its components go
   * beyond 1/2. A molecule has Γ alone.
   */
  public static BandPath standard(Symmetry symmetry) {
    Periodicity periodicity = symmetry.periodicity();
    if (periodicity.dimensions() == 0) {
      return new BandPath("none", List.of(List.of(new Point("Γ", Vec3.ZERO))));
    }
    Symmetry whole = symmetry.whole();
    Mat3 vectors = whole.crystal().lattice().vectors();
    if (periodicity.isBulk()) {
      StandardCell cell = StandardCell.of(whole);
      Mat3 multiples = Matrices.round(vectors.times(cell.primitive().vectors().inverse()));
      return listed(ZoneShape.of(cell)).mapped(aligned(multiples, whole)::times);
    }
    PlaneCell cell = PlaneCell.of(whole, periodicity);
    Mat3 multiples = Matrices.round(vectors.times(cell.lattice().vectors().inverse()));
    BandPath path = listed(cell.shape());
    return whole.kRotations().stream()
        .map(rotation -> path.mapped(rotation.times(multiples)::times))
        .max(Comparator.comparingDouble(BandPath::positivity))
        .orElseThrow();
  }

  /** The same labels at other coordinates. */
  BandPath mapped(UnaryOperator<Vec3> change) {
    return new BandPath(
        lattice,
        branches.stream()
            .map(
                branch ->
                    branch.stream()
                        .map(p -> new Point(p.label, change.apply(p.k).plus(Vec3.ZERO)))
                        .toList())
            .toList());
  }

  /** Of equivalent paths, the one with the usual coordinates has the most. */
  private double positivity() {
    Vec3 preference = new Vec3(1.002, 1.001, 1);
    return branches.stream().flatMap(List::stream).mapToDouble(p -> preference.dot(p.k)).sum();
  }

  /** In the coordinates of the standard cell. */
  private static BandPath listed(ZoneShape shape) {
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
        points.add(new Point(label, LinearForm.evaluate(text, shape.parameters())));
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
