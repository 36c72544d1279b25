package org.mfbsdft.internal.io.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.math.Mat3;

/** Checked values of input keys, in the user's units. Immutable. */
public final class Settings {
  /** Every key at its default. */
  public static final Settings DEFAULTS = new Settings(Map.of());

  /** The origin of a value that the structure file has brought. */
  static final String FROM_STRUCTURE = "the structure file";

  /** That of a value which the program has chosen, for a key that was left to it. */
  private static final String CHOSEN = "the program's choice";

  /** Two ways to say one thing. A later source replaces an earlier one's other way. */
  private record Rivals(Key<?> one, Key<?> other) {}

  private static final List<Rivals> RIVALS =
      List.of(
          new Rivals(Keys.MESH, Keys.SPACING),
          new Rivals(Keys.FILE, Keys.LATTICE),
          new Rivals(Keys.FILE, Keys.ATOMS));

  private final Map<String, Assignment> given;

  private Settings(Map<String, Assignment> given) {
    this.given = given;
  }

  /** These settings, overridden by the assignments of a file, in which no key may come twice. */
  Settings withFile(List<Assignment> assignments) {
    Set<String> seen = new HashSet<>();
    for (Assignment assignment : assignments) {
      if (!seen.add(assignment.name().toLowerCase(Locale.ROOT))) {
        throw new InputException(
            assignment.origin() + ": " + assignment.name() + " is set twice. Remove one.");
      }
    }
    return with(assignments);
  }

  /** These settings, overridden by the assignments of one source, of which the last one counts. */
  public Settings with(List<Assignment> assignments) {
    Map<String, Assignment> next = new HashMap<>(given);
    Set<String> named = new HashSet<>();
    for (Assignment assignment : assignments) {
      Key<?> key = Keys.named(assignment);
      Object value = nested(key, assignment, next);
      if (Keys.AUTOMATIC.contains(key)
          && value instanceof String word
          && word.strip().equalsIgnoreCase(Keys.AUTO)) {
        next.remove(key.name());
        continue;
      }
      try {
        key.type().read(value);
      } catch (ValueType.Mismatch e) {
        throw new InputException(
            "%s: %s must be %s; %s.",
            assignment.origin(), key.name(), key.type().description(), e.getMessage());
      } catch (InputException e) {
        throw new InputException(assignment.origin() + ": " + key.name() + ": " + e.getMessage());
      }
      next.put(key.name(), new Assignment(key.name(), value, assignment.origin()));
      named.add(key.name());
    }
    for (Rivals rivals : RIVALS) {
      String one = rivals.one().name();
      String other = rivals.other().name();
      if (named.contains(one) && named.contains(other)) {
        if (rivals.one().equals(Keys.MESH)) {
          // Whether the two agree depends on the crystal, so EngineOptions judges them.
          continue;
        }
        throw new InputException(
            "%s: %s and %s exclude each other. Remove one.",
            Objects.requireNonNull(next.get(other)).origin(), one, other);
      } else if (named.contains(one) || named.contains(other)) {
        next.remove(named.contains(one) ? other : one);
      }
    }
    return new Settings(next);
  }

  /** These settings with one key set to a plain value. */
  public Settings with(Key<?> key, Object value) {
    return with(List.of(new Assignment(key.name(), value, key.name())));
  }

  /** The same, where the value is the program's choice and not the user's. */
  public Settings choosing(Key<?> key, Object value) {
    return with(List.of(new Assignment(key.name(), value, CHOSEN)));
  }

  /** Whether the user has left a key to the program, which may have chosen its value. */
  public boolean isOpen(Key<?> key) {
    Assignment assignment = given.get(key.name());
    return assignment == null || assignment.origin().equals(CHOSEN);
  }

  /**
   * The method that the user names. Whoever changes the form of MFbSDFT means that, and whoever
   * sets a U means PBE.
   */
  public Optional<MethodKind> namedMethod() {
    return isOpen(Keys.METHOD)
        ? Optional.of(MethodKind.MFBSDFT)
            .filter(_ -> !hasUsualMoments())
            .or(() -> Optional.of(MethodKind.PBE).filter(_ -> !hubbardU().isEmpty()))
        : find(Keys.METHOD);
  }

  /** The elements whose U is not zero, with that. */
  public Map<Element, Double> hubbardU() {
    Map<Element, Double> all = new LinkedHashMap<>(find(Keys.HUBBARD_U).orElse(Map.of()));
    all.values().removeIf(u -> u == 0);
    return all;
  }

  /** That of the cell, in e. */
  public double charge() {
    return find(Keys.CHARGE).orElse(0.0);
  }

  /** The supercell's vectors (rows) as multiples of the cell's. */
  public Mat3 multiples() {
    return CrystalTypes.multiples(get(Keys.SUPERCELL));
  }

  /** Whether the cell is repeated at all. */
  public boolean hasSupercell() {
    return !multiples().equals(Mat3.IDENTITY);
  }

  /** These settings without their entries for the elements that a crystal lacks. */
  public Settings within(Crystal crystal) {
    Set<Element> elements = crystal.atoms().stream().map(Atom::element).collect(Collectors.toSet());
    Map<String, Assignment> next = new HashMap<>(given);
    next.replaceAll(
        (name, old) -> {
          if (!(old.value() instanceof Map<?, ?> table)) {
            return old;
          }
          Map<Object, Object> kept = new LinkedHashMap<>(table);
          kept.keySet().removeIf(symbol -> !elements.contains(CrystalTypes.ELEMENT.read(symbol)));
          return new Assignment(name, kept, old.origin());
        });
    return new Settings(next);
  }

  /** Whether the forces are asked for, by themselves or with the stress. */
  public boolean wantsForces() {
    return get(Keys.FORCES) || get(Keys.STRESS);
  }

  /** Whether MFbSDFT has its default model and window. */
  public boolean hasUsualMoments() {
    return Stream.of(Keys.MODEL, Keys.GAMMA, Keys.EMPTY_BANDS, Keys.WINDOW_WIDTH)
        .allMatch(key -> get(key).equals(key.fallback()));
  }

  /** These settings in another method. */
  public Settings with(MethodKind method) {
    return with(Keys.METHOD, method.toString());
  }

  public MethodKind method() {
    return get(Keys.METHOD);
  }

  /** The value that was given, or else the key's default. */
  public <T> T get(Key<T> key) {
    return find(key).orElseGet(() -> Objects.requireNonNull(key.fallback(), key.name()));
  }

  /** The value, if one was given. */
  public <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(given.get(key.name())).map(a -> key.type().read(a.value()));
  }

  /** These settings with some keys at their defaults. */
  public Settings without(Key<?>... keys) {
    Map<String, Assignment> next = new HashMap<>(given);
    Arrays.stream(keys).map(Key::name).forEach(next::remove);
    return new Settings(next);
  }

  /** Whether a key's value is that of the structure file, and not the user's. */
  public boolean isFromStructure(Key<?> key) {
    Assignment assignment = given.get(key.name());
    return assignment != null && assignment.origin().equals(FROM_STRUCTURE);
  }

  /** The values that were given, as they were written, in the order of the manual. */
  public Map<String, Object> written() {
    Map<String, Object> values = new LinkedHashMap<>();
    Keys.all().stream()
        .filter(key -> !isOpen(key))
        .map(key -> given.get(key.name()))
        .filter(Objects::nonNull)
        .forEach(a -> values.put(a.name(), a.value()));
    return values;
  }

  /** An error about a key, which starts with the place where the key was set. */
  public InputException error(Key<?> key, String message) {
    Assignment assignment = given.get(key.name());
    return new InputException(
        (assignment == null || isOpen(key) ? "" : assignment.origin() + ": ") + message);
  }

  /** The key's whole value: an assignment to an entry of a table keeps the other entries. */
  private static Object nested(Key<?> key, Assignment assignment, Map<String, Assignment> old) {
    if (assignment.name().length() == key.name().length()) {
      return assignment.value();
    }
    List<String> path =
        List.of(assignment.name().substring(key.name().length() + 1).split("\\.", 2));
    Assignment before = old.get(key.name());
    return put(before == null ? Map.of() : before.value(), path, assignment.value());
  }

  private static Object put(Object table, List<String> path, Object value) {
    if (path.isEmpty()) {
      return value;
    }
    Map<String, Object> entries = new LinkedHashMap<>();
    if (table instanceof Map<?, ?> map) {
      map.forEach((name, entry) -> entries.put(name.toString().toLowerCase(Locale.ROOT), entry));
    }
    String name = path.getFirst().toLowerCase(Locale.ROOT);
    entries.put(
        name, put(entries.getOrDefault(name, Map.of()), path.subList(1, path.size()), value));
    return entries;
  }
}
