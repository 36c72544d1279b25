package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Elements;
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
 * The input of FLEUR's input generator, in Bohr: a title, the lattice, the atoms, and namelists.
 */
final class FleurGenerator implements Format {
  private static final String WHOLE_CELL = "List all atoms of a bulk cell.";

  /** No other input that is read has these namelists. */
  private static final List<String> MARKS =
      List.of("&input", "&kpt", "&comp", "&exco", "&atom", "&shift", "&factor");

  @Override
  public boolean isNamedBy(String name) {
    return name.equals("inp") || name.startsWith("inp_") || name.contains("inpgen");
  }

  @Override
  public boolean recognises(Source source) {
    return source.hasLine("&lattice")
        || source.lines().stream().anyMatch(line -> MARKS.contains(line.keyword()))
        || startsLattice(source.from(0).rest())
        || startsLattice(source.from(1).rest());
  }

  /**
   * Whether three vectors, a factor, perhaps a factor for each axis, a count and an atom start
   * here. A POSCAR has its factor before the vectors.
   */
  private static boolean startsLattice(List<Line> lines) {
    if (lines.size() < 6
        || lines.subList(0, 3).stream().anyMatch(line -> FreeForm.words(line).size() < 3)
        || FreeForm.values(lines.get(3)) != 1) {
      return false;
    }
    int count = hasScales(lines.get(4)) ? 5 : 4;
    return lines.size() > count + 1
        && lines.get(count).keyword().matches("[+-]?\\d++")
        && FreeForm.words(lines.get(count + 1)).size() >= 4;
  }

  private static boolean hasScales(Line afterFactor) {
    return FreeForm.values(afterFactor) > 1;
  }

  @Override
  public List<Frame> frames(Source source) {
    return List.of(new Frame(source.whole(), () -> read(source)));
  }

  private static Crystal read(Source source) {
    boolean untitled =
        Namelist.startsAt(source.lines().getFirst()) || startsLattice(source.from(0).rest());
    Cursor cursor = source.from(untitled ? 0 : 1);
    List<Namelist> lists = new ArrayList<>();
    List<Line> plain = new ArrayList<>();
    while (cursor.hasNext() && !cursor.peek("a line").startsWith("&end")) {
      if (Namelist.startsAt(cursor.peek("a line"))) {
        lists.add(Namelist.read(cursor, lists));
        check(lists.getLast());
      } else {
        plain.add(cursor.next("a line"));
      }
    }
    Cursor body = new Cursor(plain, source.lines().getLast());
    boolean cartesian = switched(lists, "cartesian").filter(Fields::flag).isPresent();
    List<Namelist> named = lists.stream().filter(list -> list.name().equals("&lattice")).toList();
    if (named.size() > 1) {
      throw named.get(1).start().error("&lattice appears twice. Keep one.");
    }
    Line place = named.isEmpty() ? body.peek("the lattice") : named.getFirst().start();
    FleurLattice cell =
        named.isEmpty()
            ? explicit(body, cartesian, switched(lists, "film").isPresent())
            : FleurLattice.of(named.getFirst(), cartesian);
    Sites sites = new Sites(Bravais.inBohr(cell.vectors(), place));

    Line count = FreeForm.word(body.next("the number of atoms"), 0);
    if (count.startsWith("-")) {
      throw count.unsupported("A negative number of atoms", WHOLE_CELL);
    }
    UnaryOperator<Vec3> moves = moves(lists);
    List<Line> rows = body.nextAtoms(count.toAtomCount());
    for (Line row : rows) {
      Vec3 at = moves.apply(FreeForm.vector(row.with(row.text().replace(":", " :")), 1));
      Element element = element(FreeForm.word(row, 0));
      if (cell.axes().equals(cell.vectors())) {
        sites.addFractional(element, at, row);
      } else {
        sites.addCartesian(element, cell.axes().combine(at).times(Units.BOHR_ANGSTROM), row);
      }
    }
    if (body.hasNext()) {
      throw body.rest()
          .getFirst()
          .error(
              "More lines follow the atoms that the file counts. Correct the count, or put &end / before them.");
    }
    Crystal crystal = sites.crystal(count);
    FleurMoments.ofGenerator(source, lists, rows, crystal);
    return crystal;
  }

  private static FleurLattice explicit(Cursor body, boolean cartesian, boolean bulk) {
    List<Line> rows = body.nextVectorLines();
    if (!bulk && FreeForm.values(rows.get(2)) > 3 && FreeForm.number(rows.get(2), 3) != 0) {
      throw rows.get(2).unsupported("dvac, which makes a film,", WHOLE_CELL);
    }
    double constant = FreeForm.positive(FreeForm.word(body.next("the lattice constant"), 0));
    Vec3 each =
        hasScales(body.peek("the number of atoms"))
            ? FreeForm.vector(body.next("the three scale factors"), 0)
            : Vec3.ZERO;
    Mat3 scale =
        Bravais.diagonal(
            new Vec3(factor(each.x()), factor(each.y()), factor(each.z())).times(constant));
    Mat3 vectors = FreeForm.matrix(rows).times(scale);
    return new FleurLattice(vectors, cartesian ? scale : vectors);
  }

  /** A negative factor stands for its square root, and 0 for 1. */
  private static double factor(double written) {
    return written < 0 ? Math.sqrt(-written) : written == 0 ? 1 : written;
  }

  /** What {@code &shift} and {@code &factor} do to positions. The factor divides them. */
  private static UnaryOperator<Vec3> moves(List<Namelist> lists) {
    Mat3 scale = Mat3.IDENTITY;
    Vec3 shift = Vec3.ZERO;
    for (Namelist list : lists) {
      if (list.name().equals("&shift")) {
        shift = shift.plus(FreeForm.vector(list.bare(), 0));
      } else if (list.name().equals("&factor")) {
        Mat3 divided = Bravais.diagonal(FreeForm.vector(list.bare(), 0)).inverse();
        scale = divided.times(scale);
        shift = divided.times(shift);
      }
    }
    Mat3 allScales = scale;
    Vec3 allShifts = shift;
    return at -> allScales.times(at).plus(allShifts);
  }

  /** The whole part of 26.01 is the atomic number; the rest tells atoms apart. */
  static Element element(Line id) {
    return id.isNumber()
        ? id.located(() -> Elements.numbered((int) id.toNumber()))
        : Fields.element(id);
  }

  private static Optional<Line> switched(List<Namelist> lists, String key) {
    return lists.stream()
        .filter(list -> list.name().equals("&input"))
        .flatMap(list -> list.find(key).stream())
        .findFirst();
  }

  private static void check(Namelist list) {
    switch (list.name()) {
      case "&gen", "&sym", "&film" -> throw list.start().unsupported(list.name(), WHOLE_CELL);
      case "&input" -> {
        if (list.find("film").filter(Fields::flag).isPresent()) {
          throw list.start().unsupported("film=t", WHOLE_CELL);
        }
      }
      case "&atom", "&allatoms" -> list.find("z").ifPresent(z -> checkCharge(z, list));
      case "&lattice",
          "&shift",
          "&factor",
          "&comp",
          "&exco",
          "&kpt",
          "&soc",
          "&qss",
          "&expert",
          "&scf" -> {}
      default ->
          throw list.start()
              .error(
                  list.start().quoted()
                      + " is not known, and may change the structure. Correct it, or remove it.");
    }
  }

  private static void checkCharge(Line z, Namelist atom) {
    double charge = z.toNumber();
    if (charge != Math.rint(charge)
        || Stream.of("id", "element")
            .flatMap(key -> atom.find(key).stream())
            .anyMatch(word -> element(word).number() != charge)) {
      throw z.unsupported(
          "A nuclear charge z that is not the element's",
          "Use real elements in the list of atoms.");
    }
  }
}
