package org.mfbsdft.internal.spectrum.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;

/**
 * Solves further points of a path where its interpolated bands are in doubt. They are taken from
 * the drawn points, so the doubts come to an end. Energies are in Hartree.
 *
 * @param low the bands from this energy are looked at
 * @param high and those up to this one
 */
public record Refinement(SolvedPoints solved, EnergyFrame frame, double low, double high) {
  /** With estimates below this, the true errors stay below 0.03 eV. */
  private static final double TOLERANCE = 0.012 / Units.HARTREE_EV;

  /** A short path may get this many further points, and a long one 1.5 for each interval. */
  private static final int LEAST_BUDGET = 40;

  private record Doubt(PathLine line, int step, double error) {}

  /** The most points that it adds to a path. */
  public static int budget(List<PathLine> lines) {
    return Math.max(LEAST_BUDGET, 3 * PathLine.intervals(lines) / 2);
  }

  /** Refines the worst places first, and gives the greatest estimate that is left. Collective. */
  public double refine(List<PathLine> lines) {
    int limit = solved.calls() + budget(lines);
    for (List<PathLine> open = lines; ; ) {
      List<Doubt> doubts =
          open.stream()
              .flatMap(line -> doubts(line).stream())
              .sorted(Comparator.comparingDouble(doubt -> -doubt.error()))
              .toList();
      if (doubts.isEmpty() || solved.calls() >= limit) {
        return doubts.isEmpty() ? 0 : doubts.getFirst().error();
      }
      solved.complete(
          doubts.stream().limit(limit - solved.calls()).map(d -> d.line().at(d.step())).toList(),
          true);
      open = doubts.stream().map(Doubt::line).distinct().toList();
    }
  }

  /** One fault shows in the intervals beside it too, so only those worse than their neighbours. */
  private List<Doubt> doubts(PathLine line) {
    LineBands bands = new LineBands(line, solved, frame);
    List<Integer> known = List.copyOf(line.known(solved).keySet());
    List<Doubt> worst = new ArrayList<>();
    for (int i = 1; i < known.size(); i++) {
      worst.add(
          IntStream.range(known.get(i - 1) + 1, known.get(i))
              .mapToObj(step -> new Doubt(line, step, bands.error(step, low, high)))
              .max(Comparator.comparingDouble(Doubt::error))
              .orElse(new Doubt(line, known.get(i), 0)));
    }
    List<Doubt> peaks = new ArrayList<>();
    for (int i = 0; i < worst.size(); i++) {
      double error = worst.get(i).error();
      if (error > TOLERANCE
          && error >= worst.get(Math.max(0, i - 1)).error()
          && error >= worst.get(Math.min(worst.size() - 1, i + 1)).error()) {
        peaks.add(worst.get(i));
      }
    }
    return peaks;
  }
}
