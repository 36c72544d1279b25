package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/** The gap between counted quasiparticles on a mesh, unchecked: a guide while the loop runs. */
public final class MeshGap {
  private MeshGap() {}

  /** In Hartree, and 0 if the count gives none. */
  public static double of(List<SpinChannel> channels) {
    return edges(channels).map(both -> both.bottom - both.top).orElse(0.0);
  }

  /** The middle of that gap, or else the Fermi level. */
  public static double centre(List<SpinChannel> channels) {
    return edges(channels)
        .map(both -> (both.bottom + both.top) / 2)
        .orElse(channels.getFirst().bands().fermiLevel());
  }

  private record Edges(double top, double bottom) {}

  private static Optional<Edges> edges(List<SpinChannel> channels) {
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (SpinChannel channel : channels) {
      Occupancy occupancy = channel.bands().occupancy();
      int filled = occupancy.fullBands();
      for (KSpectrum spectrum : channel.mesh()) {
        int[] bands = spectrum.quasiparticles();
        if (occupancy.leavesBandHalfFilled() || bands.length <= occupancy.firstConduction()) {
          return Optional.empty();
        }
        top = filled == 0 ? top : Math.max(top, spectrum.energies()[bands[filled - 1]]);
        bottom = Math.min(bottom, spectrum.energies()[bands[occupancy.firstConduction()]]);
      }
    }
    return Optional.of(new Edges(top, bottom)).filter(both -> both.bottom > both.top);
  }
}
