package org.mfbsdft.internal.workflow.relax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.Conflicts;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.math.Vec3;

/**
 * Plans the steps of a relaxation. All have the mesh of the first, and its basis for as long as the
 * spheres do not overlap, so that their energies and forces fit together.
 */
final class RelaxSteps {
  /** The spheres start at this share of their usual radii, which leaves the atoms room to move. */
  private static final double ROOM = 0.97;

  /** Later steps have their symmetry exactly, and no small move may be taken for noise. In Å. */
  private static final double EXACT = 1e-5;

  private final Plan first;
  private final Input later;
  private final List<Visit> visits = new ArrayList<>();
  private Plan basis;

  /** Checks the input, whose method must have an energy, and plans the first step. */
  RelaxSteps(Input input) {
    Conflicts.requireEnergy(input.settings(), Keys.METHOD, "forces");
    Settings settings =
        input
            .settings()
            .with(Keys.RADIUS_SCALE, input.settings().find(Keys.RADIUS_SCALE).orElse(ROOM))
            .with(Keys.SYMMETRY_TOLERANCE, InputReader.toleranceAngstrom(input.settings()))
            .with(Keys.FORCES, true)
            .with(Keys.BAND_EDGES, false)
            .with(Keys.SPECTRA, false)
            .without(Keys.OPTICS);
    first = Plan.of(input.with(settings));
    basis = first;
    later =
        first
            .input()
            .with(
                settings
                    .with(Keys.REDUCE_LATTICE, first.cell().isReduced())
                    .with(
                        Keys.MESH,
                        Arrays.stream(first.problem().mesh().divisions()).boxed().toList())
                    .with(
                        Keys.SYMMETRY_TOLERANCE,
                        Math.min(EXACT, settings.get(Keys.SYMMETRY_TOLERANCE))));
  }

  /** The plan of the first step, which identifies the relaxation. */
  Plan first() {
    return first;
  }

  List<Visit> visits() {
    return List.copyOf(visits);
  }

  /** Takes up the steps of an earlier run. One that has ended is done again, for its result. */
  void resume(List<Visit> earlier) {
    for (Visit visit : earlier) {
      if (visits.size() == earlier.size() - 1 && isRelaxed(visit)) {
        return;
      }
      plan(visit.positions());
      visits.add(visit);
    }
  }

  void add(Visit visit) {
    visits.add(visit);
  }

  /** Whether the forces of the last step are small enough. */
  boolean isRelaxed() {
    return !visits.isEmpty() && isRelaxed(visits.getLast());
  }

  /** That of the last step, without what is fixed, in eV per Å. */
  double largestForce() {
    return visits.getLast().largestForce(first.crystal());
  }

  /** The plan of the next step. */
  Plan next() {
    return visits.isEmpty() ? first : plan(QuasiNewton.next(first.crystal(), visits));
  }

  private boolean isRelaxed(Visit visit) {
    return visit.largestForce(first.crystal()) <= first.input().settings().get(Keys.MAX_FORCE);
  }

  private Plan plan(List<Vec3> positions) {
    Input input = later.writtenOut(first.crystal().withPositions(positions));
    if (overlaps(input.crystal())) {
      basis = Plan.of(input);
    }
    return basis.pinnedFor(input);
  }

  private boolean overlaps(Crystal crystal) {
    Map<Element, Double> radii = basis.problem().basis().pinned().radii();
    IntToDoubleFunction radius =
        atom -> radii.getOrDefault(crystal.atoms().get(atom).element(), 0.0);
    return Neighbours.within(crystal, 2.01 * Collections.max(radii.values())).stream()
        .anyMatch(
            pair ->
                radius.applyAsDouble(pair.first()) + radius.applyAsDouble(pair.second())
                    > 0.999 * pair.distance());
  }
}
