package org.mfbsdft.internal.io.structure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The columns of an extended XYZ file, and the moments, charges and flags that they hold. */
final class XyzColumns {
  /** A property, which starts at this word of a row. */
  record Column(String name, int start, int width) {
    Line word(Line row) {
      return words(row).getFirst();
    }

    /** From its start to the end of the row. */
    private List<Line> words(Line row) {
      List<Line> words = row.words();
      if (start >= words.size()) {
        throw row.error("The line has fewer columns than Properties lists. Is the file cut short?");
      }
      return words.subList(start, words.size());
    }

    private Vec3 moment(Line row) {
      return width == 3 ? row.toVector(start) : FileMoments.alongZ(word(row).toNumber());
    }
  }

  private final Line properties;
  private final Map<String, Column> columns = new HashMap<>();

  /** Those of a list of name:type:width. */
  XyzColumns(Line properties) {
    this.properties = properties;
    String[] parts = properties.lower().split(":", -1);
    int start = 0;
    for (int i = 0; i < parts.length; i += 3) {
      if (i + 2 >= parts.length || !parts[i + 2].matches("\\d{1,4}")) {
        throw properties.error(
            "Properties must be a list of name:type:width, not " + properties.quoted() + ".");
      }
      int width = Integer.parseInt(parts[i + 2]);
      columns.put(parts[i], new Column(parts[i], start, width));
      start += width;
    }
  }

  /** The first of these that the file has. */
  Optional<Column> first(String... names) {
    return all(names).findFirst();
  }

  /** A calculation's moments count only where the file has none to start from. */
  Optional<FileMoments> moments(List<Line> rows) {
    return all("initial_magmoms", "magmoms", "magmom")
        .map(own -> new FileMoments(rows.stream().map(own::moment).toList(), false, properties))
        .filter(moments -> !moments.areZero())
        .findFirst();
  }

  /** Hands on the sum of the atoms' charges. */
  void readCharges(List<Line> rows, Source source) {
    for (Column column : all("initial_charges", "charges", "charge").toList()) {
      List<Double> charges = rows.stream().map(row -> column.word(row).toNumber()).toList();
      source.setCharge(charges.stream().mapToDouble(q -> q).sum(), Fields.roundingOf(charges));
    }
  }

  /** ASE's move_mask is Cartesian, and pymatgen's selective_dynamics is along the lattice. */
  List<Freedom> freedoms(List<Line> rows, Lattice lattice) {
    Optional<Column> flags = first("move_mask", "selective_dynamics");
    if (flags.isEmpty()) {
      return List.of();
    }
    Column column = flags.get();
    Mat3 axes = column.name.equals("move_mask") ? Mat3.IDENTITY : lattice.vectors();
    return rows.stream()
        .map(
            row ->
                column.width == 1
                    ? (Fields.flag(column.word(row)) ? Freedom.FULL : Freedom.NONE)
                    : Fields.freedom(axes, column.words(row), row))
        .toList();
  }

  private Stream<Column> all(String... names) {
    return Stream.of(names).flatMap(name -> Stream.ofNullable(columns.get(name)));
  }
}
