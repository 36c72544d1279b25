package org.mfbsdft.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Vec3;

/**
 * How far a relaxation had come with a run.
 *
 * @param firstLattice none in a fixed cell
 */
public record Relaxing(
    boolean relaxed,
    @JsonProperty("relax_steps") int steps,
    @JsonProperty("relax_history") Optional<List<Step>> history,
    @JsonProperty("starting_lattice_A") Optional<List<Vec3>> firstLattice) {
  /**
   * One step. The force and the stress leave out what is fixed, and the stress counts from the
   * pressure.
   *
   * @param enthalpy the free energy plus p V
   */
  public record Step(
      @JsonProperty("enthalpy_Ha") double enthalpy,
      @JsonProperty("largest_force_eV_per_A") double force,
      @JsonProperty("largest_stress_GPa") Optional<Double> stress,
      @JsonProperty("volume_A3") double volume,
      int iterations) {
    /** Its force and stress in words. */
    public String remainder() {
      return "the largest force is "
          + Text.fixed(force, 4)
          + " eV/Å"
          + stress.map(own -> ", and the largest stress " + Text.fixed(own, 3) + " GPa").orElse("");
    }
  }

  public Relaxing {
    if (history.filter(List::isEmpty).isPresent()
        || firstLattice.filter(rows -> rows.size() != 3).isPresent()) {
      throw new IllegalArgumentException(
          "relax_history is empty, or starting_lattice_A is not a cell");
    }
  }

  public Step last() {
    return history.orElseThrow().getLast();
  }
}
