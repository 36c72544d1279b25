package org.mfbsdft.internal.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.io.structure.source.FileMoments;

/** The value of magnetism.moments, and what it means for a crystal. */
final class StartingMoments {
  private static final ValueType<Double> MOMENT = ValueType.number(-10, 10);

  /** A Boolean, a Double, a List of them, or a Map from elements to them. */
  static final ValueType<Object> TYPE =
      new ValueType<>(
          "true, false, or moments from -10 to 10: one for all atoms, a list, or per element",
          value ->
              switch (value) {
                case Boolean flag -> flag;
                case List<?> _ -> MOMENT.list(1, CrystalChecks.MAX_ATOMS).read(value);
                case Map<?, ?> _ -> MOMENT.per(CrystalTypes.ELEMENT).read(value);
                default -> MOMENT.read(value);
              });

  /** A sentence names the elements of so many atoms. */
  private static final int NAMED = 12;

  private StartingMoments() {}

  /** The settings with a file's moments, unless they give their own or cannot use a mere hint. */
  static Settings withFile(Settings settings, FileMoments file, List<String> warnings) {
    Optional<Object> given = settings.find(Keys.MOMENTS);
    if (given.isPresent() && !given.get().equals(true)) {
      return settings;
    } else if (given.isEmpty() && !file.binding() && Defaults.rulesOutSpin(settings)) {
      warnings.add(
          "The magnetic moments of the file are left out, since MFbSDFT cannot have them. For a"
              + " magnet, use --method auto.");
      return settings;
    }
    List<Assignment> own = new ArrayList<>();
    own.add(new Assignment(Keys.MOMENTS.name(), file.collinear(), Settings.FROM_STRUCTURE));
    if (settings.isOpen(Keys.AXIS) && file.axis().z() < 1) {
      List<Double> axis = Arrays.stream(file.axis().toArray()).map(x -> x + 0.0).boxed().toList();
      own.add(new Assignment(Keys.AXIS.name(), axis, Settings.FROM_STRUCTURE));
    }
    return settings.with(own);
  }

  /** The crystal with the moments that the settings give it. */
  static Crystal put(Settings settings, Crystal crystal) {
    List<Element> elements = crystal.atoms().stream().map(Atom::element).toList();
    return crystal.withMoments(
        switch (settings.find(Keys.MOMENTS).orElse(false)) {
          case Double moment -> Collections.nCopies(elements.size(), moment);
          case List<?> list -> listed(settings, list, elements.size());
          case Map<?, ?> table -> perElement(settings, table, elements);
          case Object flag ->
              flag.equals(true) ? guessed(elements) : Collections.nCopies(elements.size(), 0.0);
        });
  }

  /**
   * A sentence if the user's list seems to be for another order of the atoms than the crystal's.
   */
  static Optional<String> doubt(Settings settings, Crystal crystal) {
    List<Atom> atoms = crystal.atoms();
    if (!(settings.find(Keys.MOMENTS).orElse(false) instanceof List<?>)
        || settings.isFromStructure(Keys.MOMENTS)
        || atoms.stream().allMatch(atom -> hasOnlySAndP(atom.element()))) {
      return Optional.empty();
    }
    List<Double> moments = crystal.moments();
    String order =
        atoms.stream()
            .limit(NAMED)
            .map(atom -> atom.element().symbol())
            .collect(Collectors.joining(" "));
    return IntStream.range(0, atoms.size())
        .filter(a -> Math.abs(moments.get(a)) >= 1 && hasOnlySAndP(atoms.get(a).element()))
        .mapToObj(
            a ->
                String.format(
                    "magnetism.moments puts %s μB on atom %s, which is %s. Is the list in the order of the atoms? That is %s%s.",
                    moments.get(a),
                    a + 1,
                    atoms.get(a).element(),
                    order,
                    atoms.size() > NAMED ? " …" : ""))
        .findFirst();
  }

  /** Whether it bonds by s and p shells alone: up to Ca, and in the p block. */
  private static boolean hasOnlySAndP(Element element) {
    return element.number() <= 20
        || Collections.max(
                    element.shells(), Comparator.comparingInt(Shell::n).thenComparingInt(Shell::l))
                .l()
            == 1;
  }

  private static List<Double> listed(Settings settings, List<?> list, int atoms) {
    if (list.size() != atoms) {
      throw settings.error(
          Keys.MOMENTS,
          String.format(
              "magnetism.moments lists %s, but the structure has %s. Give one for each atom, in their order, or one for each element, as in { Fe = 2.5 }.",
              Text.count(list.size(), "moment"), Text.count(atoms, "atom")));
    }
    return list.stream().map(Double.class::cast).toList();
  }

  private static List<Double> perElement(
      Settings settings, Map<?, ?> table, List<Element> elements) {
    for (Object element : table.keySet()) {
      if (!elements.contains(element)) {
        throw settings.error(
            Keys.MOMENTS,
            "magnetism.moments names " + element + ", which is not in the crystal. Remove it.");
      }
    }
    return elements.stream()
        .map(element -> table.get(element) instanceof Double moment ? moment : 0.0)
        .toList();
  }

  /** A ferromagnet, with the unpaired d and f electrons of the free atoms. */
  static List<Double> guessed(List<Element> elements) {
    List<Double> unpaired = elements.stream().map(FileMoments::unpaired).toList();
    return unpaired.stream().anyMatch(moment -> moment > 0)
        ? unpaired
        : Collections.nCopies(elements.size(), FileMoments.SEED);
  }
}
