package org.mfbsdft.internal.io.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.io.output.Text;

/** The substitutions, vacancies and interstitials that an input makes in its supercell. */
public final class Edits {
  private static final List<Key<? extends List<?>>> KEYS =
      List.of(Keys.SUBSTITUTE, Keys.REMOVE, Keys.ADD);

  private Edits() {}

  public static boolean areAsked(Settings settings) {
    return KEYS.stream()
        .anyMatch(key -> settings.find(key).filter(list -> !list.isEmpty()).isPresent());
  }

  /** Whether there are some, which leave as many atoms as there were. */
  static boolean keepTheCount(Settings settings) {
    return areAsked(settings)
        && settings.find(Keys.REMOVE).orElse(List.of()).size()
            == settings.find(Keys.ADD).orElse(List.of()).size();
  }

  /** A new element starts without a moment. */
  static Crystal made(Crystal perfect, Settings settings) {
    if (!areAsked(settings)) {
      return perfect;
    }
    List<Atom> atoms = new ArrayList<>(perfect.atoms());
    Set<Integer> named = new HashSet<>();
    for (List<Object> row : settings.find(Keys.SUBSTITUTE).orElse(List.of())) {
      int index = index((Integer) row.getFirst(), named, atoms.size(), settings, Keys.SUBSTITUTE);
      Atom old = atoms.get(index);
      atoms.set(index, new Atom((Element) row.getLast(), old.position(), 0, old.freedom()));
    }
    settings.find(Keys.REMOVE).orElse(List.of()).stream()
        .map(number -> index(number, named, perfect.atoms().size(), settings, Keys.REMOVE))
        .sorted(Comparator.reverseOrder())
        .mapToInt(index -> index)
        .forEach(atoms::remove);
    settings.find(Keys.ADD).orElse(List.of()).forEach(row -> atoms.add(CrystalTypes.atom(row)));
    if (atoms.isEmpty()) {
      throw settings.error(Keys.REMOVE, "structure.remove leaves no atom. Remove fewer.");
    }
    Crystal cell = new Crystal(perfect.lattice(), atoms);
    try {
      CrystalChecks.check(cell);
    } catch (InputException e) {
      throw settings.error(
          Keys.ADD, "With structure.add, whose atoms come last: " + e.getMessage());
    }
    return cell;
  }

  private static int index(
      int number, Set<Integer> named, int atoms, Settings settings, Key<?> key) {
    if (number > atoms) {
      throw settings.error(
          key,
          String.format(
              "%s names atom %s, but the cell has %s. Use the numbers that inspect lists without this key%s.",
              key.name(),
              number,
              Text.count(atoms, "atom"),
              InputReader.reduces(settings)
                  ? ". The supercell is one of the primitive cell, unless structure.primitive = false"
                  : ""));
    } else if (!named.add(number)) {
      throw settings.error(
          key,
          "Atom "
              + number
              + " is named twice in structure.substitute and structure.remove. Name it once.");
    }
    return number - 1;
  }
}
