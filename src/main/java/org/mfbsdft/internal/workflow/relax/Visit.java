package org.mfbsdft.internal.workflow.relax;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * One step of a relaxation, in atomic units.
 *
 * @param positions fractional
 * @param forces Cartesian
 * @param iterations those of its SCF cycle
 * @param cell none if the lattice is fixed
 */
public record Visit(
    @JsonProperty("energy_Ha") double energy,
    int iterations,
    List<Vec3> positions,
    @JsonProperty("forces_Ha_per_bohr") List<Vec3> forces,
    Optional<Cell> cell) {
  /** The lattice of a step, its stress, and whether its bands have no gap. */
  public record Cell(
      @JsonProperty("lattice_bohr") List<Vec3> vectors,
      @JsonProperty("stress_Ha_per_bohr3") List<Vec3> stress,
      boolean metal) {
    public Cell {
      if (vectors.size() != 3 || stress.size() != 3) {
        throw new IllegalArgumentException("not three rows");
      }
    }
  }

  /** That of a converged run with forces. */
  static Visit of(Outcome outcome, boolean withCell) {
    Forces forces = outcome.solution().forces().orElseThrow();
    Crystal crystal = outcome.plan().crystal();
    return new Visit(
        outcome.solution().freeEnergy().orElseThrow(),
        outcome.result().course().history().size(),
        crystal.atoms().stream().map(Atom::position).toList(),
        forces.byAtom(),
        forces
            .stress()
            .filter(_ -> withCell)
            .map(
                stress ->
                    new Cell(
                        crystal.lattice().vectors().rows(),
                        stress.rows(),
                        !outcome.result().gapped())));
  }

  /** The structure of this step, with the atoms of the first. */
  Crystal crystal(Crystal start) {
    Lattice lattice =
        cell.map(own -> new Lattice(Mat3.ofRows(own.vectors))).orElse(start.lattice());
    return new Crystal(lattice, start.withPositions(positions).atoms());
  }
}
