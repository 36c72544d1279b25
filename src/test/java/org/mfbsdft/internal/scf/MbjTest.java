package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Discontinuity;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.spectrum.points.Zone;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;
import org.mfbsdft.internal.testing.Solids;

class MbjTest {
  private static final Mat3 FCC = new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0));
  private static final MethodOptions MBJ = new MethodOptions.Mbj(OptionalDouble.empty());

  /**
   * The gap from Γ to X is 3.51 eV in Borlido et al., J. Chem. Theory Comput. 15, 5069, with PAW.
   */
  @Test
  void strontiumSulfideHasThePublishedGapAndARestartRepeatsIt() {
    Crystal crystal =
        new Crystal(
            new Lattice(FCC.times(3.0095 / Units.BOHR_ANGSTROM)),
            List.of(
                new Atom(Solids.element("Sr"), Vec3.ZERO),
                new Atom(Solids.element("S"), new Vec3(0.5, 0.5, 0.5))));
    Problem problem =
        Solids.problem(Symmetry.find(crystal), BasisOptions.of(Precision.FAST), MBJ, 4, 4, 4);
    List<Snapshot> snapshots = new ArrayList<>();
    KPointWorkers workers = KPointWorkers.of(Team.SOLO, KPointWorkers.ThreadUse.APART);
    Solution whole =
        SelfConsistency.run(
            problem,
            workers,
            new Timings(),
            Optional.empty(),
            step -> snapshots.add(step.snapshot().get()));
    assertTrue(whole.converged() && whole.freeEnergy().isEmpty());
    assertEquals(3.51, MeshGap.of(whole.channels()) * Units.HARTREE_EV, 0.15);
    assertEquals(0, whole.mbj().orElseThrow().pores(), 1e-3);
    Solution resumed =
        SelfConsistency.run(
            problem, workers, new Timings(), Optional.of(snapshots.getFirst()), _ -> {});
    assertEquals(whole.iterations() - 1, resumed.iterations());
    assertArrayEquals(
        whole.mesh().getLast().energies(), resumed.mesh().getLast().energies(), 1e-10);
  }

  /**
   * One band at Γ alone, with no core, is the whole density. Then |ψ_i|²/n is ½ everywhere, and Δ
   * is the root of the gap.
   */
  @Test
  void theDiscontinuityOfOneLevelIsTheRootOfItsGap() {
    Crystal helium = Solids.of("He", FCC.times(3.2), Vec3.ZERO);
    Problem problem =
        Solids.problem(Symmetry.find(helium), BasisOptions.of(Precision.FAST), MBJ, 1, 1, 1);
    Solution solution = Solids.solve(problem);
    double[] levels = solution.mesh().getFirst().energies();
    KPointWorkers alone = KPointWorkers.of(Team.SOLO, KPointWorkers.ThreadUse.APART);
    double delta =
        Discontinuity.of(
            solution.channels().getFirst(),
            new ZoneSolver(solution.bands().solver(), new Zone(problem.symmetry()), alone),
            problem.mesh(),
            levels[0],
            levels[1],
            Vec3.ZERO,
            alone);
    assertEquals(Math.sqrt(levels[1] - levels[0]), delta, 2e-3);
  }
}
