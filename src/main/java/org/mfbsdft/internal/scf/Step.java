package org.mfbsdft.internal.scf;

import java.util.OptionalDouble;

/**
 * One finished density update. Energies are in Hartree.
 *
 * @param number counts from 1, and goes on across a restart
 * @param kpoints the irreducible k-points of this iteration; any but the last may use a coarser
 *     mesh
 * @param residual the change of the density, as {@link ScfOptions#tolerance} measures it
 * @param meshGap the counted gap on this iteration's mesh, 0 if there is none; a guide only
 * @param freeEnergy E − TS, for the Kohn-Sham methods
 */
public record Step(
    int number,
    int kpoints,
    double residual,
    double meshGap,
    OptionalDouble freeEnergy,
    double seconds) {

  /** One that began at this {@link System#nanoTime}, and ends now. */
  static Step of(int number, DensityMap.Output output, double residual, long start) {
    return new Step(
        number,
        output.channels().getFirst().mesh().size(),
        residual,
        MeshGap.of(output.channels()),
        output.freeEnergy(),
        (System.nanoTime() - start) * 1e-9);
  }

  /** The components in order, with NaN for an energy that is absent. */
  public double[] row() {
    return new double[] {
      number, kpoints, residual, meshGap, freeEnergy.orElse(Double.NaN), seconds
    };
  }

  public static Step ofRow(double[] row) {
    OptionalDouble energy =
        Double.isNaN(row[4]) ? OptionalDouble.empty() : OptionalDouble.of(row[4]);
    return new Step((int) row[0], (int) row[1], row[2], row[3], energy, row[5]);
  }
}
