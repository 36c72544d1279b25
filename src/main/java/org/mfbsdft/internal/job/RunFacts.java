package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.mfbsdft.internal.advice.GapRecord;
import org.mfbsdft.internal.advice.SecondOpinion;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.corrections.DeltaShift;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.lapw.hubbard.Hubbard;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.Course;
import org.mfbsdft.internal.results.Diagnostics;
import org.mfbsdft.internal.results.HostLevels;
import org.mfbsdft.internal.results.Optical;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.StateMap;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.checks.Stoner;
import org.mfbsdft.internal.scf.method.SpectralFacts;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.Dropped;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.edges.SpinGaps;
import org.mfbsdft.internal.spectrum.points.BandEdge;

/** What the results say of the engine's state at the end of a run, in the user's units. */
final class RunFacts {
  private final Plan plan;
  private final Corrected corrected;
  private final Decisions decisions;
  private final Solution solution;
  private final Spectrum spectrum;
  private final Optional<HostLevels> levels;

  RunFacts(Plan plan, Corrected corrected, Optional<Double> hostGap, Decisions decisions) {
    this.decisions = decisions;
    this.plan = plan;
    this.corrected = corrected;
    solution = corrected.solution();
    spectrum = corrected.spectrum();
    levels =
        corrected
            .levels()
            .map(
                own ->
                    DefectFacts.of(
                        own, hostGap.orElseThrow(), spectrum, solution.channels().size() > 1));
  }

  RunResult result(
      Course course, Optional<SecondOpinion> opinion, boolean doubted, List<StateMap> states) {
    Answers answers = answers(opinion, doubted);
    return new RunResult(
        plan.setup(),
        course,
        answers,
        ChoiceFacts.of(plan, decisions, answers.gap().filter(_ -> solution.converged())),
        diagnostics(states),
        solution.spectral().map(this::spectral),
        Optional.of(shift()).filter(_ -> plan.method().hasDiscontinuity()),
        corrected.vacuum().map(own -> VacuumFacts.of(own, spectrum)),
        corrected.optics().map(Optical::of),
        levels,
        Optional.empty());
  }

  private Answers answers(Optional<SecondOpinion> opinion, boolean doubted) {
    Gap gap = spectrum.gap();
    Optional<Gap.Insulator> edges =
        gap instanceof Gap.Insulator insulator ? Optional.of(insulator) : Optional.empty();
    Optional<Double> width = finite(Corrected.width(gap) * HARTREE_EV);
    Optional<Moments> moments = solution.moments();
    SpinGaps spins = corrected.spinGaps();
    // The record has bulk crystals alone, and no gap that ends on a defect's level.
    Optional<Double> comparable =
        levels
            .filter(HostLevels::disturbed)
            .map(HostLevels::gap)
            .or(() -> width)
            .filter(
                _ ->
                    solution.converged()
                        && plan.dimensions() == 3
                        && (corrected.levels().isPresent()
                            || plan.defects().filter(own -> !own.areIsovalent()).isEmpty()));
    return new Answers(
        width,
        switch (gap) {
          case Gap.Insulator own ->
              own.direct() ? Answers.GapType.DIRECT : Answers.GapType.INDIRECT;
          case Gap.Metal _ -> Answers.GapType.METAL;
          case Gap.Unreadable _ -> Answers.GapType.UNREADABLE;
        },
        edges.map(own -> own.directGap() * HARTREE_EV).or(() -> width),
        edges.map(own -> place(own.directK())),
        gap instanceof Gap.Metal metal
            ? Optional.of(metal.meshGap() * HARTREE_EV)
            : edges.map(own -> own.meshGap() * HARTREE_EV),
        edges.map(own -> edge(own.vbm(), true)),
        edges.map(own -> edge(own.cbm(), false)),
        comparable.filter(_ -> !doubted).flatMap(own -> range(own, opinion)),
        comparable.flatMap(own -> GapRecord.typicalError(plan.input().settings(), own)),
        spectrum.gammaLevels().stream().map(level -> level * HARTREE_EV).toList(),
        inEv(corrected.spinOrbitShift()),
        inEv(corrected.discontinuity()),
        opinion.map(
            own ->
                new Answers.Opinion(
                    own.gap(), own.coupled(), own.conductionS(), own.valenceD(), doubted)),
        solution.freeEnergy().stream().boxed().findAny(),
        moments.map(Moments::total),
        moments.map(Moments::spheres),
        moments.map(_ -> new Answers.SpinGaps(inEv(spins.width(0)), inEv(spins.width(1)))),
        moments.map(_ -> spins.halfMetalGap().orElse(Double.NaN) * HARTREE_EV),
        solution.forces().map(all -> all.byAtom().stream().map(RunFacts::force).toList()),
        solution.forces().map(all -> force(all.drift())),
        solution.forces().flatMap(Forces::stress).map(own -> own.times(Units.PRESSURE_GPA).rows()),
        solution.hubbard().map(RunFacts::shells));
  }

  private static List<Answers.Shell> shells(Hubbard hubbard) {
    List<Answers.Shell> shells = new ArrayList<>();
    for (int atom = 0; atom < hubbard.basis().geometry().atoms(); atom++) {
      List<Matrix> spins = hubbard.occupations(atom);
      if (!spins.isEmpty()) {
        shells.add(
            new Answers.Shell(
                atom + 1,
                spins.getFirst().rows() / 2,
                2 * spins.stream().mapToDouble(Matrix::trace).average().orElseThrow(),
                spins.stream().map(Matrix::columnArrays).toList()));
      }
    }
    return shells;
  }

  /** None for a gap of MFbSDFT that a second opinion does not bear out. */
  private Optional<List<Double>> range(double gap, Optional<SecondOpinion> opinion) {
    if (decisions.isUnconfirmed() || opinion.filter(own -> !own.bearsOut()).isPresent()) {
      return Optional.empty();
    }
    boolean chosen = decisions.method().isPresent() && !decisions.ofHost();
    GapRecord.Standing standing =
        opinion
            .<GapRecord.Standing>map(own -> new GapRecord.Standing.BorneOut(own.gap()))
            .orElse(
                chosen && plan.method().hasDiscontinuity()
                    ? new GapRecord.Standing.Disputed()
                    : new GapRecord.Standing.Alone());
    return GapRecord.range(plan.input().settings(), gap, standing);
  }

  private Answers.Edge edge(BandEdge edge, boolean valence) {
    SpinGaps spins = spectrum.spinGaps();
    Optional<Masses> masses =
        spectrum.masses().map(pair -> valence ? pair.valence() : pair.conduction());
    Optional<Masses.Principal> principal =
        masses.map(own -> own instanceof Masses.Principal found ? found : null);
    return new Answers.Edge(
        place(edge.k()),
        edge.energy() * HARTREE_EV,
        edge.weight(),
        spectrum
            .edgeCharacters()
            .map(pair -> (valence ? pair.valence() : pair.conduction()).byName()),
        principal.map(own -> finite(own.masses())),
        principal.map(Masses.Principal::axes),
        masses.map(own -> own instanceof Masses.Degenerate found ? along(found) : null),
        masses.flatMap(Masses::doubt).map(reason -> Text.capital(reason) + "."),
        Optional.of(SpinChannel.NAMES.get(valence ? spins.valenceSpin() : spins.conductionSpin()))
            .filter(_ -> spins.channels().size() > 1));
  }

  private Vec3 place(Vec3 k) {
    return plan.cell().shownImage(k);
  }

  /** By Cartesian directions. */
  private static Map<String, List<Optional<Double>>> along(Masses.Degenerate edge) {
    Map<String, List<Optional<Double>>> along = new LinkedHashMap<>();
    for (var own : edge.directions()) {
      along.put(Text.direction(own.direction().toArray()), finite(own.masses()));
    }
    return along;
  }

  private Diagnostics diagnostics(List<StateMap> states) {
    Map<String, Double> leaks = new TreeMap<>();
    solution.checks().coreLeaks().forEach((element, leak) -> leaks.put(element.symbol(), leak));
    boolean readable = solution.converged() && !(spectrum.gap() instanceof Gap.Unreadable);
    return new Diagnostics(
        spectrum.fermiLevel() * HARTREE_EV,
        spectrum.zero() * HARTREE_EV,
        solution.mbj().flatMap(mbj -> mbj.c().stream().boxed().findAny()),
        Optional.of(solution.chargeError()),
        Optional.of(solution.checks().errorAtEdge() * HARTREE_EV),
        Optional.of(leaks),
        solution.checks().stoner().map(Stoner::product),
        corrected.imageShift().map(shift -> shift * HARTREE_EV),
        inEv(spectrum.reductionError()),
        Optional.of(solution.potentials().byAtom().stream().map(own -> own * HARTREE_EV).toList()),
        Optional.of(solution.potentials().mean() * HARTREE_EV),
        Optional.of(states).filter(all -> !all.isEmpty()),
        readable
            ? Optional.of(MeshLevels.of(corrected.mesh(), plan.cell(), solution.channels()))
            : Optional.empty());
  }

  private Diagnostics.Spectral spectral(SpectralFacts facts) {
    Dropped dropped = spectrum.dropped();
    return new Diagnostics.Spectral(
        spectrum.conductionElectrons(),
        spectrum.satelliteElectrons(),
        facts.rsMin(),
        facts.rsMax(),
        facts.meanSatelliteWeight(),
        solution.bands().frozenBands() / solution.bands().occupancy().splitting(),
        facts.frozenShells(),
        facts.windowCentre() * HARTREE_EV,
        facts.activeBands(),
        new Diagnostics.Lost(
            dropped.kpoints(), dropped.mostDirections(), Optional.of(dropped.lowestEigenvalue())));
  }

  private Diagnostics.Shift shift() {
    return new Diagnostics.Shift(
        DeltaShift.KAPPA,
        DeltaShift.REPULSION * HARTREE_EV,
        corrected.shifts().stream().map(shift -> shift.delta() * HARTREE_EV).toList(),
        corrected.shifts().stream().map(DeltaShift::shellShare).toList());
  }

  private static Vec3 force(Vec3 force) {
    return force.times(Units.FORCE_EV_PER_ANGSTROM);
  }

  private static Optional<Double> inEv(OptionalDouble hartree) {
    return hartree.stream().mapToObj(energy -> energy * HARTREE_EV).findAny();
  }

  private static List<Optional<Double>> finite(List<Double> values) {
    return values.stream().map(RunFacts::finite).toList();
  }

  private static Optional<Double> finite(double value) {
    return Optional.of(value).filter(Double::isFinite);
  }
}
