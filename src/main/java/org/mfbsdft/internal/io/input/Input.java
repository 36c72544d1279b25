package org.mfbsdft.internal.io.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * What the user asks for.
 *
 * @param name the input file's name without its ending
 * @param files those that it was read from
 * @param crystal the cell to use, after any reduction and repetition
 * @param notes what was done to the user's cell, as sentences
 * @param warnings what is doubtful in the structure or its file, as sentences
 */
public record Input(
    String name,
    List<Path> files,
    Crystal crystal,
    Settings settings,
    List<String> notes,
    List<String> warnings) {
  /** The same crystal under other settings. */
  public Input with(Settings others) {
    return new Input(name, files, crystal, others, notes, warnings);
  }

  /** The same settings for another crystal. */
  public Input with(Crystal other) {
    return new Input(name, files, other, settings, notes, warnings);
  }

  /**
   * The input that has another crystal written out in its settings, with that crystal's moments.
   */
  public Input writtenOut(Crystal other) {
    List<List<Object>> atoms = new ArrayList<>();
    for (Atom atom : other.atoms()) {
      atoms.add(new ArrayList<>(numbers(atom.position())));
      atoms.getLast().addFirst(atom.element().symbol());
    }
    Mat3 cell = other.lattice().vectors().times(Units.BOHR_ANGSTROM);
    Settings whole =
        settings
            .without(Keys.FILE, Keys.BLOCK, Keys.PRIMITIVE, Keys.SUPERCELL)
            .with(Keys.LATTICE, List.of(numbers(cell.a()), numbers(cell.b()), numbers(cell.c())))
            .with(Keys.ATOMS, atoms);
    return with(other)
        .with(
            EngineOptions.isPolarised(settings)
                ? whole.with(Keys.MOMENTS, other.moments())
                : whole);
  }

  /** To twelve decimals, which hides the rounding of a change of units. */
  private static List<Double> numbers(Vec3 v) {
    return Arrays.stream(v.toArray()).mapToObj(x -> Math.round(x * 1e12) / 1e12).toList();
  }

  /** The title, or else the name. */
  public String title() {
    return settings.find(Keys.TITLE).filter(title -> !title.isBlank()).orElse(name);
  }
}
