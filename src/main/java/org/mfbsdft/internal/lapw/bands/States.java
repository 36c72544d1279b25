package org.mfbsdft.internal.lapw.bands;

import java.util.List;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;

/**
 * The lowest eigenstates of a {@link Hamiltonian} at one k-point. Whatever needs the bands reads
 * them here, however they were found.
 *
 * @param energies rising, Hartree
 * @param solver the name of the eigensolver that found them
 * @param potentials the matrices of a method's {@link LocalPotentials} among them, if the solver
 *     has found those too
 */
public record States(
    double[] energies,
    StateVectors vectors,
    BandBlocks blocks,
    String solver,
    List<TiledMatrix> potentials) {
  /** Without such matrices. */
  public States(double[] energies, StateVectors vectors, BandBlocks blocks, String solver) {
    this(energies, vectors, blocks, solver, List.of());
  }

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
