package org.mfbsdft.internal.results;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.math.Vec3;

/**
 * What a run is made for. A component that is marked ALWAYS stands as null when it is empty, and so
 * does a NaN.
 */
public record Answers(
    @JsonProperty("gap_eV") @JsonInclude(ALWAYS) Optional<Double> gap,
    GapType gapType,
    @JsonProperty("direct_gap_eV") @JsonInclude(ALWAYS) Optional<Double> directGap,
    @JsonInclude(ALWAYS) Optional<Vec3> directGapK,
    @JsonProperty("mesh_gap_eV") @JsonInclude(ALWAYS) Optional<Double> meshGap,
    @JsonInclude(ALWAYS) Optional<Edge> vbm,
    @JsonInclude(ALWAYS) Optional<Edge> cbm,
    @JsonProperty("gap_range_eV") @JsonInclude(ALWAYS) Optional<List<Double>> range,
    @JsonProperty("typical_error_eV") @JsonInclude(ALWAYS) Optional<Double> typicalError,
    @JsonProperty("gamma_levels_eV") List<Double> gammaLevels,
    @JsonProperty("spin_orbit_shift_eV") Optional<Double> spinOrbitShift,
    @JsonProperty("discontinuity_eV") Optional<Double> discontinuity,
    Optional<Opinion> secondOpinion,
    @JsonProperty("total_energy_Ha") Optional<Double> totalEnergy,
    @JsonProperty("total_moment_muB") Optional<Double> totalMoment,
    @JsonProperty("sphere_moments_muB") Optional<List<Double>> sphereMoments,
    @JsonProperty("spin_gaps_eV") Optional<SpinGaps> spinGaps,
    @JsonProperty("half_metal_gap_eV") Optional<Double> halfMetalGap,
    @JsonProperty("forces_eV_per_A") Optional<List<Vec3>> forces,
    @JsonProperty("force_drift_eV_per_A") Optional<Vec3> forceDrift,
    @JsonProperty("stress_GPa") Optional<List<Vec3>> stress,
    Optional<List<Shell>> hubbardShells) {

  public Answers {
    if (range.filter(ends -> ends.size() != 2).isPresent()) {
      throw new IllegalArgumentException("gap_range_eV is not a list of two");
    } else if (stress.filter(rows -> rows.size() != 3).isPresent()) {
      throw new IllegalArgumentException("stress_GPa is not a list of three");
    }
  }

  public enum GapType {
    DIRECT,
    INDIRECT,
    METAL,
    UNREADABLE;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The valence top or the conduction bottom.
   *
   * @param character the state's shares by names such as "Si p", falling
   */
  public record Edge(
      Vec3 k,
      @JsonProperty("energy_eV") double energy,
      double weight,
      Optional<Map<String, Double>> character,
      @JsonInclude(ALWAYS) @JsonSetter(contentNulls = Nulls.SET)
          Optional<List<Optional<Double>>> masses,
      Optional<List<Vec3>> massAxes,
      @JsonSetter(contentNulls = Nulls.SET)
          Optional<Map<String, List<Optional<Double>>>> massesAlong,
      Optional<String> massesNote,
      Optional<String> spin) {}

  /**
   * The Hubbard shell of an atom, numbered from 1.
   *
   * @param occupations a matrix among the real harmonics for each spin, or one for both
   */
  public record Shell(int atom, int l, double electrons, List<double[][]> occupations) {}

  /** What a quick calculation in mbj-delta says of an MFbSDFT gap. */
  public record Opinion(
      @JsonProperty("gap_eV") double gap,
      boolean spinOrbit,
      @JsonProperty("conduction_s_share") double conductionS,
      @JsonProperty("valence_d_share") double valenceD,
      boolean doubts) {}

  /** A spin without electrons has none. */
  @JsonInclude(ALWAYS)
  public record SpinGaps(Optional<Double> up, Optional<Double> down) {}
}
