package org.mfbsdft.internal.advice;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.corrections.DeltaShift;
import org.mfbsdft.internal.corrections.SpinorBands;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ScfOptions;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.edges.Target;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * A quick mbj-delta calculation beside an MFbSDFT run, and what the two say of that run's gap. It
 * starts from the run's density, in a small basis on a coarse mesh, and adds the run's band edges
 * to that mesh. Energies are in eV.
 *
 * @param own the gap of MFbSDFT
 * @param gap that of mbj-delta
 * @param coupled whether that has spin-orbit coupling
 * @param conductionS the share of s in MFbSDFT's conduction bottom; 0 in a metal
 * @param valenceD the share of filled d shells in its valence top
 */
public record SecondOpinion(
    double own, double gap, boolean coupled, double conductionS, double valenceD) {
  /** The step of the mesh: 0.6/Å. */
  private static final double SPACING = 0.6 * Units.BOHR_ANGSTROM;

  private static final ScfOptions LOOP =
      new ScfOptions(0.001, 12, 5e-3, ScfOptions.DEFAULT_MIXING_STEP);

  /** Bands that overlap by more are a metal's in any method, Hartree. */
  private static final double DEEP_OVERLAP = 2 / Units.HARTREE_EV;

  /** A gap is far off by this much, or by half of that if it is also half the smaller gap. */
  private static final double FAR = 1;

  /** MFbSDFT lowers states that live near the nuclei. These shares show that an edge does. */
  private static final double S_LIKE = 0.65;

  private static final double D_LIKE = 0.5;

  /** By how much the second gap must confirm that an s state has sunk. */
  private static final double SUNK = 0.4;

  /** None unless a converged MFbSDFT run may have a gap. Collective. */
  public static Optional<SecondOpinion> of(
      Problem problem, Corrected reading, KPointWorkers workers, Timings timings) {
    Solution solution = reading.solution();
    Spectrum spectrum = reading.spectrum();
    if (!solution.converged() || solution.spectral().isEmpty()) {
      return Optional.empty();
    }
    boolean coupled =
        reading.spinOrbitShift().isPresent()
            || PhysicsWarnings.hasStrongSpinOrbit(problem.symmetry().crystal());
    Optional<EdgeCharacter.Pair> edges = spectrum.edgeCharacters();
    return places(solution, spectrum.gap())
        .flatMap(
            places ->
                timings.time(
                    "second_opinion",
                    () ->
                        attempt(
                            () -> quickGap(problem, solution.end(), places, coupled, workers),
                            workers.team())))
        .map(
            gap ->
                new SecondOpinion(
                    Corrected.width(spectrum.gap()) * Units.HARTREE_EV,
                    gap * Units.HARTREE_EV,
                    coupled,
                    edges.map(pair -> pair.conduction().inChannel(0)).orElse(0.0),
                    edges.map(pair -> pair.valence().inFilledDShells()).orElse(0.0)));
  }

  /** Whether the run's own gap is probably far off. */
  public boolean doubts() {
    double apart = Math.abs(own - gap);
    return apart > FAR
        || (apart > FAR / 2 && apart > Math.min(own, gap) / 2)
        || hasSunkS()
        || valenceD > D_LIKE;
  }

  /** The warning, if there is cause for one. */
  Optional<String> warning() {
    String cause = "";
    if (valenceD > D_LIKE) {
      cause =
          " The valence top lies in a filled d shell, and MFbSDFT is known to open such gaps too far.";
    } else if (hasSunkS()) {
      cause = " The conduction bottom is an s state, which MFbSDFT is known to put too low.";
    } else if (own == 0) {
      cause =
          " MFbSDFT is known to close the gaps of semiconductors whose conduction bottom is an s state.";
    }
    return Optional.of(
            String.format(
                Locale.ROOT,
                "The gap of %.2f eV is probably far off: a quick calculation in mbj-delta%s gives about %.1f eV.%s"
                    + " Run the same command with --method mbj-delta%s, and compare.",
                own,
                coupled ? " with spin-orbit coupling" : "",
                gap,
                cause,
                coupled ? " --set method.spin_orbit=true" : ""))
        .filter(_ -> doubts());
  }

  private boolean hasSunkS() {
    return conductionS > S_LIKE && gap - own > SUNK;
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
  private static Optional<Double> attempt(Supplier<Optional<Double>> work, Team team) {
    try {
      return work.get();
    } catch (CalculationException e) {
      if (team.ranks() > 1) {
        throw new CalculationException(
            "The second opinion failed: "
                + e.getMessage()
                + " Set output.band_edges = false to go on without it.",
            e);
      }
      return Optional.empty();
    }
  }

  /** In Hartree; none if its loop does not settle. */
  private static Optional<Double> quickGap(
      Problem own, Snapshot start, List<Vec3> places, boolean coupled, KPointWorkers workers) {
    KMesh spaced = KMesh.withSpacing(own.symmetry(), SPACING);
    KMesh mesh = spaced.points().size() < own.mesh().points().size() ? spaced : own.mesh();
    BasisPlan basis;
    try {
      basis = BasisPlan.of(own.symmetry().crystal(), BasisOptions.of(Precision.FAST));
    } catch (InputException needsTheUsersRadii) {
      basis = own.basis();
    }
    Problem quick =
        new Problem(
            own.symmetry(), mesh, basis, new MethodOptions.Mbj(OptionalDouble.empty()), LOOP);
    Solution scalar =
        SelfConsistency.run(quick, workers, new Timings(), Optional.of(start), _ -> {});
    if (!scalar.converged()) {
      return Optional.empty();
    }
    Zone zone = new Zone(own.symmetry());
    SolvedPoints plain = solve(scalar, places, zone, workers);
    SolvedPoints solved =
        coupled
            ? solve(SpinorBands.couple(scalar, mesh, 1, workers), places, zone, workers)
            : plain;
    if (!(MeshReading.among(solved.counts(), 0, zone) instanceof Gap.Insulator gap)) {
      return Optional.of(0.0);
    }
    EdgeCharacter valence = EdgeCharacter.Pair.of(gap, solved, scalar.bands().elements()).valence();
    Gap scalarGap = MeshReading.among(plain.counts(), 0, zone);
    return Optional.of(
        gap.gap()
            + DeltaShift.of(scalar.channels().getFirst(), mesh, scalarGap, valence, workers)
                .energy());
  }

  private static SolvedPoints solve(
      Solution solution, List<Vec3> places, Zone zone, KPointWorkers workers) {
    SolvedPoints solved =
        new SolvedPoints(
            solution.bands(), solution.mesh(), Double.NEGATIVE_INFINITY, zone, workers);
    solved.solve(places);
    return solved;
  }
}
