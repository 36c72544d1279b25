package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The .cell file of CASTEP. */
final class Castep implements Format {
  private static final Pattern BRACKET =
      Pattern.compile("(?i)%\\s*+(end)?\\s*+block\\s*+(\\w*+).*+");

  private static final Pattern SPIN = Pattern.compile("(?i)\\s(?:spin|magmom)\\b[\\s=:]*+(.*+)");

  /** The units of length, in Å. */
  private static final Map<String, Double> UNITS =
      Map.of(
          "ang",
          1.0,
          "angstrom",
          1.0,
          "bohr",
          Units.BOHR_ANGSTROM,
          "a0",
          Units.BOHR_ANGSTROM,
          "pm",
          0.01,
          "nm",
          10.0,
          "cm",
          1e8,
          "m",
          1e10);

  private record Block(String name, Line start, List<Line> lines) {
    boolean hasUnit() {
      return !lines.isEmpty()
          && lines.getFirst().words().size() == 1
          && Character.isLetter(lines.getFirst().text().charAt(0));
    }

    /** The unit in Å. */
    double unit() {
      Double unit = UNITS.get(hasUnit() ? lines.getFirst().keyword() : "ang");
      if (unit == null) {
        throw lines
            .getFirst()
            .error(lines.getFirst().quoted() + " is no known unit. Use ang or bohr.");
      }
      return unit;
    }

    List<Line> rows() {
      return lines.subList(hasUnit() ? 1 : 0, lines.size());
    }
  }

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".cell");
  }

  @Override
  public boolean recognises(Source source) {
    return source.hasLine("%block");
  }

  @Override
  public List<Frame> frames(Source source) {
    return List.of(new Frame(source.whole(), () -> read(source)));
  }

  private static Crystal read(Source source) {
    List<Block> blocks = blocks(source);
    Sites sites = new Sites(lattice(one(blocks, "LATTICE_CART", "LATTICE_ABC", source)));
    Block positions = one(blocks, "POSITIONS_FRAC", "POSITIONS_ABS", source);
    double unit = positions.unit();
    for (Line row : positions.rows()) {
      if (row.words().stream().anyMatch(word -> word.startsWith("mixture"))) {
        throw row.unsupported(
            "MIXTURE", "Build an ordered cell, in which each site holds one whole atom.");
      }
      Element element = Fields.element(FreeForm.word(row, 0));
      if (positions.name().equals("POSITIONS_FRAC")) {
        sites.addFractional(element, FreeForm.vector(row, 1), row);
      } else {
        sites.addCartesian(element, FreeForm.vector(row, 1).times(unit), row);
      }
    }
    switched(source, "snap_to_symmetry")
        .ifPresent(
            line ->
                source.warn(
                    line, "SNAP_TO_SYMMETRY was not applied; structure.tolerance does its job."));
    Crystal crystal = sites.crystal(positions.start());
    List<Line> atoms = positions.rows();
    source.setMoments(
        new FileMoments(atoms.stream().map(Castep::moment).toList(), false, positions.start()));
    source.setFreedoms(
        () ->
            switched(source, "fix_all_ions").isPresent()
                ? Collections.nCopies(atoms.size(), Freedom.NONE)
                : CastepConstraints.freedoms(atoms, rows(blocks, "IONIC_CONSTRAINTS")));
    rows(blocks, "NONLINEAR_CONSTRAINTS").stream()
        .findFirst()
        .ifPresent(row -> source.refuseRelaxation(row, "The block NONLINEAR_CONSTRAINTS"));
    return crystal;
  }

  /** The line that has a keyword without switching it off. */
  private static Optional<Line> switched(Source source, String keyword) {
    return source.lines().stream()
        .filter(line -> line.startsWith(keyword))
        .filter(line -> !line.lower().matches("\\w++[\\s=:.]*+f.*"))
        .findFirst();
  }

  /** SPIN or MAGMOM after an atom's coordinates, with one number or a vector. */
  private static Vec3 moment(Line row) {
    Matcher spin = SPIN.matcher(row.text().split("[#!]", 2)[0]);
    if (!spin.find()) {
      return Vec3.ZERO;
    }
    Line values = row.with(spin.group(1));
    return FreeForm.values(values) >= 3
        ? FreeForm.vector(values, 0)
        : FileMoments.alongZ(FreeForm.number(values, 0));
  }

  private static List<Line> rows(List<Block> blocks, String name) {
    return blocks.stream()
        .filter(block -> block.name().equals(name))
        .flatMap(block -> block.lines().stream())
        .toList();
  }

  private static Lattice lattice(Block block) {
    Line numbers =
        block
            .start()
            .with(
                block.rows().stream()
                    .limit(10)
                    .flatMap(row -> row.words().stream())
                    .map(Line::text)
                    .collect(Collectors.joining(" ")));
    boolean cartesian = block.name().equals("LATTICE_CART");
    Vec3 first = FreeForm.vector(numbers, 0);
    Vec3 second = FreeForm.vector(numbers, 3);
    if (FreeForm.words(numbers).size() != (cartesian ? 9 : 6)) {
      throw numbers.error(
          block.name() + " needs " + (cartesian ? "nine" : "six") + " numbers. Correct it.");
    }
    if (!cartesian) {
      FreeForm.words(numbers).forEach(FreeForm::positive);
    }
    Mat3 vectors =
        cartesian
            ? new Mat3(first, second, FreeForm.vector(numbers, 6))
            : Fields.axes(first, Bravais.checkedAngles(second, numbers));
    return Fields.lattice(vectors.times(block.unit()), block.start());
  }

  @SuppressWarnings("OrphanedFormatString") // %BLOCK is CASTEP's word.
  private static List<Block> blocks(Source source) {
    List<Block> blocks = new ArrayList<>();
    boolean open = false;
    for (Line whole : source.from(0).rest()) {
      Line line = whole.with(whole.text().split(";", 2)[0].strip());
      Matcher bracket = BRACKET.matcher(line.text());
      if (bracket.matches()) {
        if (open == (bracket.group(1) == null)) {
          throw line.error("Each %BLOCK needs one %ENDBLOCK. Add the one that is missing.");
        }
        open = !open;
        if (open) {
          blocks.add(new Block(bracket.group(2).toUpperCase(Locale.ROOT), line, new ArrayList<>()));
        }
      } else if (open && !line.text().isEmpty()) {
        blocks.getLast().lines().add(line);
      }
    }
    if (open) {
      throw blocks.getLast().start().error("This block has no %ENDBLOCK. Is the file cut short?");
    }
    return blocks;
  }

  private static Block one(List<Block> blocks, String name, String other, Source source) {
    List<Block> found =
        blocks.stream().filter(b -> b.name().equals(name) || b.name().equals(other)).toList();
    if (found.size() != 1) {
      throw (found.isEmpty() ? source.whole() : found.get(1).start())
          .error("The file needs exactly one block " + name + " or " + other + ".");
    }
    return found.getFirst();
  }
}
