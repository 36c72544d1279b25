package org.mfbsdft.internal.io.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Cells;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.structure.LoadedCrystal;
import org.mfbsdft.internal.io.structure.StructureFiles;
import org.mfbsdft.internal.io.structure.TextFiles;

/** Reads an input: a TOML file, or a bare structure file. */
public final class InputReader {
  private static final Pattern TOML_SIGN =
      Pattern.compile("(?im)^[ \\t]*+(\\[[ \\t]*+structure[ \\t]*+]|structure\\.\\w++[ \\t]*+=)");

  private InputReader() {}

  /**
   * The input in a file, under overrides. A file name among them counts from the current folder.
   */
  public static Input read(Path file, List<Assignment> overrides) {
    String fileName = TextFiles.unpackedName(String.valueOf(file.getFileName()));
    String text = TextFiles.read(file);
    Settings settings;
    if (fileName.toLowerCase(Locale.ROOT).endsWith(".toml") || TOML_SIGN.matcher(text).find()) {
      settings = Settings.DEFAULTS.withFile(TomlText.parse(text, file.toString()));
      if (settings.find(Keys.FILE).isPresent()) {
        settings =
            settings.with(Keys.FILE, file.resolveSibling(structureFile(settings)).toString());
      }
    } else {
      settings = Settings.DEFAULTS.with(Keys.FILE, file.toString());
    }
    return of(nameOf(file), List.of(file), settings.with(overrides));
  }

  /** The input in a TOML text, under overrides. */
  public static Input parse(String toml, String name, List<Assignment> overrides) {
    return of(
        name, List.of(), Settings.DEFAULTS.withFile(TomlText.parse(toml, name)).with(overrides));
  }

  /** The input that a program's assignments make by themselves. */
  public static Input of(String name, List<Assignment> assignments) {
    return of(name, List.of(), Settings.DEFAULTS.with(assignments));
  }

  /** A file's name without its ending. */
  public static String nameOf(Path file) {
    String name = TextFiles.unpackedName(String.valueOf(file.getFileName()));
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** Whether the cell is reduced to a primitive one. */
  public static boolean reduces(Settings settings) {
    // Numbers and a charge that come without a supercell are meant for the cell as it is given.
    boolean meant =
        !settings.hasSupercell() && (Edits.areAsked(settings) || settings.charge() != 0);
    return settings.find(Keys.PRIMITIVE).orElse(settings.find(Keys.FILE).isPresent() && !meant);
  }

  /** The value of structure.tolerance. Whoever asks for forces means a small displacement. */
  public static double toleranceAngstrom(Settings settings) {
    return settings.find(Keys.SYMMETRY_TOLERANCE).orElse(settings.wantsForces() ? 1e-4 : 1e-3);
  }

  /** The same in Bohr. */
  public static double symmetryTolerance(Settings settings) {
    return toleranceAngstrom(settings) / Units.BOHR_ANGSTROM;
  }

  private static Input of(String name, List<Path> read, Settings written) {
    String source = read.isEmpty() ? name : read.getFirst().toString();
    List<Path> files = new ArrayList<>(read);
    written.find(Keys.FILE).ifPresent(_ -> files.add(structureFile(written)));
    List<String> notes = new ArrayList<>();
    LoadedCrystal structure =
        written.find(Keys.FILE).isPresent()
            ? StructureFiles.load(structureFile(written), written.find(Keys.BLOCK).orElse(null))
            : new LoadedCrystal(
                writtenOut(written, source), Optional.empty(), 0, List::of, List.of());
    List<String> warnings = new ArrayList<>(structure.warnings());
    Settings charged = withCharge(written, structure.charge());
    Settings settings =
        structure
            .moments()
            .map(file -> StartingMoments.withFile(charged, file, warnings))
            .orElse(charged);
    Crystal given =
        hasLateMoments(structure.crystal(), settings)
            ? structure.crystal()
            : StartingMoments.put(settings, structure.crystal());
    Symmetry symmetry = Symmetry.find(given, symmetryTolerance(settings));
    if (settings.find(Keys.BLOCK).isPresent() && settings.find(Keys.FILE).isEmpty()) {
      warnings.add("structure.block has no effect: it picks a structure of structure.file.");
    }
    warnings.addAll(CrystalDoubts.of(given, symmetry, settings));
    Crystal perfect = repeated(given, symmetry, settings, notes);
    Crystal cell = edited(given, perfect, settings);
    FixedAtoms.check(settings, cell);
    StartingMoments.doubt(settings, hasLateMoments(given, settings) ? cell : given)
        .ifPresent(warnings::add);
    return new Input(
        name,
        List.copyOf(files),
        cell,
        settings,
        List.copyOf(notes),
        List.copyOf(warnings),
        Optional.of(perfect.atoms()).filter(_ -> Edits.areAsked(settings)),
        input -> flagged(input, given, FixedAtoms.of(structure)));
  }

  /** The input in the cell that the given one becomes if its atoms have these freedoms. */
  private static Input flagged(Input input, Crystal given, List<Freedom> freedoms) {
    if (freedoms.stream().allMatch(Freedom::isFull)) {
      return input;
    }
    Settings settings = input.settings();
    Crystal flagged = given.withFreedoms(freedoms);
    List<String> notes = new ArrayList<>();
    Crystal perfect =
        repeated(flagged, Symmetry.find(flagged, symmetryTolerance(settings)), settings, notes);
    return new Input(
        input.name(),
        input.files(),
        edited(flagged, perfect, settings),
        settings,
        List.copyOf(notes),
        input.warnings(),
        input.perfect().map(_ -> perfect.atoms()),
        UnaryOperator.identity());
  }

  /** The cell after any reduction and repetition. */
  private static Crystal repeated(
      Crystal given, Symmetry symmetry, Settings settings, List<String> notes) {
    Crystal cell = reduces(settings) ? Cells.primitive(given, symmetry) : given;
    if (cell.atoms().size() < given.atoms().size()) {
      notes.add(
          String.format(
              "The cell of %s atoms was reduced to a primitive one of %s.",
              given.atoms().size(), cell.atoms().size()));
    }
    return Cells.supercell(cell, settings.multiples());
  }

  /** The cell to use. */
  private static Crystal edited(Crystal given, Crystal perfect, Settings settings) {
    Crystal whole = Edits.made(perfect, settings);
    return hasLateMoments(given, settings) ? StartingMoments.put(settings, whole) : whole;
  }

  /**
   * Moments are meant for the final cell unless they fit only the given one. So are those by
   * element, if it gets new atoms.
   */
  private static boolean hasLateMoments(Crystal given, Settings settings) {
    return switch (settings.find(Keys.MOMENTS).orElse(false)) {
      case List<?> list ->
          list.size() == given.atoms().size()
              ? !settings.hasSupercell() && Edits.keepTheCount(settings)
              : settings.hasSupercell() || Edits.areAsked(settings);
      default -> Edits.areAsked(settings);
    };
  }

  /** A file's charge is that of its own cell, so it cannot go into another. */
  private static Settings withCharge(Settings settings, double ofFile) {
    if (ofFile == 0 || settings.find(Keys.CHARGE).isPresent()) {
      return settings;
    } else if (settings.hasSupercell() || settings.find(Keys.PRIMITIVE).orElse(false)) {
      throw settings.error(
          Keys.FILE,
          "The structure file has a net charge of "
              + ofFile
              + ", but its cell is to be reduced or repeated. Give the new cell's charge in structure.charge.");
    }
    return settings.with(
        List.of(new Assignment(Keys.CHARGE.name(), ofFile, Settings.FROM_STRUCTURE)));
  }

  private static Path structureFile(Settings settings) {
    try {
      return Path.of(settings.get(Keys.FILE));
    } catch (InvalidPathException e) {
      throw settings.error(Keys.FILE, "structure.file is no file name: " + e.getReason() + ".");
    }
  }

  private static Crystal writtenOut(Settings settings, String source) {
    for (Key<?> key : List.of(Keys.LATTICE, Keys.ATOMS)) {
      if (settings.find(key).isEmpty()) {
        throw new InputException(
            source
                + ": "
                + key.name()
                + " is missing. The section [structure] needs either file, or lattice and atoms.");
      }
    }
    Crystal crystal = new Crystal(settings.get(Keys.LATTICE), settings.get(Keys.ATOMS));
    try {
      CrystalChecks.check(crystal);
    } catch (InputException e) {
      throw settings.error(Keys.ATOMS, String.valueOf(e.getMessage()));
    }
    return crystal;
  }
}
