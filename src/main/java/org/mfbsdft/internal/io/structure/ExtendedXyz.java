package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * Extended XYZ: a count, a line of key=value pairs with the lattice, and one line for each atom.
 */
final class ExtendedXyz implements Format {
  /** A key, and a value that is quoted, in brackets, or one word. */
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<!\\w)(\\w++)\"?\\s*+=\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|\\{[^{}]*+}|\\[[-+\\w.,\\s\\[\\]]*]|\\S++)");

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".xyz") || name.endsWith(".extxyz");
  }

  @Override
  public boolean recognises(Source source) {
    List<Line> lines = source.lines();
    return lines.size() > 1 && lines.get(0).isCount() && !lines.get(1).startsWithNumbers(1);
  }

  @Override
  public Crystal read(Source source) {
    int count = source.lines().getFirst().toAtomCount();
    Line header = source.lines().get(Math.min(1, source.lines().size() - 1));
    Map<String, String> pairs = new HashMap<>();
    for (Matcher pair = PAIR.matcher(header.text()); pair.find(); ) {
      pairs.put(
          pair.group(1).toLowerCase(Locale.ROOT),
          pair.group(2).replaceAll("[\"'\\\\{}\\[\\],]", " ").strip());
    }
    Lattice lattice = lattice(header.with(pairs.getOrDefault("lattice", "")));
    if (header.with(pairs.getOrDefault("pbc", "")).lower().contains("f")) {
      source.warn(
          header,
          "The file is not periodic along every axis, but its cell is repeated along all three.");
    }
    header.with(pairs.getOrDefault("occupancy", "")).words().stream()
        .filter(word -> word.isNumber() && word.text().contains("."))
        .forEach(Fields::requireFull);
    Map<String, Integer> columns =
        columns(header.with(pairs.getOrDefault("properties", "species:S:1:pos:R:3")));
    Integer species = columns.getOrDefault("species", columns.get("z"));
    Integer position = columns.getOrDefault("pos", columns.get("positions"));
    if (species == null || position == null) {
      throw header.error(
          "Properties names no elements or no positions. It needs species:S:1 and pos:R:3.");
    }
    Cursor cursor = source.from(2);
    List<Line> rows = cursor.nextAtoms(count);
    List<Atom> atoms = new ArrayList<>();
    for (Line row : rows) {
      Vec3 at = Fields.fractional(lattice, row.toVector(position));
      atoms.add(new Atom(Fields.element(word(row, species)), at));
      if (columns.containsKey("occupancy")) {
        Fields.requireFull(word(row, columns.get("occupancy")));
      }
    }
    if (cursor.hasNext()) {
      Line extra = cursor.rest().getFirst();
      throw extra.error(
          extra.isCount()
              ? Fields.SEVERAL
              : "More lines follow the "
                  + count
                  + " atoms that the file counts. Correct the count, or remove them.");
    }
    return Fields.crystal(lattice, atoms, rows);
  }

  private static Lattice lattice(Line value) {
    if (value.words().size() != 9) {
      throw value.error(
          (value.text().isEmpty() ? "The file has no cell." : "The cell needs nine numbers.")
              + " The second line must hold Lattice=\"ax ay az bx by bz cx cy cz\", in Å.");
    }
    return Fields.lattice(new Mat3(value.toVector(0), value.toVector(3), value.toVector(6)), value);
  }

  /** The first column of each property, from a list of name:type:width. */
  private static Map<String, Integer> columns(Line properties) {
    String[] parts = properties.lower().split(":", -1);
    Map<String, Integer> columns = new HashMap<>();
    int column = 0;
    for (int i = 0; i < parts.length; i += 3) {
      if (i + 2 >= parts.length || !parts[i + 2].matches("\\d{1,4}")) {
        throw properties.error(
            "Properties must be a list of name:type:width, not " + properties.quoted() + ".");
      }
      columns.put(parts[i], column);
      column += Integer.parseInt(parts[i + 2]);
    }
    return columns;
  }

  private static Line word(Line row, int column) {
    List<Line> words = row.words();
    if (column >= words.size()) {
      throw row.error("The line has fewer columns than Properties lists. Is the file cut short?");
    }
    return words.get(column);
  }
}
