package org.mfbsdft.internal.results;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.math.Vec3;

/** What every method says of its last iteration, besides the answers. */
public record Diagnostics(
    @JsonProperty("fermi_level_eV") double fermiLevel,
    @JsonProperty("spectrum_zero_eV") double spectrumZero,
    Optional<Double> mbjC,
    Optional<Double> chargeError,
    @JsonProperty("basis_error_eV") Optional<Double> basisError,
    Optional<Map<String, Double>> coreLeakElectrons,
    @JsonInclude(ALWAYS) Optional<Double> stonerProduct,
    @JsonProperty("image_shift_eV") Optional<Double> imageShift,
    @JsonProperty("reduced_basis_error_eV") Optional<Double> reductionError,
    @JsonProperty("site_potentials_eV") Optional<List<Double>> sitePotentials,
    @JsonProperty("mean_potential_eV") Optional<Double> meanPotential,
    Optional<List<StateMap>> states,
    @JsonInclude(ALWAYS) Optional<Levels> meshLevels) {

  /** The quasiparticle energies at each irreducible k-point. */
  public record Levels(
      List<Vec3> k,
      double[] weights,
      @JsonProperty("energies_eV") List<double[]> energies,
      @JsonProperty("up_eV") Optional<List<double[]>> up,
      @JsonProperty("down_eV") Optional<List<double[]>> down) {}

  /** Those of MFbSDFT. */
  public record Spectral(
      double conductionElectrons,
      double satelliteElectrons,
      double rsMin,
      double rsMax,
      @JsonProperty("mean_one_minus_Z") double meanSatelliteWeight,
      int frozenBands,
      List<String> frozenShells,
      @JsonProperty("window_centre_eV") double windowCentre,
      int activeBands,
      Lost dropped) {}

  /** The directions that were dropped where the moments are not positive. */
  public record Lost(int kpoints, int mostDirections, Optional<Double> lowestEigenvalue) {}

  /** Those of mbj-delta. The lists go by spin channel. */
  public record Shift(
      double kappa,
      @JsonProperty("hole_repulsion_eV") double holeRepulsion,
      @JsonProperty("delta_eV") List<Double> delta,
      @JsonProperty("d_share") List<Double> shellShare) {}

  /** How far a level lies above the zero of the spectra. */
  public double height(double level) {
    return level - spectrumZero;
  }
}
