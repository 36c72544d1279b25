package org.mfbsdft.internal.spectrum.optics;

import java.util.Optional;
import org.mfbsdft.internal.crystal.KMesh;

/**
 * How the optics are computed.
 *
 * @param mesh in place of one that is refined until the spectrum has converged. It is summed as
 *     other codes do, with each transition at its own energy.
 * @param broadening the standard deviation of a Gaussian, and the Drude damping, Hartree
 * @param reduces whether a reduced basis may solve the points
 */
public record OpticsOptions(Optional<KMesh> mesh, double broadening, boolean reduces) {}
