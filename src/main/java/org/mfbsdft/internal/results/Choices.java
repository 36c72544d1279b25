package org.mfbsdft.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.math.Vec3;

/** What the program has chosen for the keys that were left to it. */
public record Choices(Optional<Method> choice, Optional<List<Order>> magneticOrders) {

  /**
   * Why a method gave the gap.
   *
   * @param gaps those of all methods that were tried, by name; empty where none could be read
   */
  public record Method(
      String reason,
      @JsonProperty("gaps_eV") @JsonSetter(contentNulls = Nulls.SET)
          Map<String, Optional<Double>> gaps) {}

  /**
   * One of a search, as PBE has left it.
   *
   * @param propagation the order's wave vector, in the reciprocal vectors of the primitive cell
   * @param moments in the spheres of its own cell
   * @param energy above the lowest
   */
  public record Order(
      String kind,
      Vec3 propagation,
      @JsonProperty("moments_muB") List<Double> moments,
      @JsonProperty("energy_meV_per_atom") double energy,
      boolean taken) {}
}
