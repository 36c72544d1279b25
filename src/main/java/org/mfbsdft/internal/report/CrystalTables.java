package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.stored.Result;
import org.mfbsdft.internal.report.stored.Tree;

/** The page's tables of the cell that was computed, and of its atoms. */
final class CrystalTables {
  private static final List<String> AXES = List.of("a", "b", "c");

  private static final Pattern SCREW = Pattern.compile("_(\\d)");

  private CrystalTables() {}

  static String html(Result result) {
    List<Vec3> vectors =
        result.at("structure.lattice_A").items(3).stream().map(Tree::vector).toList();
    List<List<String>> lattice =
        IntStream.range(0, 3).mapToObj(i -> row(AXES.get(i), vectors.get(i))).toList();
    List<Atom> atoms = result.crystal().atoms();
    return Html.facts(parameters(result.at("structure"), vectors))
        + Html.table(List.of("Lattice (Å)", "x", "y", "z"), lattice)
        + positions(result, atoms)
        + result.find("forces_eV_per_A").map(forces -> forces(forces, atoms)).orElse("");
  }

  private static List<List<String>> parameters(Tree structure, List<Vec3> vectors) {
    String lengths =
        vectors.stream().map(v -> fixed(v.norm(), 4)).collect(Collectors.joining(", ", "", " Å"));
    String angles =
        IntStream.range(0, 3)
            .mapToObj(i -> angle(vectors.get((i + 1) % 3), vectors.get((i + 2) % 3)))
            .collect(Collectors.joining(", "));
    String group =
        SCREW
                .matcher(structure.at("space_group").text())
                .replaceAll(s -> Character.toString('₀' + Integer.parseInt(s.group(1))))
            + " ("
            + structure.at("space_group_number").whole()
            + ")";
    return List.of(
        List.of("Space group", group),
        List.of("a, b, c", lengths),
        List.of("α, β, γ", angles),
        List.of("Cell volume", fixed(structure.at("volume_A3").number(), 3) + " Å³"),
        List.of("Shortest bond", fixed(structure.at("shortest_bond_A").number(), 3) + " Å"));
  }

  private static String angle(Vec3 one, Vec3 other) {
    return fixed(Math.toDegrees(Math.atan2(one.cross(other).norm(), one.dot(other))), 2) + "°";
  }

  private static String positions(Result result, List<Atom> atoms) {
    List<String> head = new ArrayList<>(AXES);
    head.addFirst("Atom");
    List<List<String>> rows =
        atoms.stream().map(atom -> row(atom.element().symbol(), atom.position())).toList();
    if (result.at("sphere_moments_muB").exists()) {
      head.add("μB");
      List<Tree> moments = result.at("sphere_moments_muB").items(atoms.size());
      for (int a = 0; a < atoms.size(); a++) {
        rows.get(a).add(fixed(moments.get(a).number(), 3));
      }
    }
    return Html.table(head, rows);
  }

  private static String forces(Tree forces, List<Atom> atoms) {
    List<List<String>> rows = new ArrayList<>();
    for (Tree force : forces.items(atoms.size())) {
      rows.add(row(atoms.get(rows.size()).element().symbol(), force.vector()));
    }
    return Html.table(List.of("Force (eV/Å)", "x", "y", "z"), rows);
  }

  private static List<String> row(String name, Vec3 v) {
    return new ArrayList<>(List.of(name, fixed(v.x(), 5), fixed(v.y(), 5), fixed(v.z(), 5)));
  }
}
