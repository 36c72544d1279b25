package org.mfbsdft.internal.scf;

import java.util.List;

/** The gap between counted quasiparticles on a mesh, unchecked: a guide while the loop runs. */
final class MeshGap {
  private MeshGap() {}

  /** In Hartree, and 0 if the count gives none. */
  static double of(List<KSpectrum> mesh, int electrons) {
    int filled = electrons / 2;
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (KSpectrum spectrum : mesh) {
      int[] bands = spectrum.quasiparticles();
      if (electrons % 2 == 1 || bands.length <= filled) {
        return 0;
      }
      top = Math.max(top, spectrum.energies()[bands[filled - 1]]);
      bottom = Math.min(bottom, spectrum.energies()[bands[filled]]);
    }
    return Math.max(0, bottom - top);
  }
}
