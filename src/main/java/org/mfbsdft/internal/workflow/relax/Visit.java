package org.mfbsdft.internal.workflow.relax;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.math.Vec3;

/**
 * One step of a relaxation, in atomic units.
 *
 * @param positions fractional
 * @param forces Cartesian
 * @param iterations those of its loop
 */
public record Visit(
    @JsonProperty("energy_Ha") double energy,
    int iterations,
    List<Vec3> positions,
    @JsonProperty("forces_Ha_per_bohr") List<Vec3> forces) {
  /** That of a converged run with forces. */
  static Visit of(Outcome outcome) {
    return new Visit(
        outcome.solution().freeEnergy().orElseThrow(),
        outcome.result().course().history().size(),
        outcome.plan().crystal().atoms().stream().map(Atom::position).toList(),
        outcome.solution().forces().orElseThrow().byAtom());
  }

  /** The forces without the parts that a crystal's atoms have fixed. */
  List<Vec3> freeForces(Crystal crystal) {
    return IntStream.range(0, forces.size())
        .mapToObj(a -> crystal.atoms().get(a).freedom().allowed(forces.get(a)))
        .toList();
  }

  /** The largest of those, in eV per Å. */
  public double largestForce(Crystal crystal) {
    return freeForces(crystal).stream().mapToDouble(Vec3::norm).max().orElseThrow()
        * Units.FORCE_EV_PER_ANGSTROM;
  }
}
