package org.mfbsdft.internal.job;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;

/**
 * All that defines a problem, as lines of "name = value". A key counts unless it is listed here as
 * one that does not, so a new key can at worst cause a fresh start.
 */
final class Fingerprint {
  /** They name the problem, steer the way to its solution, or show in the cell and the mesh. */
  private static final Set<String> NO_PART =
      Stream.of(
              Keys.TITLE,
              Keys.FILE,
              Keys.PRIMITIVE,
              Keys.SUPERCELL,
              Keys.SPACING,
              Keys.MAX_ITERATIONS,
              Keys.TOLERANCE,
              Keys.MIXING_STEP)
          .map(Key::name)
          .collect(Collectors.toUnmodifiableSet());

  private static final String EQUALS = " = ";

  private Fingerprint() {}

  static String of(Plan plan) {
    Stream<String> cell =
        Stream.of(
            "the program's version" + EQUALS + Version.current(),
            Keys.LATTICE.name() + EQUALS + PlanJson.lattice(plan.crystal()),
            Keys.ATOMS.name() + EQUALS + PlanJson.atoms(plan.crystal()));
    Stream<String> settings =
        plan.settings().entrySet().stream()
            .filter(e -> !NO_PART.contains(e.getKey()) && !e.getKey().startsWith("output."))
            .map(e -> e.getKey() + EQUALS + e.getValue());
    return Stream.concat(cell, settings).collect(Collectors.joining("\n"));
  }

  /** The name of the first thing in which a fingerprint differs from an older one. */
  static String change(String older, String newer) {
    List<String> before = older.lines().toList();
    return newer
        .lines()
        .filter(line -> !before.contains(line))
        .map(line -> line.substring(0, line.indexOf(EQUALS)))
        .findFirst()
        .orElse("the settings");
  }
}
