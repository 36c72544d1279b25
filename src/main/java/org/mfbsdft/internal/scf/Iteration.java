package org.mfbsdft.internal.scf;

import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * One finished density update. Energies are in Hartree.
 *
 * @param number counts from 1, and goes on across a restart
 * @param kpoints the irreducible k-points of this iteration; any but the last may use a coarser
 *     mesh
 * @param residual the change of the density, as {@link ScfOptions#tolerance} measures it
 * @param meshGap the counted gap on this iteration's mesh, 0 if there is none; a guide only
 * @param freeEnergy E − TS, for the Kohn-Sham methods
 * @param snapshot makes the state to go on from; collective, and valid only during the listener's
 *     call
 */
public record Iteration(
    int number,
    int kpoints,
    double residual,
    double meshGap,
    OptionalDouble freeEnergy,
    double seconds,
    Supplier<Snapshot> snapshot) {
  /** One that began at this {@link System#nanoTime}, and ends now. */
  static Iteration of(
      int number,
      DensityMap.Output output,
      double residual,
      long start,
      Supplier<Snapshot> snapshot) {
    return new Iteration(
        number,
        output.channels().getFirst().mesh().size(),
        residual,
        MeshGap.of(output.channels()),
        output.freeEnergy(),
        (System.nanoTime() - start) * 1e-9,
        snapshot);
  }
}
