package org.mfbsdft.internal.lapw.bands;

import java.util.List;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;

/**
 * The lowest eigenstates of a {@link Hamiltonian} at one k-point. Whatever needs the bands reads
 * them here, however they were found.
 *
 * @param energies rising, Hartree
 * @param blocks one for all, where several ranks hold them
 * @param solver the name of the eigensolver that found them; the iterative one, if it found any
 * @param guesses for the same k-point in the next iteration
 */
public record States(
    double[] energies,
    StateVectors vectors,
    BandBlocks blocks,
    String solver,
    List<BandRequest.Guess> guesses) {
  public Vec3 k() {
    return vectors.waves().k();
  }

  public int count() {
    return energies.length;
  }

  public Numbers numbers() {
    return vectors.waves().numbers();
  }

  /** The workers that hold them. */
  public ProcessGrid grid() {
    return vectors.grid();
  }
}
