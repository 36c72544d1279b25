package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Relaxing;
import org.mfbsdft.internal.results.RunResult;

/** What a summary says of a relaxation, and of the stress. */
final class MechanicsText {
  private MechanicsText() {}

  /** Whether the structure is relaxed, and how its cell has changed. */
  static List<Summary.Fact> relaxation(RunResult result) {
    List<Summary.Fact> facts = new ArrayList<>();
    Summary.add(
        facts,
        "Structure",
        result.relaxing(),
        own ->
            (own.relaxed() ? "relaxed in " : "NOT RELAXED after ")
                + Text.count(own.steps(), "step")
                + result
                    .setup()
                    .setting(Keys.PRESSURE)
                    .filter(pressure -> !pressure.equals(0.0))
                    .map(pressure -> ", at " + pressure + " GPa")
                    .orElse(""));
    result
        .relaxing()
        .flatMap(Relaxing::firstLattice)
        .map(Mat3::ofRows)
        .ifPresent(
            before ->
                facts.addAll(changes(before, Mat3.ofRows(result.setup().structure().lattice()))));
    return facts;
  }

  /** Its components, and in a bulk crystal the pressure. */
  static String stress(List<Vec3> rows, int dimensions) {
    Mat3 stress = Mat3.ofRows(rows);
    String components =
        Stream.of("xx", "yy", "zz", "yz", "xz", "xy")
            .map(
                axes ->
                    axes + " " + fixed(stress.get(axes.charAt(0) - 'x', axes.charAt(1) - 'x'), 2))
            .collect(Collectors.joining(", "));
    return components
        + " GPa"
        + (dimensions == 3 ? "; pressure " + fixed(-stress.trace() / 3, 2) + " GPa" : "");
  }

  private static List<Summary.Fact> changes(Mat3 before, Mat3 after) {
    List<Summary.Fact> facts = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      facts.add(
          new Summary.Fact(
              "  " + "abc".charAt(i), change(before.row(i).norm(), after.row(i).norm(), "Å")));
    }
    for (int i = 0; i < 3; i++) {
      if (!angle(before, i).equals(angle(after, i))) {
        facts.add(
            new Summary.Fact("  " + "αβγ".charAt(i), angle(before, i) + " to " + angle(after, i)));
      }
    }
    facts.add(
        new Summary.Fact(
            "  volume",
            change(Math.abs(before.determinant()), Math.abs(after.determinant()), "Å³")));
    return facts;
  }

  private static String angle(Mat3 cell, int axis) {
    return fixed(Math.toDegrees(cell.row((axis + 1) % 3).angleTo(cell.row((axis + 2) % 3))), 2)
        + "°";
  }

  private static String change(double before, double after, String unit) {
    return String.format(
        "%s to %s %s (%s%s %%)",
        fixed(before, 4),
        fixed(after, 4),
        unit,
        after > before * (1 + 5e-5) ? "+" : "",
        fixed(100 * (after / before - 1), 2));
  }
}
