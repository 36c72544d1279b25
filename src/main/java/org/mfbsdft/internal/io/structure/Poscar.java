package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.Composition;
import org.mfbsdft.internal.io.structure.source.Cursor;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** VASP's POSCAR, CONTCAR and XDATCAR, versions 4 to 6. */
final class Poscar implements Format {
  private static final String MODE = "the line \"Direct\" or \"Cartesian\"";

  /** What comes before the coordinates. Only the counts are read before it is needed. */
  private record Header(
      Line title,
      List<Line> cell,
      List<Line> names,
      List<Integer> counts,
      Line countLine,
      int total) {}

  @Override
  public boolean isNamedBy(String name) {
    return name.contains("poscar")
        || name.contains("contcar")
        || name.contains("xdatcar")
        || name.endsWith(".vasp");
  }

  @Override
  public boolean recognises(Source source) {
    List<Line> lines = afterTitle(source).rest();
    return lines.size() > 2
        && lines.get(0).startsWithNumbers(1)
        && lines.get(1).startsWithNumbers(3)
        && lines.get(2).startsWithNumbers(3);
  }

  @Override
  public List<Frame> frames(Source source) {
    Cursor cursor = afterTitle(source);
    List<Frame> frames = new ArrayList<>();
    Header header = header(cursor, source.lines().getFirst());
    while (true) {
      Header own = header;
      Line start = cursor.hasNext() ? cursor.rest().getFirst() : own.title();
      boolean selective = cursor.peek(MODE).startsWith("s");
      if (selective) {
        cursor.next(MODE);
      }
      boolean cartesian = isCartesian(cursor);
      List<Line> rows = cursor.nextAtoms(own.total());
      frames.add(new Frame(start, () -> read(source, own, cartesian, selective, rows)));
      List<Line> rest = cursor.rest();
      if (startsHeader(rest, 0)) {
        header = header(cursor, rest.getFirst());
      } else if (startsHeader(rest, 1)) {
        header = header(cursor, cursor.next("the title"));
      } else if (rest.isEmpty() || !isConfiguration(rest.getFirst())) {
        checkRest(rest, rows);
        return frames;
      }
    }
  }

  /** Whether a scale, three vectors, and elements or counts start at this line. */
  private static boolean startsHeader(List<Line> lines, int scale) {
    return lines.size() > scale + 5
        && !isConfiguration(lines.getFirst())
        && lines.get(scale).with(lines.get(scale).keyword()).isNumber()
        && lines.get(scale).words().size() == 1
        && lines.subList(scale + 1, scale + 4).stream().allMatch(l -> l.startsWithNumbers(3))
        && !lines.get(scale + 4).text().contains(".");
  }

  /** An XDATCAR starts each step with "Direct configuration= 7". */
  private static boolean isConfiguration(Line line) {
    return line.lower().contains("configuration=");
  }

  private static Header header(Cursor cursor, Line title) {
    List<Line> cell = new ArrayList<>(List.of(cursor.next("the scale")));
    while (cell.size() < 4) {
      cell.add(cursor.next("the third lattice vector"));
      cell.getLast().toVector(0);
    }
    List<Line> names = new ArrayList<>();
    while (!cursor.peek("the numbers of atoms").startsWithNumbers(1)) {
      Line line = cursor.next("the elements");
      names.addAll(line.words());
      if (names.size() > CrystalChecks.MAX_ATOMS || isMode(line)) {
        throw line.error("The numbers of atoms should come before this line. Add them.");
      }
    }
    Line countLine = cursor.peek("the numbers of atoms");
    List<Integer> counts = counts(cursor, names.size());
    int total =
        countLine.with(Long.toString(counts.stream().mapToLong(n -> n).sum())).toAtomCount();
    return new Header(title, cell, names, counts, countLine, total);
  }

  private static Crystal read(
      Source source, Header header, boolean cartesian, boolean selective, List<Line> rows) {
    List<Line> cell = header.cell();
    Mat3 vectors =
        new Mat3(cell.get(1).toVector(0), cell.get(2).toVector(0), cell.get(3).toVector(0));
    Mat3 scale = scale(cell.get(0), vectors, cell.get(1));
    Lattice lattice = Fields.lattice(vectors.times(scale), cell.get(1));
    List<Element> elements =
        header.names().isEmpty()
            ? unlistedElements(source, header, rows)
            : repeat(header.names().stream().map(Fields::element).toList(), header.counts());
    List<Atom> atoms = new ArrayList<>();
    for (Line row : rows) {
      Vec3 at = row.toVector(0);
      atoms.add(
          new Atom(
              elements.get(atoms.size()),
              cartesian ? Fields.fractional(lattice, scale.times(at)) : at));
    }
    if (selective) {
      source.setFreedoms(() -> rows.stream().map(row -> freedom(row, lattice)).toList());
    }
    return Fields.crystal(lattice, atoms, rows);
  }

  /** The flags belong to the lattice vectors, also where the coordinates are Cartesian. */
  private static Freedom freedom(Line row, Lattice lattice) {
    return Fields.freedom(lattice.vectors(), row.words().stream().skip(3).toList(), row);
  }

  /** The title is the first line, and may be blank. Blank lines may also come before it. */
  private static Cursor afterTitle(Source source) {
    List<Line> lines = source.lines();
    boolean untitled =
        lines.size() > 1
            && lines.get(0).startsWithNumbers(1)
            && lines.get(1).repeated().startsWithNumbers(3);
    return source.from(untitled ? 0 : 1).repeated();
  }

  /** One factor, one for each Cartesian axis, or minus the volume of the cell. */
  private static Mat3 scale(Line line, Mat3 vectors, Line firstVector) {
    double factor = line.words().getFirst().toNumber();
    Vec3 each = line.startsWithNumbers(2) ? line.toVector(0) : new Vec3(factor, factor, factor);
    if (factor < 0 && !line.startsWithNumbers(2)) {
      if (vectors.determinant() == 0) {
        throw firstVector.error(
            "The cell is flat, so it has no volume to scale. Correct the lattice.");
      }
      return Mat3.IDENTITY.times(Math.cbrt(-factor / Math.abs(vectors.determinant())));
    }
    if (each.x() <= 0 || each.y() <= 0 || each.z() <= 0) {
      throw line.error("The scale must be one or three positive factors, or minus the volume.");
    }
    return new Mat3(new Vec3(each.x(), 0, 0), new Vec3(0, each.y(), 0), new Vec3(0, 0, each.z()));
  }

  /** VASP wraps long lists of elements and of their counts over several lines. */
  private static List<Integer> counts(Cursor cursor, int names) {
    List<Integer> counts = new ArrayList<>();
    Line line;
    do {
      line = cursor.next("the numbers of atoms");
      line.words().stream()
          .takeWhile(Line::isNumber)
          .forEach(word -> counts.add(word.toAtomCount()));
    } while (counts.size() < names && cursor.peek("the atoms").startsWithNumbers(1));
    if (names > 0 && counts.size() != names) {
      throw line.error(
          "There are %s elements but %s numbers of atoms. Give one for each.",
          names, counts.size());
    }
    return counts;
  }

  /** A blank line in the place of the mode means Direct. */
  private static boolean isCartesian(Cursor cursor) {
    if (cursor.isAtGap() && cursor.peek(MODE).startsWithNumbers(3)) {
      return false;
    }
    Line mode = cursor.next(MODE);
    if ("dfck".indexOf(mode.lower().charAt(0)) < 0) {
      throw mode.error("\"Direct\" or \"Cartesian\" should be here, not " + mode.quoted() + ".");
    }
    return "ck".indexOf(mode.lower().charAt(0)) >= 0;
  }

  private static boolean isMode(Line line) {
    return line.lower().startsWith("direct") || line.lower().startsWith("cart");
  }

  /**
   * Velocities may follow the atoms, after a line of their own. More atoms or structures may not.
   */
  private static void checkRest(List<Line> rest, List<Line> rows) {
    for (int i = 0; i < rest.size(); i++) {
      Line line = rest.get(i);
      if (isConfiguration(line)
          || (i > 4 && isMode(line) && !rest.get(i - 1).text().contains("."))) {
        throw line.error(
            "The atoms of a second structure start here. Save the one that you want in a file of its own.");
      }
    }
    long vectors =
        rest.stream().limit(rows.size()).takeWhile(line -> line.startsWithNumbers(3)).count();
    if (vectors > 0
        && (vectors < rows.size() || rest.getFirst().number() == rows.getLast().number() + 1)) {
      throw rest.getFirst()
          .error(
              "More coordinates follow the "
                  + rows.size()
                  + " atoms that the file counts. Correct the numbers of atoms, or remove these lines.");
    }
  }

  /** VASP 4 lists no elements. Programs put them after the coordinates, or in the title. */
  private static List<Element> unlistedElements(Source source, Header header, List<Line> rows) {
    List<Integer> counts = header.counts();
    List<Element> labelled =
        rows.stream().flatMap(row -> label(row).stream()).map(Fields::element).toList();
    if (labelled.size() == rows.size()) {
      return labelled;
    }
    Line title = header.title();
    String formula = title.text().replaceAll("_\\w+", "");
    for (Composition reading : Composition.readings(formula)) {
      List<Integer> numbers = List.copyOf(reading.amounts().keySet());
      if (numbers.size() == counts.size()) {
        List<Element> elements =
            title.located(() -> numbers.stream().map(Elements::numbered).toList());
        List<Element> all = repeat(elements, counts);
        boolean list = formula.matches("[A-Za-z]{1,2}(\\s+[A-Za-z]{1,2})*+");
        if (list
            || reading.fits(
                Composition.of(all.stream().map(e -> new Atom(e, Vec3.ZERO)).toList()))) {
          source.warn(
              title,
              "The file lists no elements, so they were taken from its title: " + elements + ".");
          return all;
        }
      }
    }
    throw header
        .countLine()
        .error(
            "The file names no elements. Add a line with their symbols, such as \"Zn O\", above this one.");
  }

  /**
   * The word after the coordinates and any three flags of selective dynamics, if it is an element.
   */
  private static Optional<Line> label(Line row) {
    List<Line> words = row.with(row.text().replaceAll("[#!]", " ")).words();
    boolean flags =
        words.size() >= 6
            && words.subList(3, 6).stream().allMatch(word -> word.lower().matches("\\.?[tf].*"));
    return words.stream()
        .skip(flags ? 6 : 3)
        .findFirst()
        .filter(word -> Elements.numberOf(Fields.letters(word.text())) > 0);
  }

  private static List<Element> repeat(List<Element> elements, List<Integer> counts) {
    List<Element> all = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      all.addAll(Collections.nCopies(counts.get(i), elements.get(i)));
    }
    return all;
  }
}
