package org.mfbsdft.internal.io.checkpoint;

import java.util.OptionalDouble;
import org.mfbsdft.internal.scf.Iteration;

/** What is kept of an {@link Iteration}. Energies are in Hartree. */
public record Step(
    int number,
    int kpoints,
    double residual,
    double meshGap,
    OptionalDouble freeEnergy,
    double seconds) {

  /** The numbers of an iteration. */
  public static Step of(Iteration iteration) {
    return new Step(
        iteration.number(),
        iteration.kpoints(),
        iteration.residual(),
        iteration.meshGap(),
        iteration.freeEnergy(),
        iteration.seconds());
  }

  /** The components in order, with NaN for an energy that is absent. */
  double[] row() {
    return new double[] {
      number, kpoints, residual, meshGap, freeEnergy.orElse(Double.NaN), seconds
    };
  }

  static Step ofRow(double[] row) {
    OptionalDouble energy =
        Double.isNaN(row[4]) ? OptionalDouble.empty() : OptionalDouble.of(row[4]);
    return new Step((int) row[0], (int) row[1], row[2], row[3], energy, row[5]);
  }
}
