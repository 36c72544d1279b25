package org.mfbsdft.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.results.RunResult;

/** The page's table of the settings with their units. The cell has tables of its own. */
final class SettingsTable {
  /** The other keys are names, counts and ratios. */
  static final Map<String, String> UNITS =
      Map.ofEntries(
          Map.entry(Keys.SYMMETRY_TOLERANCE.name(), "Å"),
          Map.entry(Keys.WINDOW_WIDTH.name(), "eV"),
          Map.entry(Keys.MOMENTS.name(), "μB"),
          Map.entry(Keys.SPACING.name(), "1/Å"),
          Map.entry(Keys.PLANE_WAVE_CUTOFF.name(), "1/Å"),
          Map.entry(Keys.DENSITY_CUTOFF.name(), "1/Å"),
          Map.entry(Keys.RADII.name(), "Å"),
          Map.entry(Keys.LINEARISATION.name(), "eV"),
          Map.entry(Keys.SMEARING.name(), "eV"),
          Map.entry(Keys.TOLERANCE.name(), "atomic units"),
          Map.entry(Keys.CHARGE.name(), "e"),
          Map.entry(Keys.SHAKE.name(), "Å"),
          Map.entry(Keys.HUBBARD_U.name(), "eV"),
          Map.entry(Keys.PRESSURE.name(), "GPa"),
          Map.entry(Keys.MAX_STRESS.name(), "GPa"),
          Map.entry(Keys.MAX_FORCE.name(), "eV/Å"),
          Map.entry(Keys.BAND_SPACING.name(), "1/Å"),
          Map.entry(Keys.OPTICS_BROADENING.name(), "eV"));

  private SettingsTable() {}

  /** A setting in which the runs differ has a row for each. */
  static String html(List<RunResult> results, List<String> names) {
    List<List<String>> rows = new ArrayList<>();
    for (Key<?> key : Keys.all()) {
      List<Optional<Object>> values =
          results.stream().map(run -> run.setup().setting(key)).toList();
      if (key.equals(Keys.LATTICE)
          || key.equals(Keys.ATOMS)
          || values.stream().noneMatch(Optional::isPresent)) {
        continue;
      }
      List<String> texts = values.stream().map(value -> withUnit(key, value.orElse(""))).toList();
      boolean shared = texts.stream().distinct().count() == 1;
      for (int run = 0; run < (shared ? 1 : texts.size()); run++) {
        if (values.get(run).isPresent()) {
          rows.add(List.of(key.name() + (shared ? "" : " of " + names.get(run)), texts.get(run)));
        }
      }
    }
    return Html.facts(rows);
  }

  private static String withUnit(Key<?> key, Object value) {
    String text = text(value, false);
    boolean numeric = text.chars().anyMatch(Character::isDigit);
    return numeric && UNITS.containsKey(key.name()) ? text + " " + UNITS.get(key.name()) : text;
  }

  private static String text(Object value, boolean nested) {
    List<String> items;
    if (value instanceof Map<?, ?> map) {
      items =
          map.entrySet().stream()
              .map(member -> member.getKey() + " " + text(member.getValue(), true))
              .toList();
    } else if (value instanceof List<?> list) {
      items = list.stream().map(item -> text(item, true)).toList();
    } else {
      return value.toString();
    }
    return items.isEmpty()
        ? "none"
        : items.stream().collect(Collectors.joining(", ", nested ? "(" : "", nested ? ")" : ""));
  }
}
