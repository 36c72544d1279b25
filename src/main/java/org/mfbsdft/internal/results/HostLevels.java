package org.mfbsdft.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a supercell with a defect or a charge has in its host's gap. Energies are in eV above the
 * host's valence top.
 *
 * @param gap that of the host's own cell. A defect and its images push the supercell's edges apart.
 * @param levels one for each orbital, rising
 */
public record HostLevels(
    @JsonProperty(HostLevels.GAP) double gap,
    @JsonProperty("defect_levels") List<Level> levels,
    Filling bandFilling) {
  static final String GAP = "host_gap_eV";

  /** Fewer carriers are those of the smearing. */
  public static final double FEW = 0.02;

  /** Whether there are levels or carriers, as there are not in a plain alloy. */
  public boolean disturbed() {
    return !levels.isEmpty()
        || bandFilling.conductionElectrons > FEW
        || bandFilling.valenceHoles > FEW;
  }

  /**
   * One orbital.
   *
   * @param range its least and greatest energy on the mesh
   * @param atoms those that hold most of it, numbered from 1, the fullest first
   * @param betweenSpheres the share that no atom holds
   * @param spins in a magnet, those of "up" and "down" that lie in the gap
   */
  public record Level(
      @JsonProperty("energy_eV") double energy,
      double occupation,
      @JsonProperty("range_eV") List<Double> range,
      List<Integer> atoms,
      double betweenSpheres,
      Optional<Map<String, Spin>> spins) {
    public Level {
      if (range.size() != 2) {
        throw new IllegalArgumentException("range_eV is not a list of two");
      }
    }
  }

  public record Spin(@JsonProperty("energy_eV") double energy, double occupation) {}

  /** Where the cell's electrons end, and how many of them the host's bands have gained and lost. */
  public record Filling(
      @JsonProperty("fermi_level_eV") double fermiLevel,
      double conductionElectrons,
      double valenceHoles) {}
}
