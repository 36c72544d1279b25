package org.mfbsdft.internal.advice;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.corrections.DeltaShift;
import org.mfbsdft.internal.corrections.SpinorMesh;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ScfOptions;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.method.MbjFacts;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.spectrum.SpectrumReader;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.edges.Target;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * A quick mBJ calculation beside a converged run. It starts from the run's density, in a small
 * basis on a coarse mesh, and adds the run's band edges to that mesh. Every method is collective.
 */
public final class QuickMbj {
  /** The step of the mesh: 0.6/Å. */
  private static final double SPACING = 0.6 * Units.BOHR_ANGSTROM;

  private static final ScfOptions LOOP =
      new ScfOptions(0.001, 25, 5e-3, ScfOptions.DEFAULT_MIXING_STEP);

  /** A magnet's gap opens slowly, as its orbitals polarise. */
  private static final ScfOptions MAGNET_LOOP =
      new ScfOptions(0.001, 20, 2e-3, ScfOptions.DEFAULT_MIXING_STEP);

  /** Bands that overlap by more are a metal's in any method, Hartree. */
  private static final double DEEP_OVERLAP = 2 / Units.HARTREE_EV;

  private final Problem own;
  private final Solution run;
  private final KPointWorkers workers;
  private final Timings timings;

  /** Its loop, once that has been run. It has no solution if it has failed. */
  private record Loop(KMesh mesh, Optional<Solution> solution) {}

  private Optional<Loop> loop = Optional.empty();

  /** Computes nothing yet. */
  public QuickMbj(Problem own, Solution run, KPointWorkers workers, Timings timings) {
    this.own = own;
    this.run = run;
    this.workers = workers;
    this.timings = timings;
  }

  /** None unless a converged MFbSDFT run of a bulk crystal may have a gap. */
  public Optional<SecondOpinion> opinion(SpectrumReader reader, boolean coupled) {
    Gap gap = reader.gap();
    return gap(reader, coupled)
        .map(
            second -> {
              Optional<EdgeCharacter.Pair> edges =
                  gap instanceof Gap.Insulator
                      ? Optional.of(reader.characters().getFirst())
                      : Optional.empty();
              return new SecondOpinion(
                  Corrected.width(gap) * Units.HARTREE_EV,
                  second,
                  coupled,
                  edges.map(pair -> pair.conduction().inChannel(0)).orElse(0.0),
                  edges.map(pair -> pair.valence().inFilledDShells()).orElse(0.0));
            });
  }

  /** The gap of that opinion, in eV. */
  public Optional<Double> gap(SpectrumReader reader, boolean coupled) {
    if (!run.converged() || run.spectral().isEmpty() || !own.symmetry().periodicity().isBulk()) {
      return Optional.empty();
    }
    return places(reader.solution(), reader.gap())
        .flatMap(
            places ->
                solution()
                    .filter(
                        scalar ->
                            scalar.converged() && scalar.mbj().filter(MbjFacts::isPorous).isEmpty())
                    .flatMap(scalar -> attempt(() -> gap(scalar, places, coupled))))
        .map(gap -> gap * Units.HARTREE_EV);
  }

  /** The end of its loop, converged or not. */
  public Optional<Solution> solution() {
    return loop().solution;
  }

  /** The density that its loop has settled on, if it has been run. */
  public Optional<Snapshot> density() {
    return loop.flatMap(Loop::solution).filter(Solution::converged).map(Solution::end);
  }

  private Loop loop() {
    if (loop.isEmpty()) {
      Problem quick = problem();
      Optional<Snapshot> start = Optional.of(run.end());
      loop =
          Optional.of(
              new Loop(
                  quick.mesh(),
                  attempt(
                      () -> SelfConsistency.run(quick, workers, new Timings(), start, _ -> {}))));
    }
    return loop.get();
  }

  /** The run's edges, or where a shallow metal's bands overlap most. */
  private static Optional<List<Vec3>> places(Solution solution, Gap gap) {
    Occupancy occupancy = solution.bands().occupancy();
    if (gap instanceof Gap.Insulator edges) {
      return Optional.of(List.of(edges.vbm().k(), edges.cbm().k()));
    } else if (gap instanceof Gap.Unreadable || occupancy.leavesBandHalfFilled()) {
      return Optional.empty();
    }
    List<Count> counts = solution.mesh().stream().map(k -> Count.of(k, occupancy)).toList();
    BandEdge top = Target.VALENCE_TOP.best(counts).valence();
    BandEdge bottom = Target.CONDUCTION_BOTTOM.best(counts).conduction();
    return Optional.of(List.of(top.k(), bottom.k()))
        .filter(_ -> top.energy() - bottom.energy() < DEEP_OVERLAP);
  }

  /** A failure must not cost the run its result. But one rank cannot leave the others and go on. */
  private <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(timings.time("second_opinion", work));
    } catch (CalculationException e) {
      if (workers.team().ranks() > 1) {
        throw new CalculationException(
            "The second opinion failed: "
                + e.getMessage()
                + " Name a method and set output.band_edges = false to go on without it.",
            e);
      }
      return Optional.empty();
    }
  }

  private Problem problem() {
    KMesh spaced = KMesh.withSpacing(own.symmetry(), SPACING);
    KMesh mesh = spaced.points().size() < own.mesh().points().size() ? spaced : own.mesh();
    BasisPlan basis;
    try {
      basis =
          BasisPlan.of(own.symmetry().crystal(), BasisOptions.of(Precision.FAST))
              .withCharge(own.basis().charge());
    } catch (InputException needsTheUsersRadii) {
      basis = own.basis();
    }
    return new Problem(
        own.symmetry(),
        mesh,
        basis,
        new MethodOptions.Mbj(OptionalDouble.empty(), own.method().hubbard()),
        own.polarised() ? MAGNET_LOOP : LOOP,
        own.polarised(),
        Problem.Slopes.NONE);
  }

  /** That of mbj-delta, in Hartree. */
  private double gap(Solution scalar, List<Vec3> places, boolean coupled) {
    KMesh mesh = loop().mesh;
    Zone zone = new Zone(own.symmetry());
    SolvedPoints plain = solve(scalar, places, zone);
    SolvedPoints solved =
        coupled ? solve(SpinorMesh.of(scalar, 1, workers).solve(mesh), places, zone) : plain;
    if (!(MeshReading.among(solved.counts(), 0, zone) instanceof Gap.Insulator gap)) {
      return 0;
    }
    EdgeCharacter valence = EdgeCharacter.Pair.of(gap, solved, scalar.bands().elements()).valence();
    Gap scalarGap = MeshReading.among(plain.counts(), 0, zone);
    return gap.gap()
        + DeltaShift.of(
                scalar.channels().getFirst(), plain.solver(), mesh, scalarGap, valence, workers)
            .energy();
  }

  private SolvedPoints solve(Solution solution, List<Vec3> places, Zone zone) {
    SolvedPoints solved =
        new SolvedPoints(
            solution.bands(), solution.mesh(), Double.NEGATIVE_INFINITY, zone, workers);
    solved.solve(places);
    return solved;
  }
}
