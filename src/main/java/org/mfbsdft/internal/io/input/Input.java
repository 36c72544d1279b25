package org.mfbsdft.internal.io.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Defects;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Periodicity;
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
 * @param perfect the atoms before the input made any defect in them
 * @param flagging gives an input the cell that has the structure file's flags of fixed atoms
 */
public record Input(
    String name,
    List<Path> files,
    Crystal crystal,
    Settings settings,
    List<String> notes,
    List<String> warnings,
    Optional<List<Atom>> perfect,
    UnaryOperator<Input> flagging) {
  /** The same crystal under other settings. */
  public Input with(Settings others) {
    return new Input(name, files, crystal, others, notes, warnings, perfect, flagging);
  }

  /** The same settings for another crystal. */
  public Input with(Crystal other) {
    return new Input(name, files, other, settings, notes, warnings, perfect, flagging);
  }

  /** The same with more to say. */
  public Input saying(List<String> moreNotes, List<String> moreWarnings) {
    return new Input(
        name,
        files,
        crystal,
        settings,
        Stream.concat(notes.stream(), moreNotes.stream()).toList(),
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        perfect,
        flagging);
  }

  /**
   * The input of a relaxation, whose atoms are fixed as relax.fixed says, or else as the structure
   * file does. Those flags may need a larger primitive cell, or be refused.
   */
  public Input withFixedAtoms() {
    return settings
        .find(Keys.FIXED)
        .map(numbers -> with(FixedAtoms.put(numbers, crystal)))
        .orElseGet(() -> flagging.apply(this));
  }

  /**
   * The input that has another crystal written out in its settings, with that crystal's moments and
   * wholly fixed atoms.
   */
  public Input writtenOut(Crystal other) {
    Settings whole =
        FixedAtoms.listed(settings, other)
            .without(
                Keys.FILE,
                Keys.BLOCK,
                Keys.PRIMITIVE,
                Keys.SUPERCELL,
                Keys.SUBSTITUTE,
                Keys.REMOVE,
                Keys.ADD)
            .with(Keys.LATTICE, rows(other.lattice()))
            .with(Keys.ATOMS, rows(other.atoms()));
    return new Input(
        name,
        files,
        other,
        EngineOptions.isPolarised(settings) ? whole.with(Keys.MOMENTS, other.moments()) : whole,
        notes,
        warnings,
        Optional.empty(),
        flagging);
  }

  /** How the cell differs from its host, if it has a defect or a charge. */
  public Optional<Defects> defects() {
    return Defects.of(crystal, perfect, periodicity(), settings.charge() != 0);
  }

  /** A lattice as the value of structure.lattice. */
  public static List<List<Double>> rows(Lattice lattice) {
    Mat3 cell = lattice.vectors().times(Units.BOHR_ANGSTROM);
    return List.of(numbers(cell.a()), numbers(cell.b()), numbers(cell.c()));
  }

  /** Atoms as the value of structure.atoms. */
  public static List<List<Object>> rows(List<Atom> atoms) {
    return atoms.stream()
        .map(
            atom ->
                Stream.<Object>concat(
                        Stream.of(atom.element().symbol()), numbers(atom.position()).stream())
                    .toList())
        .toList();
  }

  /** To twelve decimals, which hides the rounding of a change of units. */
  private static List<Double> numbers(Vec3 v) {
    return Arrays.stream(v.toArray()).mapToObj(x -> Math.round(x * 1e12) / 1e12).toList();
  }

  /** Whether the user overrules what the distances of the atoms say of a vacuum. */
  public boolean isDeclaredBulk() {
    return settings.find(Keys.BULK).orElse(false);
  }

  /** The directions in which the structure goes on. */
  public Periodicity periodicity() {
    return isDeclaredBulk() ? Periodicity.BULK : Periodicity.of(crystal);
  }

  /** The title, or else the name. */
  public String title() {
    return settings.find(Keys.TITLE).filter(title -> !title.isBlank()).orElse(name);
  }
}
