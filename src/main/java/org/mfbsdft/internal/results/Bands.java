package org.mfbsdft.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.math.Vec3;

/**
 * What bands.csv holds.
 *
 * @param orbitals none in a file of release 0.1.0
 * @param spins the segments of up and of down in a magnet, and else one list for both, as for
 *     spinors
 */
public record Bands(List<Orbital> orbitals, List<List<Segment>> spins) {
  /** A straight piece of the path. */
  public record Segment(List<Point> points) {
    public Point start() {
      return points.getFirst();
    }

    public Point end() {
      return points.getLast();
    }
  }

  /**
   * A point of the path.
   *
   * @param label its name at the end of a segment, and else empty
   * @param bands the poles that are joined to lines, equally many along a segment
   * @param loose the other poles
   */
  public record Point(
      double distance, Vec3 k, String label, boolean solved, List<Pole> bands, List<Pole> loose) {}

  /** A pole, with its state's share in each of the orbitals. */
  public record Pole(double energy, double weight, double[] shares) {}

  static Bands of(Table table) {
    List<Orbital> orbitals = Orbital.in(table);
    int[] shares = orbitals.stream().mapToInt(orbital -> table.column(orbital.column())).toArray();
    double[] segment = table.numbers("segment");
    double[] distance = table.numbers("distance_per_A");
    double[] band = table.numbers("band");
    double[] energy = table.numbers("energy_eV");
    double[] weight = table.numbers("weight");
    int down = firstRowOfDown(table);
    List<List<Segment>> spins = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (row == 0 || row == down) {
        spins.add(new ArrayList<>());
      }
      if (spins.getLast().isEmpty() || segment[row] != segment[row - 1]) {
        spins.getLast().add(new Segment(new ArrayList<>()));
      }
      List<Point> points = spins.getLast().getLast().points();
      if (points.isEmpty() || distance[row] != distance[row - 1] || band[row] == 1) {
        points.add(point(table, row, distance[row]));
      }
      Pole pole = new Pole(energy[row], weight[row], numbers(table, row, shares));
      (band[row] > 0 ? points.getLast().bands() : points.getLast().loose()).add(pole);
    }
    check(table, spins);
    return new Bands(orbitals, spins);
  }

  /** The segments of the first spin, whose points the other shares. */
  public List<Segment> path() {
    return spins.getFirst();
  }

  private static int firstRowOfDown(Table table) {
    int spin = table.head().indexOf("spin");
    int row = 0;
    while (spin >= 0 && row < table.rows() && !table.text(row, spin).equals("down")) {
      row++;
    }
    return row;
  }

  private static Point point(Table table, int row, double distance) {
    int[] k = {table.column("k1"), table.column("k2"), table.column("k3")};
    return new Point(
        distance,
        Vec3.fromArray(numbers(table, row, k)),
        table.text(row, "label"),
        table.number(row, "computed") == 1,
        new ArrayList<>(),
        new ArrayList<>());
  }

  private static double[] numbers(Table table, int row, int[] columns) {
    double[] numbers = new double[columns.length];
    Arrays.setAll(numbers, i -> table.number(row, columns[i]));
    return numbers;
  }

  private static void check(Table table, List<List<Segment>> spins) {
    if (spins.isEmpty() || spins.getFirst().getLast().end().distance() <= 0) {
      throw table.damaged("it holds no path");
    } else if (spins.getFirst().size() != spins.getLast().size()) {
      throw table.damaged("the spins have different paths");
    }
    for (List<Segment> segments : spins) {
      for (Segment segment : segments) {
        for (Point point : segment.points()) {
          if (point.bands().size() != segment.start().bands().size()) {
            throw table.damaged("bands are missing near the distance " + point.distance());
          }
        }
      }
    }
  }
}
