package org.mfbsdft.internal.spectrum;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.edges.Dropped;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.edges.SpinGaps;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.UnfoldedBands;

/**
 * All that is read from the poles of a finished loop. Energies are in Hartree.
 *
 * @param spinGaps what that gap is made of
 * @param edgeCharacters none unless the edges of a gap were searched
 * @param masses likewise, and none where a defect has levels or carriers
 * @param zero the origin of the DOS and the bands: an insulator's valence top, else the Fermi level
 * @param fermiLevel the level up to which the poles are filled
 * @param gammaLevels the quasiparticle energies at Γ, rising, from the highest valence level there;
 *     none if no gap can be read
 * @param conductionElectrons the electrons in quasiparticles above the counted valence bands
 * @param satelliteElectrons the electrons in poles of weight 1/2 or less
 * @param dropped the directions that the moments lost on the loop's mesh
 * @param solvedPoints how many k-points were solved besides those of the loop
 * @param warnings whole sentences
 * @param reductionError the largest that the checks of a reduced basis have found, if one was used
 */
public record Spectrum(
    Gap gap,
    SpinGaps spinGaps,
    Optional<EdgeCharacter.Pair> edgeCharacters,
    Optional<Masses.Pair> masses,
    double zero,
    double fermiLevel,
    List<Double> gammaLevels,
    double conductionElectrons,
    double satelliteElectrons,
    Dropped dropped,
    Optional<DensityOfStates> dos,
    Optional<BandStructure> bands,
    Optional<UnfoldedBands> unfolded,
    int solvedPoints,
    List<String> warnings,
    OptionalDouble reductionError) {}
