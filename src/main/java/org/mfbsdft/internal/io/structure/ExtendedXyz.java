package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.io.structure.source.Cursor;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * Extended XYZ: a count, a line of key=value pairs with the lattice, and one line for each atom.
 * The lattice may instead be three lines VEC1 to VEC3, or three lines Tv, which the count may
 * include.
 */
final class ExtendedXyz implements Format {
  /** A key, and a value that is quoted, in brackets, or one word. */
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<!\\w)(\\w++)\"?\\s*+=\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|\\{[^{}]*+}|\\[[-+\\w.,\\s\\[\\]]*]|\\S++)");

  /** What is left between the outermost atoms of two images where the file has no vector, Å. */
  private static final double VACUUM = 11;

  private static final List<String> VECTORS = List.of("vec1", "vec2", "vec3", "tv");

  private static final List<String> CHARGES =
      List.of("charge", "total_charge", "tot_charge", "net_charge");

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".xyz") || name.endsWith(".extxyz");
  }

  @Override
  public boolean recognises(Source source) {
    List<Line> lines = source.lines();
    return lines.size() > 1
        && lines.get(0).isCount()
        && (!lines.get(1).startsWithNumbers(1) || source.hasLine("vec3") || source.hasLine("tv"));
  }

  @Override
  public List<Frame> frames(Source source) {
    List<Frame> frames = new ArrayList<>();
    Cursor cursor = new Cursor(source.lines(), source.lines().getLast());
    int count = 0;
    do {
      Line start = cursor.next("the number of atoms");
      if (!frames.isEmpty() && !start.isCount()) {
        throw start.error(
            "More lines follow the "
                + count
                + " atoms that the file counts. Correct the count, or remove them.");
      }
      count = start.toAtomCount();
      Line header = hasBlankHeader(start, cursor) ? start.with("") : cursor.next("the atoms");
      List<Line> rows = new ArrayList<>();
      while (rows.size() < count || (cursor.hasNext() && isVector(cursor.rest().getFirst()))) {
        if (!cursor.hasNext()) {
          cursor.peek("atom " + (rows.size() + 1) + " of " + count);
        }
        skipComments(cursor);
        rows.add(cursor.next("the last atom"));
        skipComments(cursor);
      }
      int counted = count;
      frames.add(new Frame(start, () -> read(source, header, rows, counted)));
    } while (cursor.hasNext());
    return frames;
  }

  private static boolean hasBlankHeader(Line count, Cursor cursor) {
    Line next = cursor.peek("the atoms");
    if (next.number() == count.number() + 1 || next.text().contains("=")) {
      return false;
    }
    List<Line> words = next.words();
    return words.size() >= 4 && words.subList(1, 4).stream().allMatch(Line::isNumber);
  }

  private static void skipComments(Cursor cursor) {
    while (cursor.hasNext() && cursor.rest().getFirst().isComment()) {
      cursor.next("a comment");
    }
  }

  private static boolean isVector(Line row) {
    return VECTORS.contains(row.keyword());
  }

  private static Crystal read(Source source, Line header, List<Line> lines, int count) {
    List<Line> vectors = lines.stream().filter(ExtendedXyz::isVector).toList();
    List<Line> rows = lines.stream().filter(row -> !isVector(row)).toList();
    if (rows.size() != count
        && (lines.size() != count || !vectors.getFirst().keyword().equals("tv"))) {
      throw vectors
          .getFirst()
          .error("The file counts %s atoms, but has %s. Correct the count.", count, rows.size());
    }
    Map<String, String> pairs = new HashMap<>();
    for (Matcher pair = PAIR.matcher(header.text()); pair.find(); ) {
      pairs.put(
          pair.group(1).toLowerCase(Locale.ROOT),
          pair.group(2).replaceAll("[\"'\\\\{}\\[\\],]", " ").strip());
    }
    if (!vectors.isEmpty() && pairs.containsKey("lattice")) {
      throw vectors.getFirst().error("The cell is given here and by Lattice=. Remove one of them.");
    }
    List<Boolean> open =
        header.with(pairs.getOrDefault("pbc", "")).words().stream()
            .map(word -> word.lower().startsWith("f"))
            .toList();
    if (open.contains(true)) {
      source.markNotPeriodic(header);
    }
    header.with(pairs.getOrDefault("occupancy", "")).words().stream()
        .filter(word -> word.isNumber() && word.text().contains("."))
        .forEach(Fields::requireFull);
    XyzColumns columns =
        new XyzColumns(header.with(pairs.getOrDefault("properties", "species:S:1:pos:R:3")));
    Optional<XyzColumns.Column> species = columns.first("species", "z");
    Optional<XyzColumns.Column> position = columns.first("pos", "positions");
    if (species.isEmpty() || position.isEmpty()) {
      throw header.error(
          "Properties names no elements or no positions. It needs species:S:1 and pos:R:3.");
    }
    Line value = header.with(pairs.getOrDefault("lattice", ""));
    Supplier<List<Vec3>> places =
        () -> rows.stream().map(row -> row.toVector(position.get().start())).toList();
    Lattice lattice =
        vectors.isEmpty()
            ? Fields.lattice(withVacuum(cell(value, open), open, places), value)
            : lattice(vectors);
    Sites sites = new Sites(lattice);
    for (Line row : rows) {
      Vec3 at = row.toVector(position.get().start());
      sites.addCartesian(Fields.element(species.get().word(row)), at, row);
      columns.first("occupancy").ifPresent(column -> Fields.requireFull(column.word(row)));
    }
    columns.readCharges(rows, source);
    for (String key : CHARGES) {
      Line charge = header.with(pairs.getOrDefault(key, ""));
      if (charge.isNumber()) {
        source.setCharge(charge.toNumber(), 0);
      }
    }

    columns.moments(rows).ifPresent(source::setMoments);
    source.setFreedoms(() -> columns.freedoms(rows, lattice));
    return sites.crystal(header);
  }

  private static Lattice lattice(List<Line> vectors) {
    List<Line> rows = vectors.stream().sorted(Comparator.comparing(Line::keyword)).toList();
    List<String> names = rows.stream().map(Line::keyword).toList();
    if (!names.equals(VECTORS.subList(0, 3)) && !names.equals(List.of("tv", "tv", "tv"))) {
      throw vectors
          .getLast()
          .error("A crystal needs three lattice vectors: VEC1, VEC2 and VEC3, or three lines Tv.");
    }
    return Fields.lattice(
        new Mat3(rows.get(0).toVector(1), rows.get(1).toVector(1), rows.get(2).toVector(1)),
        vectors.getFirst());
  }

  /** ASE writes none for a molecule that has no box. */
  private static Mat3 cell(Line value, List<Boolean> open) {
    if (value.text().isEmpty() && open.equals(List.of(true, true, true))) {
      return Mat3.IDENTITY.times(0);
    } else if (value.words().size() != 9) {
      throw value.error(
          (value.text().isEmpty() ? "The file has no cell." : "The cell needs nine numbers.")
              + " The second line must hold Lattice=\"ax ay az bx by bz cx cy cz\", in Å, or three lines VEC1 to VEC3 must follow the atoms. For a molecule, pbc=\"F F F\" will do.");
    }
    return new Mat3(value.toVector(0), value.toVector(3), value.toVector(6));
  }

  /** Each vector that is zero and not periodic becomes one across a vacuum. */
  private static Mat3 withVacuum(Mat3 cell, List<Boolean> open, Supplier<List<Vec3>> places) {
    Vec3[] rows = {cell.a(), cell.b(), cell.c()};
    for (int axis = 0; axis < Math.min(3, open.size()); axis++) {
      if (open.get(axis) && rows[axis].norm() == 0) {
        Vec3 normal = Periodicity.spannedBy(List.of(rows)).across().getFirst();
        DoubleSummaryStatistics heights =
            places.get().stream().mapToDouble(normal::dot).summaryStatistics();
        rows[axis] = normal.times(Math.ceil(heights.getMax() - heights.getMin() + VACUUM));
      }
    }
    return new Mat3(rows[0], rows[1], rows[2]);
  }
}
