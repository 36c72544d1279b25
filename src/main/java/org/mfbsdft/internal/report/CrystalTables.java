package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Setup;

/** The page's tables of the cell that was computed, and of its atoms. */
final class CrystalTables {
  private static final List<String> AXES = List.of("a", "b", "c");

  private static final Pattern SCREW = Pattern.compile("_(\\d)");

  private CrystalTables() {}

  static String html(RunResult result) {
    Setup.Cell cell = result.setup().structure();
    List<Vec3> vectors = cell.lattice();
    List<List<String>> lattice =
        IntStream.range(0, 3).mapToObj(i -> row(AXES.get(i), vectors.get(i))).toList();
    List<Atom> atoms = cell.crystal().atoms();
    return Html.facts(parameters(cell, vectors))
        + Html.table(List.of("Lattice (Å)", "x", "y", "z"), lattice)
        + positions(result, atoms)
        + result.answers().flatMap(Answers::forces).map(forces -> forces(forces, atoms)).orElse("");
  }

  private static List<List<String>> parameters(Setup.Cell structure, List<Vec3> vectors) {
    String lengths =
        vectors.stream().map(v -> fixed(v.norm(), 4)).collect(Collectors.joining(", ", "", " Å"));
    String angles =
        IntStream.range(0, 3)
            .mapToObj(i -> vectors.get((i + 1) % 3).angleTo(vectors.get((i + 2) % 3)))
            .map(angle -> fixed(Math.toDegrees(angle), 2) + "°")
            .collect(Collectors.joining(", "));
    String group =
        SCREW
                .matcher(structure.spaceGroup())
                .replaceAll(s -> Character.toString('₀' + Integer.parseInt(s.group(1))))
            + " ("
            + structure.spaceGroupNumber()
            + ")";
    return List.of(
        List.of("Structure", Text.capital(Periodicity.name(structure.periodicDimensions()))),
        List.of("Space group", group),
        List.of("a, b, c", lengths),
        List.of("α, β, γ", angles),
        List.of("Cell volume", fixed(structure.volume(), 3) + " Å³"),
        List.of("Shortest bond", fixed(structure.shortestBond(), 3) + " Å"));
  }

  private static String positions(RunResult result, List<Atom> atoms) {
    List<String> head = new ArrayList<>(AXES);
    head.addFirst("Atom");
    List<List<String>> rows =
        atoms.stream().map(atom -> row(atom.element().symbol(), atom.position())).toList();
    Optional<List<Double>> moments = result.answers().flatMap(Answers::sphereMoments);
    if (moments.isPresent()) {
      head.add("μB");
      for (int a = 0; a < atoms.size(); a++) {
        rows.get(a).add(fixed(moments.get().get(a), 3));
      }
    }
    return Html.table(head, rows);
  }

  private static String forces(List<Vec3> forces, List<Atom> atoms) {
    List<List<String>> rows =
        IntStream.range(0, atoms.size())
            .mapToObj(a -> row(atoms.get(a).element().symbol(), forces.get(a)))
            .toList();
    return Html.table(List.of("Force (eV/Å)", "x", "y", "z"), rows);
  }

  private static List<String> row(String name, Vec3 v) {
    return new ArrayList<>(List.of(name, fixed(v.x(), 5), fixed(v.y(), 5), fixed(v.z(), 5)));
  }
}
