package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.testing.Solids;

/** The coarse mesh takes steps for the full one, and changes nothing but their cost. */
class StandInTest {
  private static final Symmetry SILICON = Symmetry.find(Solids.named("si"));
  private static final KMesh MESH = KMesh.of(SILICON, new int[] {14, 14, 14});
  private static final int FULL = MESH.points().size();
  private static final double TOLERANCE = 2e-5;
  private static List<Step> whole;

  private record Step(Iteration iteration, Snapshot after) {
    boolean leadsToStandIn() {
      return after.position().orElseThrow().loop().standsIn();
    }
  }

  @BeforeAll
  static void converge() {
    whole = run(100, Optional.empty());
  }

  @Test
  void twoStepsOnTheFullMeshAreEnoughAndOneOfThemIsTheLast() {
    assertEquals(2, whole.stream().filter(step -> step.iteration.step().kpoints() == FULL).count());
    assertEquals(FULL, whole.getLast().iteration.step().kpoints());
    assertTrue(whole.stream().anyMatch(Step::leadsToStandIn));
  }

  @Test
  void theEndIsAFixedPointOfTheFullMeshAlone() {
    List<Step> again = run(1, Optional.of(whole.getLast().after.densityAlone()));
    assertTrue(again.getFirst().iteration.step().residual() < TOLERANCE);
    assertEquals(
        whole.getLast().iteration.step().meshGap(),
        again.getFirst().iteration.step().meshGap(),
        1e-9);
  }

  @Test
  void aRestartAmongItsStepsGoesOnAsIfItHadNotStopped() {
    Step stop = whole.stream().filter(Step::leadsToStandIn).toList().getLast();
    Iteration end = run(100, Optional.of(stop.after)).getLast().iteration;
    assertEquals(whole.size(), end.step().number());
    assertEquals(whole.getLast().iteration.step().residual(), end.step().residual(), 1e-9);
  }

  @Test
  void aRunThatIsCutShortAmongThemEndsOnTheFullMesh() {
    Step stop = whole.stream().filter(Step::leadsToStandIn).findFirst().orElseThrow();
    Iteration cut = run(1, Optional.of(stop.after)).getFirst().iteration;
    Iteration stoodIn = whole.get(stop.iteration.step().number()).iteration;
    assertEquals(FULL, cut.step().kpoints());
    assertEquals(
        cut.step().residual(), stoodIn.step().residual(), 0.1 * stop.iteration.step().residual());
  }

  private static List<Step> run(int most, Optional<Snapshot> start) {
    Problem problem =
        new Problem(
            SILICON,
            MESH,
            BasisPlan.of(SILICON.crystal(), BasisOptions.of(Precision.FAST)),
            Solids.spectral("two-pole"),
            new ScfOptions(0.001, most, TOLERANCE, ScfOptions.DEFAULT_MIXING_STEP));
    List<Step> steps = new ArrayList<>();
    try (Team team = Team.alone(2)) {
      SelfConsistency.run(
          problem,
          KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
          new Timings(),
          start,
          iteration -> steps.add(new Step(iteration, iteration.snapshot().get())));
    }
    return steps;
  }
}
