package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;

/**
 * All that defines a problem, as lines of "name = value". A key counts unless it is listed here as
 * one that does not, so a new key can at worst cause a fresh start. The program's version is there
 * for the reader, and does not count.
 */
public record Fingerprint(Map<String, String> values) {
  private static final String VERSION = "the program's version";

  /** They name the problem, steer the loop or act after it, or show in the cell and the mesh. */
  private static final Set<String> NO_PART =
      Stream.of(
              Keys.TITLE,
              Keys.FILE,
              Keys.BLOCK,
              Keys.PRIMITIVE,
              Keys.SUPERCELL,
              Keys.SYMMETRY_TOLERANCE,
              Keys.SPACING,
              Keys.SPIN_ORBIT,
              Keys.MAX_ITERATIONS,
              Keys.TOLERANCE,
              Keys.MIXING_STEP,
              Keys.MAX_FORCE,
              Keys.MAX_STEPS)
          .map(Key::name)
          .collect(Collectors.toUnmodifiableSet());

  private static final String EQUALS = " = ";

  public static String of(Plan plan) {
    Stream<String> cell =
        Stream.of(
            VERSION + EQUALS + Version.current(),
            Keys.LATTICE.name() + EQUALS + PlanJson.lattice(plan.crystal()),
            Keys.ATOMS.name() + EQUALS + PlanJson.atoms(plan.crystal()));
    // The same moments can be written in several ways.
    Map<String, Object> values = new LinkedHashMap<>(plan.settings());
    values.remove(Keys.MOMENTS.name());
    if (plan.problem().polarised()) {
      values.put(Keys.MOMENTS.name(), plan.crystal().moments());
    }
    Stream<String> settings =
        values.entrySet().stream()
            .filter(e -> !NO_PART.contains(e.getKey()) && !e.getKey().startsWith("output."))
            // The discontinuity is added after mBJ's loop.
            .map(
                e ->
                    e.getKey()
                        + EQUALS
                        + (e.getValue().equals(Keys.MBJ_DELTA) ? Keys.MBJ : e.getValue()));
    return Stream.concat(cell, settings).collect(Collectors.joining("\n"));
  }

  public static Fingerprint parse(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    text.lines()
        .map(line -> line.split(EQUALS, 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> values.put(parts[0], parts[1]));
    values.remove(VERSION);
    values.keySet().removeAll(NO_PART);
    return new Fingerprint(values);
  }

  static boolean isOfBasis(String name) {
    return name.startsWith("basis.");
  }

  /**
   * The names of all in which a plan differs. A key that this fingerprint lacks may be newer than
   * it, and then its default changes nothing.
   */
  public List<String> changesIn(Plan plan) {
    Map<String, String> newer = parse(of(plan)).values;
    return Stream.concat(newer.keySet().stream(), values.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(values.get(name), newer.get(name)))
        .filter(
            name ->
                values.containsKey(name)
                    || Keys.all().stream()
                        .noneMatch(key -> key.name().equals(name) && plan.leavesAtDefault(key)))
        .toList();
  }

  /**
   * A basis whose fields are laid out as those of this problem were, for a format that does not
   * say.
   */
  Optional<BasisPlan> fieldBasis(Crystal crystal) {
    try {
      BasisOptions options =
          new BasisOptions(
              Precision.valueOf(value(Keys.PRECISION).toUpperCase(Locale.ROOT)),
              Double.parseDouble(value(Keys.PLANE_WAVE_CUTOFF)) * BOHR_ANGSTROM,
              Double.parseDouble(value(Keys.DENSITY_CUTOFF)) * BOHR_ANGSTROM,
              Map.of(),
              Integer.valueOf(value(Keys.LMAX_POTENTIAL)),
              1,
              perElement(
                  Keys.RADII, "([^,}]+)", radius -> Double.parseDouble(radius) / BOHR_ANGSTROM),
              perElement(
                  Keys.CORES,
                  "\\[(.*?)]",
                  names -> names.isEmpty() ? List.of() : List.of(names.split(", ", -1))),
              Map.of());
      return Optional.of(BasisPlan.of(crystal, options));
    } catch (IllegalArgumentException | InputException unusable) {
      return Optional.empty();
    }
  }

  private String value(Key<?> key) {
    return values.getOrDefault(key.name(), "");
  }

  /** Reads a table such as {O=0.9, Zn=1.1}, whose entries match a pattern with one group. */
  private <T> Map<Element, T> perElement(Key<?> key, String entry, Function<String, T> parser) {
    Map<Element, T> table = new HashMap<>();
    Pattern.compile("([A-Z][a-z]?)=" + entry)
        .matcher(value(key))
        .results()
        .forEach(
            match ->
                Element.find(match.group(1))
                    .ifPresent(e -> table.put(e, parser.apply(match.group(2)))));
    return table;
  }
}
