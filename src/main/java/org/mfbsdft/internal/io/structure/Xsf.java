package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Vec3;

/** XCrySDen's structure format. Forces and data grids are passed over. */
final class Xsf implements Format {
  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".xsf") || name.endsWith(".axsf");
  }

  @Override
  public boolean recognises(Source source) {
    return source.lines().stream()
        .map(Line::lower)
        .anyMatch(line -> line.startsWith("primvec") || line.equals("atoms"));
  }

  @Override
  public Crystal read(Source source) {
    Cursor cursor = source.from(0);
    Lattice lattice = null;
    List<Line> rows = List.of();
    while (cursor.hasNext()) {
      Line line = cursor.next("a keyword");
      String keyword = line.lower().split("[\\s#!]", 2)[0];
      if ((keyword.equals("primvec") && lattice != null)
          || (keyword.equals("primcoord") && !rows.isEmpty())) {
        throw line.error(Fields.SEVERAL);
      }
      switch (keyword) {
        case "primvec" -> lattice = Fields.lattice(cursor.nextVectors(), line);
        case "primcoord" -> rows = atomLines(cursor);
        case "slab", "polymer", "molecule" ->
            source.warn(
                line,
                "The file holds a " + keyword + ", but its cell is repeated along all three axes.");
        default -> {}
      }
    }
    if (lattice == null) {
      throw source.whole().error("The file has no cell. It needs a PRIMVEC section.");
    }
    if (rows.isEmpty()) {
      throw source
          .lines()
          .getLast()
          .error("The file ends without atoms. It needs a PRIMCOORD section.");
    }
    List<Atom> atoms = new ArrayList<>();
    for (Line row : rows) {
      Vec3 at = Fields.fractional(lattice, row.toVector(1));
      atoms.add(new Atom(Fields.element(row.words().getFirst()), at));
    }
    return Fields.crystal(lattice, atoms, rows);
  }

  private static List<Line> atomLines(Cursor cursor) {
    List<Line> rows =
        cursor.nextAtoms(cursor.next("the number of atoms").words().getFirst().toAtomCount());
    if (cursor.hasNext()) {
      Line next = cursor.rest().getFirst();
      if (next.words().stream().skip(1).filter(Line::isNumber).count() >= 3) {
        throw next.error(
            "More atoms follow the " + rows.size() + " that PRIMCOORD counts. Correct the count.");
      }
    }
    return rows;
  }
}
