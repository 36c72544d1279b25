package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Vec3;

/** The starting moments in FLEUR's two inputs, in Bohr magnetons. */
final class FleurMoments {
  private FleurMoments() {}

  /** Gives the source those of the input generator's rows of atoms, if the file sets any. */
  static void ofGenerator(Source source, List<Namelist> lists, List<Line> rows, Crystal crystal) {
    List<Namelist> sized = lists.stream().filter(list -> list.find("bmu").isPresent()).toList();
    boolean any = !sized.isEmpty() || rows.stream().anyMatch(row -> aroundColon(row).length > 1);
    List<Vec3> moments = new ArrayList<>();
    for (Line row : rows) {
      Element element = crystal.atoms().get(moments.size()).element();
      double size = bmu(sized, FreeForm.word(row, 0), element).orElse(any ? usual(element) : 0);
      String[] parts = aroundColon(row);
      moments.add(
          parts.length == 1 ? FileMoments.alongZ(size) : afterColon(row.with(parts[1]), size));
    }
    FileMoments found = new FileMoments(moments, false, rows.getFirst());
    Optional<Line> unpolarised =
        lists.stream()
            .flatMap(list -> list.find("jspins").stream())
            .filter(word -> word.toNumber() == 1)
            .findFirst();
    if (unpolarised.isEmpty()) {
      source.setMoments(found);
    } else if (!found.areZero()) {
      source.warnNotTaken(unpolarised.get(), "The atoms' bmu", "the file has jspins=1");
    }
    lists.stream()
        .filter(list -> list.name().equals("&qss"))
        .forEach(list -> source.warnNotTaken(list.start(), "&qss", FileMoments.NO_SPIRAL));
  }

  private static String[] aroundColon(Line row) {
    return row.text().split("[#!]", 2)[0].split(":", 2);
  }

  /** A number, a vector, or a word that gives a sign to the atom's size. */
  private static Vec3 afterColon(Line text, double size) {
    return switch (FreeForm.word(text, 0).lower()) {
      case "up" -> FileMoments.alongZ(size);
      case "down" -> FileMoments.alongZ(-size);
      default ->
          FreeForm.values(text) >= 3
              ? FreeForm.vector(text, 0)
              : FileMoments.alongZ(FreeForm.number(text, 0));
    };
  }

  /** What the generator gives an atom by itself, as in FLEUR 8.1; for Pr to Tm, about that. */
  private static double usual(Element element) {
    return switch (element.symbol()) {
      case "Cr" -> 1.0;
      case "Mn" -> 3.5;
      case "Fe" -> 2.2;
      case "Co" -> 1.6;
      case "Ni" -> 1.1;
      default ->
          element.number() >= 59 && element.number() <= 69 ? FileMoments.unpaired(element) : 0;
    };
  }

  /** That of the namelist with the atom's id, or else of one for its element, or for all. */
  private static Optional<Double> bmu(List<Namelist> lists, Line id, Element element) {
    Stream<Namelist> own =
        lists.stream()
            .filter(_ -> id.isNumber())
            .filter(list -> list.find("id").filter(w -> w.toNumber() == id.toNumber()).isPresent());
    Stream<Namelist> ofElement =
        lists.stream()
            .filter(list -> list.find("id").isEmpty())
            .filter(
                list ->
                    list.find("element")
                        .or(() -> list.find("z"))
                        .filter(word -> FleurGenerator.element(word).equals(element))
                        .isPresent());
    Stream<Namelist> ofAll = lists.stream().filter(list -> list.name().equals("&allatoms"));
    return Stream.of(own, ofElement, ofAll)
        .flatMap(some -> some)
        .findFirst()
        .flatMap(list -> list.find("bmu"))
        .map(Arithmetic::value);
  }

  /** Gives the source those of the atoms of an inp.xml. */
  static void ofXml(Source source, XmlNode input, List<FleurGroup> atoms) {
    Optional<XmlNode> found =
        input.first("calculationSetup").flatMap(all -> all.first("magnetism"));
    if (found.flatMap(node -> node.attribute("jspins")).map(Line::toNumber).orElse(1.0) == 1) {
      return;
    }
    XmlNode magnetism = found.orElseThrow();
    boolean tilted = magnetism.isOn("l_noco");
    source.setMoments(
        new FileMoments(
            atoms.stream().map(group -> moment(group, tilted)).toList(), false, magnetism.tag()));
    if (magnetism.isOn("l_ss")) {
      source.warnNotTaken(magnetism.tag(), "l_ss", FileMoments.NO_SPIRAL);
    }
    if (magnetism.isOn("lflip")) {
      source.warnNotTaken(magnetism.tag(), "lflip", "it turns the spins of an earlier density");
    }
    if (magnetism.number("fixed_moment") != 0) {
      source.warnNotTaken(magnetism.tag(), "fixed_moment", FileMoments.NEVER_HELD);
    }
  }

  /** The occupations of the two spins decide, or else magMom. */
  private static Vec3 moment(FleurGroup group, boolean tilted) {
    Optional<XmlNode> shells = group.child("electronConfig");
    double size =
        shells.stream()
            .flatMap(node -> node.all("stateOccupation").stream())
            .mapToDouble(state -> state.number("spinUp") - state.number("spinDown"))
            .sum();
    if (size == 0) {
      size = group.child("modInitDen").orElse(group.species()).number("magMom");
    } else if (shells.orElseThrow().isOn("flipSpins")) {
      size = -size;
    }
    return group
        .child("nocoParams")
        .filter(_ -> tilted)
        .map(angles -> FileMoments.direction(angles.number("beta"), angles.number("alpha")))
        .orElse(FileMoments.alongZ(1))
        .times(size);
  }
}
