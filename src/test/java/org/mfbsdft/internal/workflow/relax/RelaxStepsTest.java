package org.mfbsdft.internal.workflow.relax;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Vec3;

class RelaxStepsTest {
  private static final String INPUT =
      """
      structure.lattice = [[0, 1.8, 1.8], [1.8, 0, 1.8], [1.8, 1.8, 0]]
      structure.atoms = [["B", 0, 0, 0], ["N", 0.265, 0.265, 0.265]]
      method.name = "lda"
      """;

  @Test
  void spheresShrinkBeforeTheyWouldOverlap() {
    RelaxSteps steps = new RelaxSteps(InputReader.parse(INPUT, "bn", List.of()));
    Plan plan = steps.next();
    double first = plan.problem().basis().species().getFirst().radius();
    for (int step = 0; step < 2; step++) {
      Vec3 push = new Vec3(0.05, 0.05, 0.05);
      List<Vec3> positions = plan.crystal().atoms().stream().map(Atom::position).toList();
      steps.add(new Visit(0, 1, positions, List.of(push, push.times(-1))));
      plan = steps.next();
      double radii = plan.problem().basis().species().stream().mapToDouble(Species::radius).sum();
      assertTrue(radii < Neighbours.shortest(plan.crystal()).distance());
    }
    assertTrue(plan.problem().basis().species().getFirst().radius() < 0.95 * first);
  }
}
