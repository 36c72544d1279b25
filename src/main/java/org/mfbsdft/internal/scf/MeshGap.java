package org.mfbsdft.internal.scf;

import java.util.List;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/** The gap between counted quasiparticles on a mesh, unchecked: a guide while the loop runs. */
public final class MeshGap {
  private MeshGap() {}

  /** In Hartree, and 0 if the count gives none. */
  public static double of(List<SpinChannel> channels) {
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (SpinChannel channel : channels) {
      Occupancy occupancy = channel.bands().occupancy();
      int filled = occupancy.fullBands();
      for (KSpectrum spectrum : channel.mesh()) {
        int[] bands = spectrum.quasiparticles();
        if (occupancy.leavesBandHalfFilled() || bands.length <= filled) {
          return 0;
        }
        top = filled == 0 ? top : Math.max(top, spectrum.energies()[bands[filled - 1]]);
        bottom = Math.min(bottom, spectrum.energies()[bands[filled]]);
      }
    }
    return Math.max(0, bottom - top);
  }
}
