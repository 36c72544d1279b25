package org.mfbsdft.internal.io.structure.codes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Vec3;

/** The ATOMIC_SPECIES of Quantum ESPRESSO, which give each atom its element and its moment. */
final class EspressoSpecies {
  private static final String START = "starting_magnetization";

  private final List<Line> rows;

  /** From 1, by label in lower case. */
  private final Map<String, Integer> numbers = new HashMap<>();

  EspressoSpecies(List<Line> rows) {
    this.rows = rows;
    IntStream.range(0, rows.size()).forEach(i -> numbers.put(rows.get(i).keyword(), i + 1));
  }

  /**
   * That of a row of ATOMIC_POSITIONS. A label may go on with a letter, as in Fea or Ow, so the
   * pseudopotential's name helps. That name may also start with its library's, as in sg15_Si.upf.
   */
  Element element(Line atom) {
    Line label = FreeForm.word(atom, 0);
    String letters = Fields.letters(label.text());
    String symbol =
        IntStream.of(2, 1)
            .mapToObj(n -> letters.substring(0, Math.min(n, letters.length())))
            .filter(start -> Elements.numberOf(start) > 0)
            .findFirst()
            .orElse("");
    Line file = pseudopotential(atom).orElse(atom.with(""));
    String first = Fields.letters(file.text());
    boolean named = Stream.of(file.text().split("\\P{L}+", -1)).anyMatch(symbol::equalsIgnoreCase);
    if (Elements.numberOf(first) > 0 && !(named && symbol.length() == 2)) {
      if (symbol.isEmpty() || label.with(letters).startsWith(first)) {
        return Fields.element(file);
      } else if (!named && Element.find(first).isPresent()) {
        // A pseudo-hydrogen is refused as such.
        Fields.element(file);
        throw file.error(
            "The species %s has the pseudopotential %s. Name the same element in both.",
            label.quoted(), file.quoted());
      }
    }
    return Fields.element(symbol.isEmpty() || symbol.equals(letters) ? label : label.with(symbol));
  }

  /**
   * Gives the source the moments of these rows of ATOMIC_POSITIONS. Up to 1, the values are shares
   * of a valence charge that only the pseudopotential knows, and so a mere pattern. If one is
   * larger, all are in Bohr magnetons, as pw.x 7.4 has it.
   */
  void readMoments(Source source, Namelist system, List<Line> atoms, Crystal crystal) {
    double spins = system.find("nspin").map(Line::toNumber).orElse(1.0);
    boolean tilted = spins == 4 || system.find("noncolin").filter(Fields::flag).isPresent();
    List<Vec3> values = atoms.stream().map(atom -> start(system, number(atom), tilted)).toList();
    Optional<Line> given =
        IntStream.rangeClosed(1, atoms.size() + rows.size())
            .mapToObj(number -> system.find(START, number))
            .flatMap(Optional::stream)
            .filter(word -> Arithmetic.value(word) != 0)
            .findFirst();
    if (given.isPresent() && spins == 1 && !tilted) {
      source.warnNotTaken(given.get(), START, "the file has no nspin = 2");
    } else if (given.isPresent() && atoms.stream().anyMatch(atom -> number(atom) == 0)) {
      source.warnNotTaken(given.get(), START, "ATOMIC_SPECIES does not list every label");
    } else if (given.isPresent()) {
      source.setMoments(
          values.stream().anyMatch(value -> value.norm() > 1 + 1e-9)
              ? new FileMoments(values, false, given.get())
              : FileMoments.ofPattern(values, crystal.atoms(), given.get()));
    }
    Stream.of("tot_magnetization", "constrained_magnetization")
        .forEach(
            key ->
                system
                    .find(key)
                    .filter(word -> !word.lower().matches("none|-1(0000)?(\\.0*)?"))
                    .ifPresent(word -> source.warnNotTaken(word, key, FileMoments.NEVER_HELD)));
  }

  private static Vec3 start(Namelist system, int species, boolean tilted) {
    double size = value(system, START, species);
    return tilted
        ? FileMoments.direction(
                Math.toRadians(value(system, "angle1", species)),
                Math.toRadians(value(system, "angle2", species)))
            .times(size)
        : FileMoments.alongZ(size);
  }

  private static double value(Namelist system, String array, int species) {
    return system.find(array, species).map(Arithmetic::value).orElse(0.0);
  }

  /** 0 if the atom's label is not listed. */
  private int number(Line atom) {
    return numbers.getOrDefault(FreeForm.word(atom, 0).lower(), 0);
  }

  private Optional<Line> pseudopotential(Line atom) {
    return Optional.of(number(atom))
        .filter(number -> number > 0)
        .flatMap(number -> FreeForm.words(rows.get(number - 1)).stream().skip(2).findFirst())
        .map(FreeForm::fileStem);
  }
}
