package org.mfbsdft.internal.workflow.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Strains;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.Conflicts;
import org.mfbsdft.internal.job.Decisions;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.results.Relaxing;

/**
 * Plans the steps of a relaxation. It ends only in a step that has its own basis: the one which a
 * fresh run of that structure would choose. In a fixed cell, steps before that borrow an earlier
 * basis, since they can then go on from the last step's states and mixer.
 */
final class RelaxSteps {
  /** Later steps have their symmetry exactly, and no small move may be taken for noise. In Å. */
  private static final double EXACT = 1e-5;

  /** A borrowed radius may differ by this share from a step's own. Spheres then do not overlap. */
  private static final double DRIFT = 0.014;

  /** The default of scf.tolerance in a step that cannot be the last. */
  private static final double ROUGH = 1e-4;

  /** After a step within so many tolerances, the next is likely to be the last. */
  private static final double NEAR = 3;

  /**
   * A lattice has settled if the next step would strain it by less, or if its stress in GPa is
   * noise.
   */
  private static final double SETTLED = 5e-4;

  private static final double NOISE = 0.01;

  /** The choices of a basis that change in jumps. */
  private static final List<Key<?>> JUMPING =
      List.of(Keys.MESH, Keys.REDUCE_LATTICE, Keys.LMAX, Keys.CORES);

  private final Plan first;
  private final Coordinates coordinates;
  private final List<Visit> visits = new ArrayList<>();

  /** The values that those have had in turn. */
  private final List<List<Assignment>> choices = new ArrayList<>();

  private List<Assignment> held = List.of();
  private Plan basis;
  private Plan next;
  private boolean nextIsOwn = true;
  private boolean relaxed;

  /** Checks the input, whose method must have an energy, and plans the first step. */
  RelaxSteps(Input input) {
    Settings given = input.settings();
    Conflicts.requireEnergy(given, Keys.METHOD, "forces");
    Settings settings =
        given
            .with(Keys.SYMMETRY_TOLERANCE, InputReader.toleranceAngstrom(given))
            .with(Keys.FORCES, true)
            .with(Keys.STRESS, given.get(Keys.STRESS) || given.get(Keys.RELAX_CELL))
            .with(Keys.BAND_EDGES, false)
            .with(Keys.SPECTRA, false)
            .without(Keys.OPTICS, Keys.STATES);
    first = Plan.of(input.with(settings));
    Conflicts.refuseRelaxation(given, first.dimensions());
    Symmetry symmetry = first.problem().symmetry();
    coordinates =
        new Coordinates(
            first.crystal(),
            Strains.allowed(
                symmetry.crystal().lattice(),
                symmetry.operations(),
                given.get(Keys.RELAX_CELL) ? symmetry.periodicity().along() : List.of()),
            given.get(Keys.PRESSURE) / Units.PRESSURE_GPA);
    basis = first;
    next = first;
    note(first);
  }

  /** The plan of the first step, which identifies the relaxation. */
  Plan first() {
    return first;
  }

  List<Visit> visits() {
    return List.copyOf(visits);
  }

  /** The pressure in GPa, if the cell is relaxed. */
  Optional<Double> pressure() {
    return Optional.of(first.input().settings().get(Keys.PRESSURE))
        .filter(_ -> !coordinates.strains().isEmpty());
  }

  /** Takes up the steps of an earlier run. One that has ended is done again, for its result. */
  void resume(List<Visit> earlier) {
    for (int i = 0; i < earlier.size(); i++) {
      Visit visit = earlier.get(i);
      boolean ends = i == earlier.size() - 1 && distance(visit) <= 1;
      if (i > 0) {
        plan(visit.crystal(first.crystal()), ends);
      }
      if (!ends) {
        visits.add(visit);
      }
      if (i == earlier.size() - 1 && !ends) {
        advance();
      }
    }
  }

  /** Adds the step that {@link #next} has planned. */
  void add(Visit visit) {
    visits.add(visit);
    relaxed = nextIsOwn && distance(visit) <= 1 && !isTooSoft(visit);
  }

  /** Plans another step, after those so far. */
  void advance() {
    plan(QuasiNewton.next(coordinates, visits), false);
  }

  /** The plan of the next step. */
  Plan next() {
    return next;
  }

  /** The course of the first so many steps. */
  Relaxing progress(int count) {
    return new Relaxing(
        relaxed && count == visits.size(),
        count,
        Optional.of(visits.subList(0, count).stream().map(coordinates::describe).toList()),
        pressure().map(_ -> first.crystal().lattice().vectors().times(Units.BOHR_ANGSTROM).rows()));
  }

  Relaxing progress() {
    return progress(visits.size());
  }

  /** The settings that are no longer left to each step, so that a later run needs them too. */
  List<Assignment> held() {
    return held;
  }

  /** The greater of the force and the stress, each over its tolerance. */
  private double distance(Visit visit) {
    Relaxing.Step step = coordinates.describe(visit);
    Settings settings = first.input().settings();
    return Math.max(
        step.force() / settings.get(Keys.MAX_FORCE),
        step.stress().orElse(0.0) / settings.get(Keys.MAX_STRESS));
  }

  /** Whether the default tolerance of the stress would leave the lattice far off, as in sodium. */
  private boolean isTooSoft(Visit last) {
    Settings settings = first.input().settings();
    if (!settings.isOpen(Keys.MAX_STRESS)
        || coordinates.describe(last).stress().orElse(0.0) < NOISE) {
      return false;
    }
    Mat3 now = last.crystal(first.crystal()).lattice().vectors();
    Mat3 stretch = now.inverse().times(QuasiNewton.next(coordinates, visits).lattice().vectors());
    return stretch.plus(Mat3.IDENTITY.times(-1)).largest() > SETTLED;
  }

  private void plan(Crystal crystal, boolean demandsOwn) {
    Settings settings = first.input().settings();
    settings =
        settings
            .with(Keys.SYMMETRY_TOLERANCE, Math.min(EXACT, settings.get(Keys.SYMMETRY_TOLERANCE)))
            .with(held);
    Input input =
        first
            .input()
            .with(first.dimensions() == 3 ? settings.with(Keys.BULK, true) : settings)
            .writtenOut(crystal);
    Plan own = Plan.of(input);
    if (visits.getFirst().cell().filter(Visit.Cell::metal).isPresent()
        && Defaults.mayChooseMesh(settings)) {
      own = own.with(Decisions.NONE.forMetal());
    }
    double drift = drift(own);
    nextIsOwn =
        demandsOwn
            || pressure().isPresent()
            || drift > DRIFT
            || drift < 1e-9
            || distance(visits.getLast()) < NEAR;
    if (nextIsOwn) {
      basis = own;
      note(own);
    }
    Settings rough =
        input.settings().with(Keys.TOLERANCE, settings.find(Keys.TOLERANCE).orElse(ROUGH));
    next = nextIsOwn ? own : basis.pinnedFor(input.with(rough));
  }

  private double drift(Plan own) {
    List<Species> borrowed = basis.problem().basis().species();
    return IntStream.range(0, borrowed.size())
        .mapToDouble(
            i ->
                Math.abs(
                    borrowed.get(i).radius() / own.problem().basis().species().get(i).radius() - 1))
        .max()
        .orElseThrow();
  }

  /**
   * A minimum at such a jump would be sought on both sides for ever. So the second return stays.
   */
  private void note(Plan plan) {
    Map<String, Object> resolved = plan.settings();
    List<Assignment> own =
        JUMPING.stream()
            .filter(key -> resolved.containsKey(key.name()))
            .map(
                key ->
                    new Assignment(
                        key.name(), Objects.requireNonNull(resolved.get(key.name())), "relax"))
            .toList();
    if (choices.isEmpty() || !choices.getLast().equals(own)) {
      choices.add(own);
    }
    if (choices.size() - Set.copyOf(choices).size() > 1) {
      held = own;
    }
  }
}
