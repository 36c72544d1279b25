package org.mfbsdft.internal.spectrum;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.spectrum.path.Unfolding;

/**
 * What to read beyond the loop's mesh.
 *
 * @param bandEdges whether to search the edges between the mesh points
 * @param spectra whether to make the DOS and the bands
 * @param dosMesh in place of a mesh with 1.5 times the loop's divisions
 * @param path in place of the standard path
 * @param pathSpacing the longest step between solved points of the path, 1/Bohr
 * @param reduces whether a reduced basis may solve them
 * @param unfolding that of a supercell's bands, if there are spectra
 */
public record SpectrumOptions(
    boolean bandEdges,
    boolean spectra,
    Optional<KMesh> dosMesh,
    Optional<BandPath> path,
    OptionalDouble pathSpacing,
    boolean reduces,
    Optional<Unfolding> unfolding,
    Resolution resolution) {
  public SpectrumOptions withoutSpectra() {
    return new SpectrumOptions(
        bandEdges, false, dosMesh, path, pathSpacing, reduces, unfolding, resolution);
  }

  /** With the default mesh and path, and no unfolding. */
  public SpectrumOptions(boolean bandEdges, boolean spectra) {
    this(
        bandEdges,
        spectra,
        Optional.empty(),
        Optional.empty(),
        OptionalDouble.empty(),
        true,
        Optional.empty(),
        Resolution.ELEMENT);
  }
}
