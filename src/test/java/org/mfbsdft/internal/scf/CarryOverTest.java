package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.testing.Solids;
import org.mfbsdft.internal.xc.Functionals;

/** A converged density is a good start for the same atoms in another basis, symmetry or place. */
class CarryOverTest {
  private static final Crystal SILICON = Solids.named("si");
  private static final BasisOptions FAST = BasisOptions.of(Precision.FAST);
  private static Snapshot converged;

  @BeforeAll
  static void converge() {
    List<Snapshot> snapshots = new ArrayList<>();
    run(
        problem(Symmetry.find(SILICON), FAST),
        Optional.empty(),
        iteration -> snapshots.add(iteration.snapshot().get()));
    converged = snapshots.getLast().densityAlone();
  }

  @Test
  void withoutSymmetryAndAboutAnotherOriginItIsStillConverged() {
    Solution solution = run(problem(Symmetry.none(SILICON), FAST), Optional.of(converged), _ -> {});
    assertEquals(1, solution.iterations());
  }

  @ParameterizedTest
  @CsvSource({"NORMAL, 1, 1, 0", "FAST, 0.9, 1, 0", "FAST, 1, 1.02, 0", "FAST, 0.98, 1, 0.01"})
  void itStartsMuchCloserThanFreeAtomsAndEndsTheSame(
      Precision precision, double radiusScale, double stretch, double move) {
    List<Atom> atoms = new ArrayList<>(SILICON.atoms());
    atoms.set(
        1, new Atom(atoms.get(1).element(), atoms.get(1).position().plus(new Vec3(move, 0, 0))));
    Crystal crystal = new Crystal(new Lattice(SILICON.lattice().vectors().times(stretch)), atoms);
    BasisOptions basis =
        new BasisOptions(
            precision, null, null, Map.of(), null, radiusScale, Map.of(), Map.of(), Map.of());
    Problem problem = problem(Symmetry.find(crystal), basis);
    List<Double> fresh = new ArrayList<>();
    List<Double> carried = new ArrayList<>();
    Solution expected =
        run(problem, Optional.empty(), iteration -> fresh.add(iteration.step().residual()));
    Solution found =
        run(problem, Optional.of(converged), iteration -> carried.add(iteration.step().residual()));
    assertEquals(expected.freeEnergy().orElseThrow(), found.freeEnergy().orElseThrow(), 1e-6);
    assertTrue(
        carried.getFirst() < fresh.getFirst() / 5 && carried.size() < fresh.size(),
        carried + " against " + fresh);
  }

  private static Problem problem(Symmetry symmetry, BasisOptions basis) {
    return Solids.problem(symmetry, basis, Solids.kohnSham(Functionals.lda()), 2, 2, 2);
  }

  private static Solution run(
      Problem problem, Optional<Snapshot> start, Consumer<Iteration> listener) {
    try (Team team = Team.alone(2)) {
      Solution solution =
          SelfConsistency.run(
              problem,
              KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
              new Timings(),
              start,
              listener);
      assertTrue(solution.converged());
      return solution;
    }
  }
}
