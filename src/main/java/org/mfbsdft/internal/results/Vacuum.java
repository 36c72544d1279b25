package org.mfbsdft.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;

/**
 * The levels of a sheet, wire or molecule against the vacuum. Of a polar sheet's two sides, the one
 * with the lower vacuum level counts.
 *
 * @param sides the vacuum levels below and above a sheet
 * @param alignment what these levels and the profile, which are then PBE's, have over the method's
 *     own
 */
public record Vacuum(
    @JsonProperty(Vacuum.LEVEL) double level,
    @JsonProperty("vacuum_levels_eV") Optional<List<Double>> sides,
    @JsonProperty("ionisation_energy_eV") Optional<Double> ionisationEnergy,
    @JsonProperty("electron_affinity_eV") Optional<Double> electronAffinity,
    @JsonProperty("work_function_eV") Optional<Double> workFunction,
    @JsonProperty("vacuum_alignment_eV") Optional<Double> alignment,
    Optional<Profile> planePotential) {
  static final String LEVEL = "vacuum_level_eV";

  public Vacuum {
    if (sides.filter(both -> both.size() != 2).isPresent()) {
      throw new IllegalArgumentException("vacuum_levels_eV is not a list of two");
    }
  }

  /**
   * The electrostatic potential's means over planes, at equal steps from the middle of the vacuum
   * to its next image.
   */
  public record Profile(
      @JsonProperty("height_A") double height, @JsonProperty("energies_eV") double[] energies) {
    public Profile {
      if (energies.length < 2 || !(height > 0)) {
        throw new IllegalArgumentException("plane_potential has no curve");
      }
    }
  }
}
