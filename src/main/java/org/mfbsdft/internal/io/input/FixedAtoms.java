package org.mfbsdft.internal.io.input;

import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.io.structure.LoadedCrystal;

/** The value of relax.fixed, and the flags of a structure file that it overrides. */
final class FixedAtoms {
  private FixedAtoms() {}

  /** Refuses the number of an atom that the cell does not have. */
  static void check(Settings settings, Crystal crystal) {
    int atoms = crystal.atoms().size();
    for (int number : settings.find(Keys.FIXED).orElse(List.of())) {
      if (number > atoms) {
        throw settings.error(
            Keys.FIXED,
            String.format(
                "relax.fixed names atom %s, but the cell has %s. Use the numbers that inspect lists%s.",
                number,
                Text.count(atoms, "atom"),
                InputReader.reduces(settings)
                    ? ", or keep the given cell with structure.primitive = false"
                    : ""));
      }
    }
  }

  /** The crystal with the atoms of these numbers fixed, and all others free. */
  static Crystal put(List<Integer> numbers, Crystal crystal) {
    return crystal.withFreedoms(
        IntStream.rangeClosed(1, crystal.atoms().size())
            .mapToObj(number -> numbers.contains(number) ? Freedom.NONE : Freedom.FULL)
            .toList());
  }

  /** The settings that list a crystal's wholly fixed atoms, if it has any. */
  static Settings listed(Settings settings, Crystal crystal) {
    List<Freedom> freedoms = crystal.freedoms();
    List<Integer> numbers =
        IntStream.rangeClosed(1, freedoms.size())
            .filter(number -> freedoms.get(number - 1).equals(Freedom.NONE))
            .boxed()
            .toList();
    return numbers.isEmpty() ? settings : settings.with(Keys.FIXED, numbers);
  }

  /** A file's flags. A refusal of them also names the way round it. */
  static List<Freedom> of(LoadedCrystal file) {
    try {
      return file.freedoms().get();
    } catch (InputException e) {
      throw new InputException(
          e.getMessage() + " Or set relax.fixed, which overrides the file; [] frees all atoms.");
    }
  }
}
