package org.mfbsdft.internal.spectrum.dos;

import static org.hipparchus.util.MathArrays.ebeAdd;

import java.util.ArrayList;
import java.util.List;

/**
 * The spectral density, as averages over bins of equal width, so that the sum of the values times
 * the width is the spectral weight. Values are in states per eV and cell, both spins together.
 *
 * @param mesh the divisions of the k-mesh that was solved for it
 * @param energies the centres of the bins in eV, from the spectrum's zero, where two bins meet
 * @param spins the parts of up and down in a magnet, and else none
 */
public record DensityOfStates(
    List<Integer> mesh,
    double[] energies,
    double[] total,
    List<Projection> projections,
    List<DensityOfStates> spins) {
  /** The width of a bin, eV. */
  public static final double BIN_EV = 0.02;

  /** A part inside the spheres, with a name such as "Si_p". */
  public record Projection(String name, double[] values) {}

  /** The sum of two spins' on the same bins, or the only channel's. */
  public static DensityOfStates ofChannels(List<DensityOfStates> channels) {
    DensityOfStates up = channels.getFirst();
    if (channels.size() == 1) {
      return up;
    }
    DensityOfStates down = channels.getLast();
    List<Projection> sums = new ArrayList<>();
    for (Projection part : up.projections) {
      sums.add(
          new Projection(part.name, ebeAdd(part.values, down.projections.get(sums.size()).values)));
    }
    return new DensityOfStates(up.mesh, up.energies, ebeAdd(up.total, down.total), sums, channels);
  }
}
