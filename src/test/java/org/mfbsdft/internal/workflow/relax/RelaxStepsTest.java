package org.mfbsdft.internal.workflow.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Mat3;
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
      steps.add(new Visit(0, 1, positions, List.of(push, push.times(-1)), Optional.empty()));
      steps.advance();
      plan = steps.next();
      double radii = plan.problem().basis().species().stream().mapToDouble(Species::radius).sum();
      assertTrue(radii < Neighbours.shortest(plan.crystal()).distance());
    }
    assertTrue(plan.problem().basis().species().getFirst().radius() < 0.95 * first);
  }

  @Test
  void endsOnlyInTheBasisOfAFreshRun() {
    RelaxSteps steps = new RelaxSteps(InputReader.parse(INPUT, "bn", List.of()));
    for (double force : new double[] {0.002, 0.0001, 0.0001}) {
      assertFalse(!steps.visits().isEmpty() && steps.progress().relaxed());
      Plan plan = steps.next();
      Vec3 push = new Vec3(force, force, force);
      steps.add(
          new Visit(
              0,
              1,
              plan.crystal().atoms().stream().map(Atom::position).toList(),
              List.of(push, push.times(-1)),
              Optional.empty()));
      assertEquals(
          steps.visits().size() != 2,
          plan.problem().basis().equals(Plan.of(plan.asked()).problem().basis()));
      steps.advance();
    }
    assertTrue(steps.progress().relaxed());
  }

  /** The stress pulls the lattice to and fro across the length at which the mesh changes. */
  @Test
  void aMeshThatKeepsChangingIsHeld() {
    String input = INPUT.replace("0.265", "0.25").replace("1.8", "1.8145") + "relax.cell = true";
    RelaxSteps steps = new RelaxSteps(InputReader.parse(input, "bn", List.of()));
    List<Integer> meshes = new ArrayList<>();
    for (int step = 0; step < 9; step++) {
      Plan plan = steps.next();
      meshes.add(plan.problem().mesh().divisions()[0]);
      double stress =
          0.03 * (plan.crystal().lattice().vectors().get(0, 1) * Units.BOHR_ANGSTROM - 1.8138)
              + (meshes.getLast() == 12 ? 1e-4 : -1e-4);
      Visit.Cell cell =
          new Visit.Cell(
              plan.crystal().lattice().vectors().rows(), Mat3.IDENTITY.times(stress).rows(), false);
      steps.add(
          new Visit(
              0,
              1,
              plan.crystal().atoms().stream().map(Atom::position).toList(),
              List.of(Vec3.ZERO, Vec3.ZERO),
              Optional.of(cell)));
      steps.advance();
    }
    assertEquals(Set.of(12, 13), Set.copyOf(meshes));
    assertTrue(steps.progress().relaxed(), meshes::toString);
    assertFalse(steps.held().isEmpty());
  }
}
