package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The state at the end of the loop, the same on every rank.
 *
 * @param iterations those of this run, without any before a restart
 * @param mesh the poles at the irreducible k-points, in the order of the problem's mesh
 * @param freeEnergy E − TS per cell in Hartree, for the Kohn-Sham methods
 * @param chargeError the electrons of the last output density, less those of the neutral cell
 * @param warnings whole sentences
 */
public record Solution(
    boolean converged,
    int iterations,
    double residual,
    BandModel bands,
    List<KSpectrum> mesh,
    OptionalDouble freeEnergy,
    Optional<SpectralFacts> spectral,
    double chargeError,
    List<String> warnings) {}
