package org.mfbsdft.internal.job.relax;

import java.util.List;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.math.Vec3;

/**
 * One step of a relaxation, in atomic units.
 *
 * @param positions fractional
 * @param forces Cartesian
 * @param iterations those of its loop
 */
public record Visit(List<Vec3> positions, List<Vec3> forces, double energy, int iterations) {
  /** That of a converged run with forces. */
  public static Visit of(Outcome outcome) {
    return new Visit(
        outcome.symmetry().crystal().atoms().stream().map(Atom::position).toList(),
        outcome.solution().forces().orElseThrow().byAtom(),
        outcome.solution().freeEnergy().orElseThrow(),
        outcome.history().size());
  }

  /** In eV per Å. */
  public double largestForce() {
    return forces.stream().mapToDouble(Vec3::norm).max().orElseThrow()
        * Units.FORCE_EV_PER_ANGSTROM;
  }
}
