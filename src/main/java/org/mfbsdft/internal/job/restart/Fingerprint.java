package org.mfbsdft.internal.job.restart;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.math.Vec3;

/**
 * The one answer to whether two calculations are the same: the cell and the resolved settings, as
 * text by name. Every key counts unless it is listed here, and so does one that only one side has.
 */
public record Fingerprint(Map<String, String> values) {
  /** They say where the cell came from, or how long one command may go on. */
  private static final Set<String> NOT_IN_RESULTS =
      names(Keys.FILE, Keys.BLOCK, Keys.MAX_ITERATIONS, Keys.MAX_STEPS);

  /** They name the run, steer the cycle or act after it, or show in the cell and the mesh. */
  private static final Set<String> NOT_IN_CYCLE =
      names(
          Keys.TITLE,
          Keys.PRIMITIVE,
          Keys.SUPERCELL,
          Keys.SUBSTITUTE,
          Keys.REMOVE,
          Keys.ADD,
          Keys.SHAKE,
          Keys.SYMMETRY_TOLERANCE,
          Keys.BULK,
          Keys.SPACING,
          Keys.SPIN_ORBIT,
          Keys.TOLERANCE,
          Keys.MIXING_STEP,
          Keys.RELAX_CELL,
          Keys.PRESSURE,
          Keys.MAX_STRESS,
          Keys.MAX_FORCE,
          Keys.FIXED,
          Keys.AXIS);

  private static final String VERSION = "the program's version";
  private static final String EQUALS = " = ";

  /** All that a result depends on, from the settings as they were resolved. */
  public static Fingerprint of(Crystal crystal, boolean polarised, Map<String, Object> settings) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put(VERSION, Version.current());
    all.put(
        Keys.LATTICE.name(), lattice(crystal).stream().map(v -> "[" + numbers(v) + "]").toList());
    all.put(
        Keys.ATOMS.name(),
        crystal.atoms().stream()
            .map(atom -> "[" + atom.element() + ", " + numbers(rounded(atom.position())) + "]")
            .toList());
    all.putAll(settings);
    // The same moments can be written in several ways.
    all.remove(Keys.MOMENTS.name());
    all.remove(Keys.REDUCE_LATTICE.name(), false);
    if (polarised) {
      all.put(Keys.MOMENTS.name(), crystal.moments());
    }
    all.keySet().removeAll(NOT_IN_RESULTS);
    Map<String, String> values = new LinkedHashMap<>();
    all.forEach((name, value) -> values.put(name, value.toString()));
    return new Fingerprint(values);
  }

  /** The inverse of {@link #text}. */
  public static Fingerprint parse(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    text.lines()
        .map(line -> line.split(EQUALS, 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> values.put(parts[0], parts[1]));
    return new Fingerprint(values);
  }

  /** The rows in Å, {@link #rounded}. */
  public static List<Vec3> lattice(Crystal crystal) {
    return IntStream.range(0, 3)
        .mapToObj(i -> rounded(crystal.lattice().vectors().row(i).times(BOHR_ANGSTROM)))
        .toList();
  }

  /** To ten decimals, so that the last bits of one machine's arithmetic do not show. */
  public static Vec3 rounded(Vec3 v) {
    return Vec3.fromArray(
        Arrays.stream(v.toArray()).map(x -> Math.round(x * 1e10) / 1e10).toArray());
  }

  /** The part that defines the SCF cycle. The version stays in it for the reader. */
  public Fingerprint ofCycle() {
    Map<String, String> kept = new LinkedHashMap<>(values);
    kept.keySet().removeIf(name -> NOT_IN_CYCLE.contains(name) || name.startsWith("output."));
    for (MethodKind method : MethodKind.values()) {
      kept.replace(Keys.METHOD.name(), method.toString(), method.cycle().toString());
    }
    return new Fingerprint(kept);
  }

  /** The names of all in which the cycle of another differs, whichever version ran it. */
  public List<String> changesOfCycle(Fingerprint other) {
    Map<String, String> own = ofCycle().values;
    Map<String, String> theirs = other.ofCycle().values;
    return Stream.concat(own.keySet().stream(), theirs.keySet().stream())
        .distinct()
        .filter(name -> !name.equals(VERSION) && !Objects.equals(own.get(name), theirs.get(name)))
        .toList();
  }

  /** Lines of "name = value". */
  public String text() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + EQUALS + entry.getValue())
        .collect(Collectors.joining("\n"));
  }

  String value(Key<?> key) {
    return values.getOrDefault(key.name(), "");
  }

  private static String numbers(Vec3 v) {
    return v.x() + ", " + v.y() + ", " + v.z();
  }

  private static Set<String> names(Key<?>... keys) {
    return Stream.of(keys).map(Key::name).collect(Collectors.toUnmodifiableSet());
  }
}
