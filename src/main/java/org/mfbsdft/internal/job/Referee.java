package org.mfbsdft.internal.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.advice.QuickMbj;
import org.mfbsdft.internal.advice.SecondOpinion;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.corrections.Corrector;
import org.mfbsdft.internal.corrections.SpinorMesh;
import org.mfbsdft.internal.crystal.CollinearOrder;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.MeshGap;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.checks.Stoner;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.SpectrumReader;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * Judges whether a job's method, spin and mesh are the right ones, as far as they are left to the
 * program. docs/run.md has the rules. Every method is collective.
 */
final class Referee {
  private static final int MOST_REFINEMENTS = 2;

  /** A cell with more is no antiferromagnet, in μB. */
  private static final double NET_MOMENT = 0.1;

  private final Plan plan;
  private final Settings asked;
  private final KPointWorkers workers;
  private final Timings timings;
  private final boolean chooses;
  private Decisions decisions;
  private boolean likelyStays;

  Referee(Plan plan, KPointWorkers workers, Timings timings) {
    this.plan = plan;
    this.workers = workers;
    this.timings = timings;
    asked = plan.asked().settings();
    chooses = choosesMethod(plan.asked());
    decisions = plan.decisions();
  }

  /** Whether the method is the program's to find. Forces and a vacuum leave no choice. */
  static boolean choosesMethod(Input asked) {
    Settings settings = asked.settings();
    return settings.namedMethod().isEmpty()
        && !settings.wantsForces()
        && asked.periodicity().isBulk();
  }

  Decisions decisions() {
    return decisions;
  }

  /** Whether this job's method may yet give way to another. */
  boolean isUndecided() {
    return chooses && decisions.method().isEmpty();
  }

  /** Whether the spectra had better wait for the gap to be judged. */
  boolean defersSpectra() {
    return isUndecided() && !likelyStays;
  }

  /** Judges the end of the SCF cycle. */
  Optional<Ending.Handover> ofCycle(Solution solution, QuickMbj quick) {
    if (asked.wantsForces()) {
      return solution.converged() && asked.get(Keys.STRESS) && isMetalOnUsualMesh(solution)
          ? handOver(
              decisions.forMetal(),
              "A metal's stress needs a denser mesh.",
              Optional.of(solution.end()))
          : Optional.empty();
    } else if (!solution.converged()) {
      // Whoever limits the iterations means to go on.
      return isUndecided() && plan.method().isSpectral() && asked.isOpen(Keys.MAX_ITERATIONS)
          ? handOver(
              decisions.with(plan.method(), Double.NaN).with(MethodKind.MBJ_DELTA),
              "MFbSDFT does not converge, so mbj-delta takes over.",
              Optional.empty())
          : Optional.empty();
    } else if (solution.moments().filter(Moments::vanish).isPresent()
        && (isUndecided() || asked.isOpen(Keys.MOMENTS))) {
      return handOver(
          decisions.with(CollinearOrder.NONE),
          "The moments have died out, so the run goes on without spin.",
          Optional.of(solution.end().withoutSpin()).filter(_ -> !isUndecided()));
    }
    // The usual mesh leaves the Fermi level of a metallic sheet or wire 0.1 eV off.
    if (plan.dimensions() < 3 && isMetalOnUsualMesh(solution)) {
      return handOver(
          decisions.forMetal(),
          "A metal's work function needs a denser mesh.",
          Optional.of(solution.end()));
    } else if (!isUndecided()) {
      return Optional.empty();
    }
    return plan.problem().polarised() ? ofMagnet(solution, quick) : ofMeshGaps(solution, quick);
  }

  /** Judges the gap, before the spectra are paid for. */
  Optional<Ending.Handover> ofGap(
      Solution solution, Gap gap, Optional<SecondOpinion> second, QuickMbj quick) {
    if (!solution.converged() || asked.wantsForces()) {
      return Optional.empty();
    } else if (gap instanceof Gap.Metal
        && mayTrySpin()
        && solution.checks().stoner().filter(Stoner::suggestsMagnet).isPresent()) {
      return handOver(
          decisions.suspecting(),
          "This metal has so many states at the Fermi level that it may be a magnet.",
          Optional.of(solution.end()));
    }
    return (chooses && !decisions.ofHost()
            ? ofMethod(width(gap), second, quick)
            : Optional.<Ending.Handover>empty())
        .or(() -> ofMesh(solution, gap));
  }

  private boolean isMetalOnUsualMesh(Solution solution) {
    return plan.dimensions() > 0
        && Defaults.mayChooseMesh(asked)
        && decisions.refinements() == 0
        && workers.team().agreed(meshGap(solution) == 0);
  }

  private boolean mayTrySpin() {
    return !plan.problem().polarised()
        && asked.find(Keys.MOMENTS).isEmpty()
        && !Defaults.rulesOutSpin(asked)
        && decisions.order().isEmpty()
        && !decisions.ofHost();
  }

  /**
   * A magnet starts in PBE, which stays unless it or mBJ finds a gap. It also stays in a known
   * ferromagnetic metal, whose order rests on its carriers: mBJ would split their bands, as in
   * CrO₂.
   */
  private Optional<Ending.Handover> ofMagnet(Solution solution, QuickMbj quick) {
    decisions = decisions.with(MethodKind.PBE, meshGap(solution));
    boolean open = meshGap(solution) > 0;
    Solution last = open ? solution : quick.solution().orElse(solution);
    boolean itinerant =
        !open
            && Math.abs(solution.moments().orElseThrow().total()) > NET_MOMENT
            && (!asked.isOpen(Keys.MOMENTS) || OrderSearch.isFree(plan.asked()));
    if (workers.team().agreed(itinerant || meshGap(last) == 0)) {
      decisions = decisions.with(MethodKind.MBJ, meshGap(last)).with(MethodKind.PBE);
      return Optional.empty();
    }
    return handOver(
        decisions.with(MethodKind.MBJ),
        "The magnet is an insulator, so mBJ takes over.",
        Optional.of(last.end()));
  }

  /** Spares MFbSDFT the edge search where the scalar gaps on the mesh already disagree. */
  private Optional<Ending.Handover> ofMeshGaps(Solution solution, QuickMbj quick) {
    if (!plan.spectrum().bandEdges()) {
      return Optional.empty();
    }
    Problem problem = plan.problem();
    SpectrumOptions meshAlone = new SpectrumOptions(false, false);
    SpectrumReader scalar =
        SpectrumReader.solve(
            problem.symmetry(), problem.mesh(), solution, meshAlone, workers, timings);
    double own = workers.team().agreed(width(scalar.gap()));
    Optional<Double> second = workers.team().agreed(quick.gap(scalar, false));
    likelyStays = second.filter(gap -> SecondOpinion.areNear(own, gap)).isPresent();
    if (second.filter(gap -> SecondOpinion.areFarApart(own, gap)).isEmpty()) {
      return Optional.empty();
    }
    if (plan.input().settings().get(Keys.SPIN_ORBIT)
        && scalar.gap() instanceof Gap.Insulator edges) {
      // This gap is only reported, so the coupling at the scalar edges will do.
      List<Vec3> places = Stream.of(edges.vbm().k(), edges.cbm().k()).distinct().toList();
      Gap coupled =
          SpinorMesh.of(solution, 1, workers).gapAmong(places, new Zone(problem.symmetry()));
      return toMbjDelta(workers.team().agreed(width(coupled)), quick);
    }
    Corrector coupled =
        new Corrector(problem, plan.input().settings(), meshAlone, solution, workers, timings);
    return toMbjDelta(width(coupled.reader().gap()), quick);
  }

  private Optional<Ending.Handover> toMbjDelta(double gap, QuickMbj quick) {
    return handOver(
        decisions.with(MethodKind.MFBSDFT, gap).with(MethodKind.MBJ_DELTA),
        Double.isNaN(gap)
            ? "MFbSDFT has no gap that can be read, so mbj-delta takes over."
            : "MFbSDFT's gap of "
                + Text.fixed(gap, 2)
                + " eV disagrees with a second opinion, so mbj-delta takes over.",
        quick.density());
  }

  private static double width(Gap gap) {
    return Corrected.width(gap) * Units.HARTREE_EV;
  }

  private Optional<Ending.Handover> ofMethod(
      double gap, Optional<SecondOpinion> second, QuickMbj quick) {
    MethodKind own = plan.method();
    boolean undecided = isUndecided();
    decisions = decisions.with(own, gap);
    if (undecided) {
      second.ifPresent(found -> decisions = decisions.with(MethodKind.MBJ_DELTA, found.gap()));
      if (workers.team().agreed(second.map(SecondOpinion::bearsOut).orElse(!Double.isNaN(gap)))) {
        decisions = decisions.with(own);
        return Optional.empty();
      }
      return toMbjDelta(gap, quick);
    }
    MethodKind first = Defaults.firstMethod(plan.input());
    return own != first && gap == 0 && decisions.gap(first).equals(Optional.of(0.0))
        ? handOver(
            decisions.with(first),
            "The solid is a metal in both methods, so " + first.label() + " has the last word.",
            Optional.empty())
        : Optional.empty();
  }

  private Optional<Ending.Handover> ofMesh(Solution solution, Gap gap) {
    return gap instanceof Gap.Metal metal
            && metal.meshGap() > 0
            && Defaults.mayChooseMesh(asked)
            && decisions.refinements() < MOST_REFINEMENTS
        ? handOver(
            decisions.refined(),
            "The bands overlap between the mesh points, so the mesh is refined.",
            Optional.of(solution.end()))
        : Optional.empty();
  }

  /** In eV, and 0 if the bands touch. */
  private static double meshGap(Solution solution) {
    double gap = MeshGap.of(solution.channels());
    return gap > EdgeSearch.TOUCHING ? gap * Units.HARTREE_EV : 0;
  }

  private static Optional<Ending.Handover> handOver(
      Decisions next, String news, Optional<Snapshot> start) {
    return Optional.of(new Ending.Handover(next, news, start));
  }
}
