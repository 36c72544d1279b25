package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.math.Vec3;

/**
 * CASTEP's IONIC_CONSTRAINTS. A row has the number of a constraint, a species, the number of an
 * atom within that species, and a Cartesian vector. The moves along the vectors of one constraint
 * add up to zero.
 */
final class CastepConstraints {
  /** One atom's part in a constraint. */
  private record Term(int atom, Vec3 vector) {}

  private CastepConstraints() {}

  /** Those of the rows of positions. A constraint that ties two atoms together is refused. */
  static List<Freedom> freedoms(List<Line> atoms, List<Line> rows) {
    Map<String, List<Integer>> bySpecies = new HashMap<>();
    List<List<Vec3>> barred = new ArrayList<>();
    for (Line atom : atoms) {
      bySpecies
          .computeIfAbsent(species(FreeForm.word(atom, 0)), _ -> new ArrayList<>())
          .add(barred.size());
      barred.add(new ArrayList<>());
    }
    Map<String, Term> constraints = new LinkedHashMap<>();
    for (Line row : rows) {
      List<Integer> kind = bySpecies.getOrDefault(species(FreeForm.word(row, 1)), List.of());
      int number = FreeForm.word(row, 2).toAtomCount();
      if (number > kind.size()) {
        throw row.error("IONIC_CONSTRAINTS names an atom that the file does not have. Correct it.");
      }
      Term term = new Term(kind.get(number - 1), FreeForm.vector(row, 3));
      if (term.vector.norm() > 0) {
        constraints.merge(row.keyword(), term, (old, more) -> joined(old, more, row));
      }
    }
    constraints
        .values()
        .forEach(term -> barred.get(term.atom).add(term.vector.times(1 / term.vector.norm())));
    return barred.stream().map(Freedom::normalTo).toList();
  }

  private static Term joined(Term old, Term more, Line row) {
    if (old.atom != more.atom) {
      throw row.error(
          "A constraint of IONIC_CONSTRAINTS that ties several atoms together is not supported in a relaxation. Remove it.");
    }
    return new Term(old.atom, old.vector.plus(more.vector));
  }

  /** The element, by symbol or by number, with any tag as in Fe:up. */
  private static String species(Line label) {
    return Fields.element(label).symbol() + label.lower().replaceFirst("[^:]*+", "");
  }
}
