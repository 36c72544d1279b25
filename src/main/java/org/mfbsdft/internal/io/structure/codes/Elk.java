package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.Cursor;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Elk's elk.in and GEOMETRY.OUT, in Bohr. Each block "atoms" of GEOMETRY_OPT.OUT is a frame. */
final class Elk implements Format {
  /** A line of coordinates, and the word that names its species' file. */
  private record Row(Line species, Line line) {}

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith("elk.in") || name.endsWith(".elk");
  }

  @Override
  public boolean recognises(Source source) {
    return source.lines().stream()
        .anyMatch(line -> line.startsWith("avec") && line.keyword().equals("avec"));
  }

  @Override
  public List<Frame> frames(Source source) {
    Cursor cursor = source.from(0).repeated();
    Map<String, List<Line>> blocks = new HashMap<>();
    List<Frame> frames = new ArrayList<>();
    // The last atoms also get the blocks that follow them.
    Map<String, List<Line>> current = new HashMap<>();
    while (cursor.hasNext()) {
      Line line = cursor.next("a block");
      String name = line.keyword();
      switch (name) {
        case "avec" -> blocks.put(name, cursor.nextVectorLines());
        case "scale", "scale1", "scale2", "scale3", "scalex", "scaley", "scalez", "molecule" ->
            blocks.put(name, List.of(cursor.next("the value of " + name)));
        case "spinpol", "spinorb", "spinsprl", "fsmtype", "fixspin", "bfieldc" ->
            blocks.put(name, List.of(cursor.next("the value of " + name)));
        case "tasks" -> blocks.put(name, List.of(line));
        // It counts the excess of electrons.
        case "chgexs" ->
            source.setCharge(-FreeForm.number(cursor.next("the value of " + name), 0), 0);
        case "atoms" -> {
          Map<String, List<Line>> own = new HashMap<>(blocks);
          List<Row> rows = rows(cursor);
          frames.add(new Frame(line, () -> read(source, line, own, rows)));
          current = own;
        }
        case "notes" -> skipNotes(line, cursor);
        case "rndavec", "rndatposc" -> {
          if (FreeForm.number(cursor.next("the value of " + name), 0) != 0) {
            throw line.unsupported(name, "Remove it, or use Elk's GEOMETRY.OUT.");
          }
        }
        case "fspecies" -> throw line.unsupported(name, "Use real elements.");
        case "rotavec", "avecu" ->
            throw line.unsupported(name, "Remove it, or use Elk's GEOMETRY.OUT.");
        default -> {}
      }
    }
    if (frames.isEmpty()) {
      throw source
          .lines()
          .getLast()
          .error("The file ends without the block atoms. Is it cut short?");
    }
    current.putAll(blocks);
    return frames;
  }

  private static List<Row> rows(Cursor cursor) {
    List<Row> rows = new ArrayList<>();
    for (int n = count(cursor, "the number of species"); n > 0; n--) {
      Line species = FreeForm.fileStem(FreeForm.word(cursor.next("the file of a species"), 0));
      cursor
          .nextAtoms(count(cursor, "the number of atoms"))
          .forEach(line -> rows.add(new Row(species, line)));
    }
    if (cursor.hasNext() && !Character.isLetter(cursor.rest().getFirst().text().charAt(0))) {
      throw cursor
          .rest()
          .getFirst()
          .error(
              "More lines follow the atoms that the file counts. Correct the counts, or remove them.");
    }
    return rows;
  }

  private static int count(Cursor cursor, String wanted) {
    return FreeForm.word(cursor.next(wanted), 0).toAtomCount();
  }

  /** Notes go on to the next blank line. */
  private static void skipNotes(Line start, Cursor cursor) {
    Line last = start;
    while (cursor.hasNext() && cursor.rest().getFirst().number() == last.number() + 1) {
      last = cursor.next("a note");
    }
  }

  private static Crystal read(
      Source source, Line start, Map<String, List<Line>> blocks, List<Row> rows) {
    List<Line> avec = blocks.get("avec");
    if (avec == null) {
      throw start.error("The file has no cell. It needs the block avec.");
    }
    ToDoubleFunction<String> scale =
        end -> value(blocks, "scale" + end).map(FreeForm::positive).orElse(1.0);
    Mat3 vectors =
        factors(scale, "1", "2", "3")
            .times(FreeForm.matrix(avec))
            .times(factors(scale, "x", "y", "z"));
    Sites sites =
        new Sites(Bravais.inBohr(vectors.times(scale.applyAsDouble("")), avec.getFirst()));
    Optional<Line> molecule = value(blocks, "molecule").filter(Fields::flag);
    molecule.ifPresent(source::markNotPeriodic);
    for (Row row : rows) {
      Vec3 at = FreeForm.vector(row.line(), 0);
      if (molecule.isPresent()) {
        sites.addCartesian(
            Fields.element(row.species()), at.times(Units.BOHR_ANGSTROM), row.line());
      } else {
        sites.addFractional(Fields.element(row.species()), at, row.line());
      }
    }
    Crystal crystal = sites.crystal(start);
    readMoments(source, blocks, rows, crystal);
    return crystal;
  }

  /**
   * Elk breaks the symmetry of the spins by fields: bfieldc on all atoms, and bfcmt after an atom's
   * coordinates. They give a pattern. A GEOMETRY.OUT has them without the tasks and the switches.
   */
  private static void readMoments(
      Source source, Map<String, List<Line>> blocks, List<Row> rows, Crystal crystal) {
    List<Line> uniform = blocks.getOrDefault("bfieldc", List.of());
    Vec3 common = uniform.isEmpty() ? Vec3.ZERO : FreeForm.vector(uniform.getFirst(), 0);
    List<Vec3> fields =
        rows.stream()
            .map(
                row -> FreeForm.values(row.line()) < 6 ? Vec3.ZERO : FreeForm.vector(row.line(), 3))
            .map(common::plus)
            .toList();
    boolean polarised =
        Stream.of("spinpol", "spinorb", "spinsprl")
                .anyMatch(name -> value(blocks, name).filter(Fields::flag).isPresent())
            || !(blocks.containsKey("tasks") || blocks.containsKey("spinpol"));
    Line place = rows.getFirst().line();
    if (polarised) {
      source.setMoments(FileMoments.ofPattern(fields, crystal.atoms(), place));
    } else if (fields.stream().anyMatch(field -> field.norm() > 0)) {
      source.warnNotTaken(place, "The field bfcmt or bfieldc", "spinpol is not switched on");
    }
    value(blocks, "spinsprl")
        .filter(Fields::flag)
        .ifPresent(word -> source.warnNotTaken(word, "spinsprl", FileMoments.NO_SPIRAL));
    for (String name : List.of("fsmtype", "fixspin")) {
      value(blocks, name)
          .filter(word -> word.toNumber() != 0)
          .ifPresent(word -> source.warnNotTaken(word, name, FileMoments.NEVER_HELD));
    }
  }

  private static Mat3 factors(ToDoubleFunction<String> scale, String a, String b, String c) {
    return Bravais.diagonal(
        new Vec3(scale.applyAsDouble(a), scale.applyAsDouble(b), scale.applyAsDouble(c)));
  }

  private static Optional<Line> value(Map<String, List<Line>> blocks, String name) {
    return Optional.ofNullable(blocks.get(name)).map(lines -> FreeForm.word(lines.getFirst(), 0));
  }
}
