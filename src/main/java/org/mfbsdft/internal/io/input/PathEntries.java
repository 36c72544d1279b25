package org.mfbsdft.internal.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.mfbsdft.internal.crystal.BandPath;

/** The user's band path: labels of the standard path, points of their own, and breaks. */
final class PathEntries {
  private static final String BREAK = "|";
  private static final Set<String> GAMMA = Set.of("g", "gamma", "γ");
  private static final double FARTHEST = 100;
  private static final ValueType<String> LABEL = ValueType.text(12);

  static final ValueType<List<Object>> TYPE =
      new ValueType<Object>(
              "a label, or [\"label\", k1, k2, k3]",
              value -> {
                if (value instanceof List<?> row) {
                  if (CrystalTypes.namedVector(row).norm() > FARTHEST) {
                    throw new ValueType.Mismatch(row, "it lies far outside the zone");
                  }
                  LABEL.read(row.getFirst());
                } else {
                  LABEL.read(value);
                }
                return value;
              })
          .list(2, 100);

  private PathEntries() {}

  /** The path that {@link Keys#BAND_PATH} gives. */
  static BandPath path(Settings settings, BandPath standard) {
    List<List<BandPath.Point>> branches = new ArrayList<>(List.of(new ArrayList<>()));
    for (Object entry : settings.get(Keys.BAND_PATH)) {
      if (entry.equals(BREAK)) {
        branches.add(new ArrayList<>());
        continue;
      }
      BandPath.Point point =
          entry instanceof List<?> row
              ? new BandPath.Point(label(row.getFirst()), CrystalTypes.namedVector(row))
              : standardPoint(settings, standard, label(entry));
      List<BandPath.Point> branch = branches.getLast();
      if (!branch.isEmpty() && branch.getLast().k().minus(point.k()).norm() < 1e-6) {
        throw settings.error(
            Keys.BAND_PATH, "output.band_path has one point twice in a row. Remove one.");
      }
      branch.add(point);
    }
    if (branches.stream().anyMatch(branch -> branch.size() < 2)) {
      throw settings.error(
          Keys.BAND_PATH, "output.band_path needs two points or more on each side of a \"|\".");
    }
    return new BandPath(standard.lattice(), branches.stream().map(List::copyOf).toList());
  }

  private static String label(Object typed) {
    String label = typed.toString().strip();
    return GAMMA.contains(label.toLowerCase(Locale.ROOT)) ? "Γ" : label;
  }

  private static BandPath.Point standardPoint(Settings settings, BandPath standard, String label) {
    List<BandPath.Point> points = standard.branches().stream().flatMap(List::stream).toList();
    for (BandPath.Point point : points) {
      if (point.label().equalsIgnoreCase(label)) {
        return point;
      }
    }
    throw settings.error(
        Keys.BAND_PATH,
        String.format(
            "output.band_path names %s, but this %s lattice has the points %s. Give any other as"
                + " [\"label\", k1, k2, k3].",
            ValueType.quote(label),
            standard.lattice(),
            points.stream()
                .map(BandPath.Point::label)
                .distinct()
                .collect(Collectors.joining(", "))));
  }
}
