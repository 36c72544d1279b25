package org.mfbsdft.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.optics.Optics;

/**
 * What result.json holds of the optics. Tensors are Cartesian, as rows.
 *
 * @param dielectricConstant none in a metal
 * @param plasmaFrequencies those of a metal's Drude term along x, y and z
 * @param reach how far above the gap the empty states go
 * @param change by what share the last refinement of the mesh changed the absorption
 */
public record Optical(
    Optional<List<Vec3>> dielectricConstant,
    @JsonProperty("plasma_frequencies_eV") Optional<Vec3> plasmaFrequencies,
    Optional<Transition> lowestTransition,
    @JsonProperty(Optical.SHARE) double sumRuleShare,
    @JsonProperty("optics_mesh") int[] mesh,
    @JsonProperty("optics_reach_eV") double reach,
    @JsonProperty("optics_change") Optional<Double> change) {
  static final String SHARE = "f_sum_share";

  public Optical {
    if (dielectricConstant.filter(rows -> rows.size() != 3).isPresent()) {
      throw new IllegalArgumentException("dielectric_constant is not a list of three rows");
    }
  }

  /** The transition across the least direct gap. */
  public record Transition(
      @JsonProperty("energy_eV") double energy, double oscillatorStrength, boolean allowed) {}

  public static Optical of(Optics optics) {
    return new Optical(
        optics.constant().map(tensor -> List.of(tensor.a(), tensor.b(), tensor.c())),
        optics
            .plasma()
            .map(
                squares ->
                    new Vec3(
                            Math.sqrt(squares.get(0, 0)),
                            Math.sqrt(squares.get(1, 1)),
                            Math.sqrt(squares.get(2, 2)))
                        .times(Units.HARTREE_EV)),
        optics
            .lowest()
            .map(
                own ->
                    new Transition(own.energy() * Units.HARTREE_EV, own.strength(), own.allowed())),
        optics.sumRuleShare(),
        optics.mesh().divisions(),
        optics.reach() * Units.HARTREE_EV,
        optics.change().stream().boxed().findAny());
  }
}
