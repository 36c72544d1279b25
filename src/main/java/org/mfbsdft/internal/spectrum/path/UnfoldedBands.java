package org.mfbsdft.internal.spectrum.path;

import java.util.List;
import org.mfbsdft.internal.math.Vec3;

/**
 * A supercell's spectral weight along a path of its parent cell.
 *
 * @param channels the points of up and down in a magnet, and else those of the one channel
 */
public record UnfoldedBands(List<List<Point>> channels) {
  /**
   * One point, with its poles in rising order.
   *
   * @param distance along the whole path, 1/Å
   * @param k in the parent's reciprocal lattice
   * @param label empty, but at the ends of a segment
   * @param energies eV from the spectrum's zero
   */
  public record Point(double distance, Vec3 k, String label, double[] energies, double[] weights) {}
}
