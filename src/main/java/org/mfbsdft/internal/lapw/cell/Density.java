package org.mfbsdft.internal.lapw.cell;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.parallel.Team;

/** What the loop iterates: the charge, and whatever other components a method asks for. */
public record Density(Map<Component, Field> components) {
  /** A field that is summed over the occupied states. */
  public enum Component {
    /** n, with electrons positive. */
    CHARGE(true),
    /** Up less down electrons. */
    MAGNETISATION(true),
    /** τ = ½ Σ f |∇ψ|². */
    KINETIC_ENERGY(false),
    /** τ of the up electrons less that of the down ones. */
    SPIN_KINETIC_ENERGY(false),
    /** The part of n that lies in the Hubbard shells. It has no plane waves. */
    SHELLS(false),
    /** The same of the magnetisation. */
    SPIN_SHELLS(false);

    private final boolean steers;

    Component(boolean steers) {
      this.steers = steers;
    }

    /** Whether its change counts in the residual. If not, it is mixed as the others decide. */
    public boolean steers() {
      return steers;
    }

    /** The difference of the two spins that goes with their sum. */
    private Component ofSpin() {
      return switch (this) {
        case CHARGE -> MAGNETISATION;
        case KINETIC_ENERGY -> SPIN_KINETIC_ENERGY;
        case SHELLS -> SPIN_SHELLS;
        default -> throw new IllegalStateException(this + " is no sum of the spins");
      };
    }
  }

  /** Puts the components into their own order. */
  public Density {
    components = Collections.unmodifiableMap(new EnumMap<>(components));
  }

  public static Density of(Field charge) {
    return new Density(Map.of(Component.CHARGE, charge));
  }

  /** The density of one channel that holds both spins, or of the two spins' channels together. */
  public static Density ofChannels(List<Density> channels) {
    if (channels.size() == 1) {
      return channels.getFirst();
    }
    Density difference = channels.get(0).plus(-1, channels.get(1));
    Density sum = channels.get(0).plus(1, channels.get(1));
    for (Component component : difference.components.keySet()) {
      sum = sum.with(component.ofSpin(), difference.get(component));
    }
    return sum;
  }

  /** The inverse of {@link #ofChannels}: up and down in a magnet, and else this density. */
  public List<Density> channels() {
    return has(Component.MAGNETISATION) ? List.of(ofSpin(1), ofSpin(-1)) : List.of(this);
  }

  private Density ofSpin(int sign) {
    Map<Component, Field> halves = new EnumMap<>(Component.class);
    for (Component sum : List.of(Component.CHARGE, Component.KINETIC_ENERGY, Component.SHELLS)) {
      if (has(sum)) {
        halves.put(sum, get(sum).plus(sign, get(sum.ofSpin())).times(0.5));
      }
    }
    return new Density(halves);
  }

  public Field charge() {
    return get(Component.CHARGE);
  }

  public Field get(Component component) {
    return Objects.requireNonNull(components.get(component), component.name());
  }

  public boolean has(Component component) {
    return components.containsKey(component);
  }

  /** This density with one more component, or with another field for it. */
  public Density with(Component component, Field field) {
    Map<Component, Field> changed = new EnumMap<>(components);
    changed.put(component, field);
    return new Density(changed);
  }

  /** This density, with the components that it lacks taken from another. */
  public Density completedBy(Density other) {
    return other.map((component, field) -> components.getOrDefault(component, field));
  }

  /** The density that has something else made of each component, in their order. */
  public Density map(BiFunction<Component, Field, Field> change) {
    Map<Component, Field> changed = new EnumMap<>(Component.class);
    components.forEach(
        (component, field) -> changed.put(component, change.apply(component, field)));
    return new Density(changed);
  }

  /** This density plus a multiple of another, in which a missing component is zero. */
  public Density plus(double factor, Density other) {
    return map(
        (component, field) ->
            other.has(component) ? field.plus(factor, other.get(component)) : field);
  }

  /** This density, with all its spheres on the first rank. Collective. */
  public Density collected(Team team) {
    return map((_, field) -> field.collected(team));
  }

  /** The vectors of all components, one after the other. */
  public double[] vector() {
    return Doubles.join(components.values().stream().map(Field::vector).toList());
  }

  /** The density of this shape whose {@link #vector} is given. */
  public Density withValues(double[] vector) {
    Map<Component, Field> changed = new EnumMap<>(Component.class);
    int from = 0;
    for (Map.Entry<Component, Field> entry : components.entrySet()) {
      changed.put(entry.getKey(), entry.getValue().withValues(vector, from));
      from += entry.getValue().length();
    }
    return new Density(changed);
  }
}
