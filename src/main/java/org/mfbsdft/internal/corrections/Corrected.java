package org.mfbsdft.internal.corrections;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.SpinGaps;
import org.mfbsdft.internal.spectrum.optics.Optics;
import org.mfbsdft.internal.spectrum.states.DefectLevels;
import org.mfbsdft.internal.spectrum.states.StateReader;

/**
 * The end of the loop with what is added to it afterwards, and its spectrum. Energies are in
 * Hartree.
 *
 * @param mesh that of the solution's poles. It has more points than the loop's in a magnet with
 *     spin-orbit coupling.
 * @param spinGaps those of a magnet's spins, without the coupling, which mixes them
 * @param spinOrbitShift the gap with the coupling less the gap without; NaN if either cannot be
 *     read
 * @param discontinuity the part of the gap that mbj-delta adds
 * @param shifts what that adds in each channel of the loop
 * @param imageShift that of a {@link LoneSheet}, if the spectrum is one
 * @param levels none unless the bands are counted as a host's
 * @param vacuum none in a bulk crystal, and without convergence
 */
public record Corrected(
    Solution solution,
    KMesh mesh,
    Spectrum spectrum,
    SpinGaps spinGaps,
    OptionalDouble spinOrbitShift,
    OptionalDouble discontinuity,
    List<DeltaShift> shifts,
    Optional<Double> imageShift,
    Optional<AlignedVacuum> vacuum,
    Optional<Optics> optics,
    StateReader states,
    Optional<DefectLevels> levels) {

  /** 0 for a metal, and NaN if it cannot be read. */
  public static double width(Gap gap) {
    return switch (gap) {
      case Gap.Insulator insulator -> insulator.gap();
      case Gap.Metal _ -> 0;
      case Gap.Unreadable _ -> Double.NaN;
    };
  }
}
