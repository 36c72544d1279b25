package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.Cursor;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Vec3;

/** XCrySDen's structure format. Forces and data grids are passed over. */
final class Xsf implements Format {
  private record Section(Line start, List<Line> rows) {}

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".xsf") || name.endsWith(".axsf");
  }

  @Override
  public boolean recognises(Source source) {
    return source.hasLine("primvec")
        || source.lines().stream().anyMatch(line -> line.text().equalsIgnoreCase("atoms"));
  }

  @Override
  public List<Frame> frames(Source source) {
    Cursor cursor = source.from(0);
    List<Section> cells = new ArrayList<>();
    List<Section> steps = new ArrayList<>();
    List<Line> stated = List.of();
    while (cursor.hasNext()) {
      Line line = cursor.next("a keyword");
      String keyword = line.keyword();
      switch (keyword) {
        case "animsteps" -> stated = line.words();
        case "primvec" -> cells.add(new Section(line, cursor.nextVectorLines()));
        case "primcoord" -> steps.add(new Section(line, atomLines(cursor)));
        case "slab", "polymer", "molecule" -> source.markNotPeriodic(line);
        default -> {}
      }
    }
    if (cells.isEmpty()) {
      throw source.whole().error("The file has no cell. It needs a PRIMVEC section.");
    }
    if (steps.isEmpty()) {
      throw source
          .lines()
          .getLast()
          .error("The file ends without atoms. It needs a PRIMCOORD section.");
    }
    if (cells.size() > 1 && cells.size() != steps.size()) {
      throw cells
          .getLast()
          .start()
          .error("Give one PRIMVEC, or one for each PRIMCOORD. Is the file cut short?");
    }
    if (stated.size() > 1 && stated.get(1).isCount() && stated.get(1).toNumber() != steps.size()) {
      source.warn(
          stated.get(1),
          "ANIMSTEPS is not the number of steps, " + steps.size() + ". Is the file cut short?");
    }
    return IntStream.range(0, steps.size())
        .mapToObj(
            i ->
                new Frame(
                    steps.get(i).start(),
                    () -> read(cells.get(Math.min(i, cells.size() - 1)), steps.get(i).rows())))
        .toList();
  }

  private static Crystal read(Section cell, List<Line> rows) {
    Lattice lattice =
        Fields.lattice(new Cursor(cell.rows(), cell.start()).nextVectors(), cell.start());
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
      if (!next.startsWith("prim")
          && next.words().stream().skip(1).filter(Line::isNumber).count() >= 3) {
        throw next.error(
            "More atoms follow the " + rows.size() + " that PRIMCOORD counts. Correct the count.");
      }
    }
    return rows;
  }
}
